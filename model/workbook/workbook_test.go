package workbook_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/assets/example"
	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/model/workbook"
	"github.com/ballast-energy/ballast/notice"
)

// bare strips what may differ between two copies of a model: places, and the order of rows where it has no meaning.
func bare(m *model.Model) *model.Model {
	b, x := m.Clone(), m.Index()
	b.Tables, b.PastYears = map[model.Table][]model.Row{}, append([]int{}, m.PastYears...)
	for i := range b.Technologies {
		b.Technologies[i].At = notice.Place{}
	}
	for i := range b.Commodities {
		b.Commodities[i].At = notice.Place{}
	}
	for t := range m.Tables {
		for _, row := range x.Rows(t) {
			row.At = notice.Place{}
			b.Add(t, row)
		}
		if t != model.SeasonSequence {
			slices.SortFunc(b.Tables[t], byKey)
		}
	}
	return b
}

func byKey(a, b model.Row) int {
	return cmp.Or(cmp.Compare(a.Tech, b.Tech), a.Vintage-b.Vintage, a.Period-b.Period, cmp.Compare(a.Region, b.Region),
		cmp.Compare(a.Season, b.Season), cmp.Compare(a.Time, b.Time), cmp.Compare(a.Input, b.Input), cmp.Compare(a.Output, b.Output),
		cmp.Compare(a.Commodity, b.Commodity), cmp.Compare(a.Other, b.Other), cmp.Compare(a.OtherTime, b.OtherTime), cmp.Compare(a.Bound, b.Bound))
}

func wantSame(t *testing.T, got, want *model.Model) {
	t.Helper()
	const fifteenDigits = 1e-14 // all that Excel keeps
	near := func(a, b float64) bool { return math.Abs(a-b) <= fifteenDigits*math.Abs(b) }
	got, want = bare(got), bare(want)
	for _, s := range model.Schemas() {
		g, w := got.Tables[s.Table], want.Tables[s.Table]
		if len(g) != len(w) {
			t.Fatalf("%s has %d rows, want %d", s.Table, len(g), len(w))
		}
		for i := range w {
			if g[i].Key != w[i].Key || g[i].Unit != w[i].Unit || !near(g[i].Value, w[i].Value) || !near(g[i].Seed, w[i].Seed) {
				t.Fatalf("%s has\n%+v, want\n%+v", s.Table, g[i], w[i])
			}
		}
	}
	got.Tables, want.Tables = nil, nil
	if near(got.DiscountRate, want.DiscountRate) {
		got.DiscountRate = want.DiscountRate
	}
	for i := range min(len(got.Times), len(want.Times)) {
		if near(got.Times[i].Hours, want.Times[i].Hours) {
			got.Times[i].Hours = want.Times[i].Hours
		}
	}
	g, w := reflect.ValueOf(*got), reflect.ValueOf(*want)
	for i := range g.NumField() {
		if !reflect.DeepEqual(g.Field(i).Interface(), w.Field(i).Interface()) {
			t.Errorf("%s is\n%+v, want\n%+v", g.Type().Field(i).Name, g.Field(i), w.Field(i))
		}
	}
}

func saved(tb testing.TB, m *model.Model) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "model.xlsx")
	expect.OK(tb, workbook.Write(path, m))
	return path
}

func wantRoundTrip(t *testing.T, m *model.Model) {
	t.Helper()
	got, found, err := workbook.Read(saved(t, m))
	if expect.OK(t, err); len(found) > 0 {
		t.Errorf("findings:\n%v", found)
	}
	wantSame(t, got, m)
}

func country(tb testing.TB) *model.Model {
	tb.Helper()
	m, err := example.Model()
	expect.OK(tb, err)
	return m
}

func TestEveryExpectedModelComesBackTheSame(t *testing.T) {
	done := map[string]bool{}
	for _, e := range testfiles.Expected(t, "expected.csv") {
		if done[e.Model] {
			continue
		}
		done[e.Model] = true
		t.Run(e.Model, func(t *testing.T) {
			m, _, err := temoa.Read(testfiles.Path(t, e.Model))
			expect.OK(t, err)
			wantRoundTrip(t, m)
		})
	}
}

func TestEmptyAndMissingTablesComeBackEmpty(t *testing.T) {
	m := country(t)
	m.Tables[model.EmissionLimit] = []model.Row{}
	delete(m.Tables, model.StorageDuration)
	wantRoundTrip(t, m)
}

