package library

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/ballast-energy/ballast/assets/presets"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

const (
	// span is the years over which prices are averaged: the lag of an autocorrelation, and the usual length of a period.
	span = 5
	// familyCorrelation ties technologies that share their main parts. It is an assumption, not a measurement.
	familyCorrelation = 0.5
	// mostYears is the number of periods past which a range is stated every span years, not for each.
	mostYears = 12
	// origin stands for the first period while ranges are built, since evidence cannot be for the year 0.
	origin = 1000

	mature      = "mature"
	priceSource = "Pink Sheet"
)

// evidence gives an entry's figures for the range builder, its source's first year counting as first.
func (e *entry) evidence(first int) []uncertainty.Evidence {
	cite := func(name, table string) string {
		s := shelf().sources[name]
		return fmt.Sprintf("From %s: %s. Table: %s.", s.evidence, s.citation, table)
	}
	var rows []uncertainty.Evidence
	for _, f := range e.figures {
		rows = append(rows, uncertainty.Evidence{
			Category: e.Name, Criterion: f.criterion, Year: max(first, 1) + f.year - e.figures[0].year,
			Low: new(f.low), Reference: new(f.reference), High: new(f.high), Source: cite(f.source, f.table),
		})
	}
	switch {
	case len(rows) > 0:
		return rows
	case e.borrows != "":
		return []uncertainty.Evidence{{Category: e.Name, Criterion: "C4", Scenario: e.borrows}}
	}
	prices, years := shelf().prices[e.prices], shelf().years
	means := make([]float64, len(prices)-span+1)
	for i := range means {
		means[i] = stat.Mean(prices[i:i+span], nil)
	}
	return []uncertainty.Evidence{{
		Category: e.Name, Criterion: "C6", Low: new(rounded(slices.Min(means))), Reference: new(rounded(stat.Mean(prices, nil))), High: new(rounded(slices.Max(means))),
		Source: cite(priceSource, fmt.Sprintf("%s; the lowest and highest five-year means of %d–%d, over the mean", e.prices, years[0], years[len(years)-1])),
	}}
}

func rounded(v float64) float64 { return math.Round(1000*v) / 1000 }

// statedYears are those for which a range is written down.
func statedYears(periods []int) []int {
	if len(periods) <= mostYears {
		return periods
	}
	years, last := []int{periods[0]}, periods[len(periods)-1]
	for _, year := range periods[1:] {
		if year-years[len(years)-1] >= span || year == last {
			years = append(years, year)
		}
	}
	return years
}

// categories has the range builder compute every entry's range for some periods.
func categories(periods []int) []uncertainty.Category {
	years, frame, in := statedYears(periods), &model.Model{}, &uncertainty.Inputs{}
	for _, year := range years {
		frame.Periods = append(frame.Periods, origin+year-periods[0])
	}
	paper := presets.US().Categories
	for _, e := range shelf().entries {
		c := uncertainty.Category{Name: e.Name, Kind: e.Kind, Distribution: uncertainty.Triangular, MoveTogether: e.Kind == uncertainty.Fuel}
		if i := slices.IndexFunc(paper, func(c uncertainty.Category) bool { return c.Name == e.persistence }); i >= 0 {
			c.Autocorrelation = paper[i].Autocorrelation
		}
		in.Categories, in.Evidence = append(in.Categories, c), append(in.Evidence, e.evidence(origin)...)
	}
	built, findings := uncertainty.Explain(frame.Index(), in)
	if err := findings.Err(); err != nil {
		panic(fmt.Errorf("library: %w", err)) // The evidence is part of the program, and a test builds it.
	}
	for i, e := range shelf().entries {
		c, effect := &in.Categories[i], built.Categories[i]
		c.Ranges, c.Falls = map[int]float64{}, map[int]float64{}
		c.Autocorrelation, c.Criterion, c.Source = new(effect.Autocorrelation), effect.Criterion, effect.Source
		switch e.borrows {
		case mature:
			effect.Falls, c.Source = effect.Highest, "No evidence of its own: the rise of a mature technology in Patankar et al. 2022, section 4. The fall is assumed to mirror it."
		case "":
		default:
			c.Source = fmt.Sprintf("No evidence of its own: borrowed from %s. %s", e.borrows, shelf().named(e.borrows).evidence(origin)[0].Source)
		}
		for k, year := range years {
			c.Ranges[year], c.Falls[year] = rounded(effect.Highest[k]), rounded(effect.Falls[k])
		}
	}
	return in.Categories
}

// correlation is that of two fuels' changes in price over span years, or familyCorrelation within a family of technologies.
func (c *contents) correlation(a, b string) float64 {
	first, second := c.named(a), c.named(b)
	switch {
	case first == nil || second == nil:
		return 0
	case first.family != "" && first.family == second.family:
		return familyCorrelation
	case first.prices == "" || second.prices == "":
		return 0
	}
	changes := func(prices []float64) []float64 {
		logs := make([]float64, len(prices)-span)
		for i := range logs {
			logs[i] = math.Log(prices[i+span] / prices[i])
		}
		return logs
	}
	return math.Round(100*stat.Correlation(changes(c.prices[first.prices]), changes(c.prices[second.prices]), nil)) / 100
}
