package library

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"sync"

	files "github.com/ballast-energy/ballast/assets/library"
	"github.com/ballast-energy/ballast/uncertainty"
)

// entry is a row of entries.csv, with its figures.
type entry struct {
	Entry
	// family names the technologies that it is correlated with.
	family string
	// borrows is "mature", another entry's name, or empty if it has evidence of its own.
	borrows string
	// prices names its column of prices.csv, and persistence the category of the paper whose autocorrelation it has.
	prices, persistence string
	figures             []figure
}

// figure is a row of figures.csv.
type figure struct {
	criterion, source, table string
	year                     int
	low, reference, high     float64
}

// source is a row of sources.csv.
type source struct{ citation, evidence string }

// contents is all of the library's evidence.
type contents struct {
	entries []*entry
	sources map[string]source
	// prices has a real price for each of years, by the name of the series.
	years  []int
	prices map[string][]float64
}

// table reads one of the built-in files. They are part of the program, and a test reads them all.
func table(name string) (header []string, rows [][]string) {
	f, err := files.Files.Open(name)
	if err == nil {
		rows, err = csv.NewReader(f).ReadAll()
	}
	if err != nil {
		panic(fmt.Errorf("library: %s: %w", name, err))
	}
	return rows[0], rows[1:]
}

func number(text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		panic(fmt.Errorf("library: %w", err))
	}
	return v
}

var shelf = sync.OnceValue(func() *contents {
	c := &contents{sources: map[string]source{}, prices: map[string][]float64{}}
	_, rows := table("sources.csv")
	for _, r := range rows {
		c.sources[r[0]] = source{r[1], r[2]}
	}
	_, rows = table("entries.csv")
	for _, r := range rows {
		c.entries = append(c.entries, &entry{Entry: Entry{r[0], uncertainty.Kind(r[1])}, family: r[2], borrows: r[3], prices: r[4], persistence: r[5]})
	}
	_, rows = table("figures.csv")
	for _, r := range rows {
		e := c.named(r[0])
		e.figures = append(e.figures, figure{r[1], r[2], r[3], int(number(r[4])), number(r[5]), number(r[6]), number(r[7])})
	}
	series, rows := table("prices.csv")
	for _, r := range rows {
		c.years = append(c.years, int(number(r[0])))
		for i, name := range series[1:] {
			c.prices[name] = append(c.prices[name], number(r[1+i]))
		}
	}
	return c
})

// named is nil for a name that is not the library's.
func (c *contents) named(name string) *entry {
	if i := slices.IndexFunc(c.entries, func(e *entry) bool { return e.Name == name }); i >= 0 {
		return c.entries[i]
	}
	return nil
}
