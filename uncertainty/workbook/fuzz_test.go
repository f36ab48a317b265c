package workbook_test

import (
	"encoding/json"
	"errors"
	"os"
	"testing"
	"testing/fstest"

	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

// survive checks that any file is either refused as bad input, or gives ranges that a solver can use and a project can save.
func survive(t *testing.T, files fstest.MapFS, name string) {
	in, _, err := workbook.ReadFS(files, name)
	if err != nil {
		if !errors.As(err, new(notice.List)) {
			t.Fatalf("not reported as bad input: %v", err)
		}
		return
	}
	m := toy.Model("North", "South")
	e, notices := uncertainty.Explain(m.Index(), in)
	if _, err := json.Marshal([]any{in, e, in.ChartsFor(m)}); err != nil { // JSON has no NaN or infinity.
		t.Fatal(err)
	}
	if (e.Set == nil) != (notices.Err() != nil) {
		t.Fatalf("the set is %v, with %v", e.Set, notices)
	}
	for i := 0; e.Set != nil && i < len(e.Set.Series); i++ {
		s := e.Set.Series[i]
		for _, p := range s.Parameters {
			for _, c := range p.Costs {
				if !(c.Range > 0) || c.Nominal == 0 || s.Autocorrelation < 0 || s.Autocorrelation > 1 {
					t.Fatalf("not a parameter: %+v in %+v", c, s)
				}
			}
		}
	}
}

func FuzzSheets(f *testing.F) {
	f.Add("sun,investment,0.5,10%,0.4,\ngas,fuel,,,,yes\nwind,investment,,,,\noil,fuel,1,,,",
		"sun,solar*,\ngas,gas import,North\nwind,wind farm,\noil,oil*,",
		"solar farm,investment,2030,2000,South",
		"gas,C5,high,2020,4,6\ngas,C5,low,2040,5,3\nwind,C4,sun,,,\noil,C6,,,,30",
		"gas,2000,1\ngas,2001,2\ngas,2002,4\ngas,2005,2\ngas,2006,3\ngas,2007,3",
		"Power,Sun,solar*;wind farm,#fc0")
	f.Add("a,investment,,,,\nb,investment,,,,", "a,*,\nb,wind farm,", "", "a,C3,,2020,,1e308\na,C3,,2040,,-1e308\nb,C1,,2030,1e-300,1e300", "", "")
	f.Fuzz(func(t *testing.T, ranges, members, worst, evidence, history, charts string) {
		survive(t, fstest.MapFS{
			"Ranges.csv":      {Data: []byte("Category,Kind,Autocorrelation,2020,2040,Move together\n" + ranges)},
			"Members.csv":     {Data: []byte("Category,Technology,Region\n" + members)},
			"Worst cases.csv": {Data: []byte("Technology,Kind,Year,Cost,Region\n" + worst)},
			"Evidence.csv":    {Data: []byte("Category,Criterion,Scenario,Year,Reference,High\n" + evidence)},
			"History.csv":     {Data: []byte("Category,Year,Value\n" + history)},
			"Charts.csv":      {Data: []byte("Chart,Group,Technology,Colour\n" + charts)},
		}, ".")
	})
}

func FuzzFile(f *testing.F) {
	data, err := os.ReadFile(cleanBook(f).save())
	if err != nil {
		f.Fatal(err)
	}
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) { survive(t, fstest.MapFS{"a.xlsx": {Data: data}}, "a.xlsx") })
}