// awkward has rows in every table, under names that a spreadsheet or a reader could mistake.
func awkward(times ...string) *model.Model {
	m := &model.Model{
		Name: "=A1", Description: "Two\nlines, Γ and CO₂", Convention: model.Temoa3, Money: model.Money{Symbol: "€", Scale: 1e9},
		DiscountRate: 0, DefaultLoanRate: 1.25, BaseYear: 1999,
		Options: model.Options{Sequencing: model.ManualSequencing, DaysPerPeriod: 366, ReserveMethod: model.DynamicReserve},
		Regions: []string{"North-East", "all", "NA"}, PastYears: []int{0}, Periods: []int{2000, 2010}, HorizonEnd: 2011,
		Seasons: []string{"01", "1.50"},
		Technologies: []model.Technology{
			{Name: "=1+1", Sector: "+a", Description: "<b>", Storage: true, SeasonalStorage: true, Retirable: true},
			{Name: "<b>", Resource: true, Baseload: true, Annual: true, Reserve: true, Curtailable: true, Flexible: true, Unlimited: true},
		},
		Commodities: []model.Commodity{{Name: "elc", Kind: model.Waste, Unit: "%", Annual: true}, {Name: "ELC", Kind: model.Source}},
	}
	for _, name := range times {
		m.Times = append(m.Times, model.TimeOfDay{Name: name, Hours: 0.5})
	}
	names := map[model.Domain][]string{
		model.InRegions: {"North-East", "all-NA", "all"}, model.InRegionSets: {model.Global, "all+NA", "North-East"},
		model.InSeasons: m.Seasons, model.InSeasonsOrSteps: m.Seasons, model.InTimes: times, model.InNewNames: {"new", "1e3"},
		model.InTechnologies: {"=1+1", "<b>"}, model.InTechnologySets: {"=1+1", "new", "<b>+<b>"},
		model.InCommodities: {"elc", "ELC"}, model.InBounds: {string(model.AtMost), string(model.AtLeast), string(model.Exactly)},
	}
	for _, s := range model.Schemas() {
		for i := range 6 {
			row := model.Row{Unit: []string{"", "PJ"}[i/5]}
			for j, c := range s.Keys {
				switch pick := i / (1 + j%2); {
				case c.Optional && i < 2 && c.IsYear():
					*c.Year(&row.Key) = model.AnyYear
				case c.Optional && i < 2:
				case c.IsYear():
					*c.Year(&row.Key) = m.Periods[pick%2]
				default:
					*c.Name(&row.Key) = names[c.Domain][pick%len(names[c.Domain])]
				}
			}
			if s.Value != "" {
				row.Value = float64(i-1) / 3
			}
			if s.Seed != "" {
				row.Seed = float64(i)
			}
			m.Add(s.Table, row)
		}
	}
	return m
}

func TestEveryTableComesBackWhateverItsNames(t *testing.T) {
	many := make([]string, 100)
	for i := range many {
		many[i] = fmt.Sprint("h", i)
	}
	for _, times := range [][]string{{"day", "night"}, {"1", "2030"}, {"Season", "Unit"}, {"a b", "A_B"}, {"peak", "peak (%)"}, many} {
		t.Run(times[1], func(t *testing.T) { wantRoundTrip(t, awkward(times...)) })
	}
}

// Users' workbooks must go on opening, so the file is never written again.
func TestTheFirstLayoutStillReads(t *testing.T) {
	const tablesThen = 54
	got, found, err := workbook.Read("testdata/first-layout.xlsx")
	if expect.OK(t, err); len(found) > 0 || len(got.Tables) != tablesThen {
		t.Errorf("%d tables, with the findings:\n%v", len(got.Tables), found)
	}
	want := awkward("day", "night")
	maps.DeleteFunc(want.Tables, func(table model.Table, _ []model.Row) bool { return got.Tables[table] == nil })
	wantSame(t, got, want)
}

func TestGroupsThatWouldMergeAreNotWritten(t *testing.T) {
	m := country(t)
	m.Add(model.GroupMember, model.Row{Key: model.Key{Other: "clean", Tech: "Solar"}}, model.Row{Key: model.Key{Other: "Clean", Tech: "Nuclear"}})
	if err := workbook.Write(filepath.Join(t.TempDir(), "m.xlsx"), m); err == nil || !strings.Contains(err.Error(), `"clean" and "Clean"`) {
		t.Errorf("got %v", err)
	}
}

func TestTheWorkbookExplainsItself(t *testing.T) {
	f, err := excelize.OpenFile(saved(t, country(t)))
	expect.OK(t, err)
	for sheet, says := range map[string][]string{
		"Contents":        {"Temoa 4", "millions of $", "Emission prices|A charge", "Pollutant, Period, Price"},
		"Investment cost": {"Default: 0", "Technology|Unit|2020|2025|2030|2035|2040|2045|2050\n", "Gas power|$/kW|1000|1000|"},
		"Capacity factor": {"Technology|Season|Night|Day|Evening\n"},
		"Lifetime":        {"Default: 40 years", "Technology|Years\n"},
	} {
		rows, err := f.GetRows(sheet)
		expect.OK(t, err)
		var text strings.Builder
		for _, row := range rows {
			text.WriteString(strings.Join(row, "|") + "\n")
		}
		for _, want := range says {
			if !strings.Contains(text.String(), want) {
				t.Errorf("%s lacks %q", sheet, want)
			}
		}
	}
}

// BenchmarkUS writes and reads the US model, and the same in ten regions. The time for a row should not grow.
func BenchmarkUS(b *testing.B) {
	us, _, err := temoa.Read(testfiles.Path(b, "models/2020/US_National.sql"))
	expect.OK(b, err)
	for _, copies := range []int{1, 10} {
		m, rows := inRegions(us, copies)
		path := saved(b, m)
		for name, run := range map[string]func() error{
			"read":  func() error { _, _, err := workbook.Read(path); return err },
			"write": func() error { return workbook.Write(path, m) },
		} {
			b.Run(fmt.Sprintf("%s/%dx", name, copies), func(b *testing.B) {
				for b.Loop() {
					expect.OK(b, run())
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
			})
		}
	}
}

// inRegions repeats a model of one region in several, and counts the rows. It
// lists one more region, so that every size has the same columns.
func inRegions(one *model.Model, copies int) (m *model.Model, rows int) {
	m = one.Clone()
	m.Regions, m.Tables = []string{"spare"}, nil
	for i := range copies {
		region := fmt.Sprint("R", i)
		m.Regions = append(m.Regions, region)
		for t, table := range one.Tables {
			for _, row := range table {
				if row.Region != "" {
					row.Region = region
				}
				m.Add(t, row)
				rows++
			}
		}
	}
	return m, rows
}
