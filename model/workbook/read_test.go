package workbook_test

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/workbook"
	"github.com/ballast-energy/ballast/notice"
)

// sheets are CSV texts by name. An empty text removes the sheet.
type sheets map[string]string

var small = sheets{
	"Settings":          "Setting,Value\nConvention,Temoa 4\nDiscount rate,0.05\n",
	"Years":             "Year,Role\n2010,past\n2020,period\n2030,period\n2040,end\n",
	"Regions":           "Region\nHome\n",
	"Seasons":           "Season\nYear\n",
	"Times of day":      "Time of day\nDay\nNight\n",
	"Technologies":      "Technology,Baseload\nGas plant,yes\nLamp,\n",
	"Commodities":       "Commodity,Kind\ngas,source\nELC,physical\nlight,demand\nco2,emission\n",
	"Slice shares":      "Season,Day,Night\nYear,0.6,0.4\n",
	"Efficiency":        "Technology,Input,Output,2010,2020\nGas plant,gas,ELC,0.4,0.5\nLamp,ELC,light,,1\n",
	"Existing capacity": "Technology,2010\nGas plant,3\n",
	"Lifetime":          "Technology,All years,2010\nGas plant,30,25\n",
	"Emission limits":   "Region,Pollutant,Bound,2030\nglobal,co2,at most,10\n",
	"Groups":            "Group,Technology,Weight\nFossil,Gas plant,1\n",
	"Activity limits":   "Technology or group,Bound,2020\nFossil,at least,1\nGas plant+Lamp,exactly,2\n",
}

func readSmall(changes sheets) (*model.Model, notice.List, error) {
	all, folder := maps.Clone(small), fstest.MapFS{}
	maps.Copy(all, changes)
	for name, text := range all {
		if text != "" {
			folder["m/"+name+".csv"] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	return workbook.ReadFS(folder, "m")
}

func TestASmallModelReadsAsTyped(t *testing.T) {
	m, found, err := readSmall(nil)
	if err != nil || len(found) > 0 {
		t.Fatal(err, found)
	}
	plant := model.Key{Region: "Home", Tech: "Gas plant", Vintage: 2010}
	x := m.Index()
	if len(x.Processes) != 3 || x.Processes[0].Key() != plant || x.Processes[0].Life != 25 || x.Processes[0].Existing != 3 || x.Processes[1].Life != 30 {
		t.Errorf("the processes start with %+v", x.Processes[0])
	}
	if row := x.Row(model.SliceShare, model.Key{Season: "Year", Time: "Night"}); row.Value != 0.4 || row.At.String() != "Slice shares.csv, cell C2" {
		t.Errorf("the night's share is %+v", row)
	}
	if m.DiscountRate != 0.05 || m.HorizonEnd != 2040 || !m.Technologies[0].Baseload || m.Technologies[1].Baseload {
		t.Errorf("the model is %+v", m)
	}
}

func TestOtherSpellingsGiveTheSameModel(t *testing.T) {
	want, _, err := readSmall(nil)
	expect.OK(t, err)
	for name, changes := range map[string]sheets{
		"names in another case": {"Efficiency": "tech,input,output,2010,2020\nGAS  PLANT,Gas,elc,0.4,0.5\nlamp,elc,Light,,1\n"},
		"a row for each year": {
			"Efficiency":   "Region,Technology,Vintage,Input,Output,Value\nhome,Gas plant,2010,gas,ELC,40%\n,Gas plant,2020.0,gas,ELC,0.5\n,Lamp,2020,ELC,light,1\n",
			"Lifetime":     "Technology,Vintage,Years\nGas plant,,30\nGas plant,2010,25\n",
			"Slice shares": "Season,Time of day,Share of year (%)\nYear,day,60\nYear,night,40\n",
		},
		"the same key and value twice": {"Existing capacity": "Technology,2010\nGas plant,3\ngas plant,3.0\n", "Regions": "Region\nHome\nHome\n"},
		"a past year left out":         {"Years": "Role,Year\nEnd,2040\nperiod,2030\nperiod,2020\n"},
		"signs for bounds":             {"Activity limits": "Technology,Bound,2020\nfossil,>=,1\ngas plant + lamp,=,2\n", "Emission limits": "Region,Commodity,Bound,2030\nAll,CO2,max,10\n"},
		"defaults":                     {"Groups": "Group,Technology\nFossil,Gas plant\n", "Lifetime": "Technology,Years,2010\nGas plant,30,25\nLamp\n"},
		"a user's own":                 {"Existing capacity": "Technology,2010,Source,_MW\nGas plant,3,Census,3000\n", "_sums": "1,2\n", "Ranges": "x\n"},
		"a percentage":                 {"Settings": "Setting;Value\nconvention;temoa4\nDISCOUNT RATE;5,0 %\nName;\n"},
	} {
		t.Run(name, func(t *testing.T) {
			got, found, err := readSmall(changes)
			if err != nil || len(found) > 0 {
				t.Fatal(err, found)
			}
			wantSame(t, got, want)
		})
	}
}

func wantFindings(t *testing.T, found notice.List, want []string) {
	t.Helper()
	if !slices.EqualFunc(found.Strings(), want, strings.Contains) {
		t.Errorf("got\n%v\nwant\n%s", found, strings.Join(want, "\n"))
	}
}

type faulty struct {
	changes sheets
	want    []string
}

func TestFaultsAreListedTogetherAndOnce(t *testing.T) {
	for name, c := range map[string]faulty{
		"in several sheets": {
			sheets{"Efficiency": "Technology,Input,Output,2020\nGas plnt,gas,ELC,high\n,ELC,light,1\n", "Lifetime": "Technology,Years\nLamp,\n"},
			[]string{`Efficiency.csv, cell A2: There is no technology named "Gas plnt". Did you mean "Gas plant"?`, `D2: "high" is not a number`, "A3: Technology is empty", "Lifetime.csv, cell B2: Years is empty"},
		},
		"two values for one key": {sheets{"Existing capacity": "Technology,2010\nGas plant,3\nGas plant,4\n"}, []string{"cell B3: This gives 4, but cell B2 gives 3"}},
		"two names fit": {
			sheets{"Commodities": small["Commodities"] + "Elc,physical\n", "Efficiency": "Technology,Input,Output,2020\nLamp,elc,light,1\n"},
			[]string{`B2: "elc" could be "ELC" or "Elc"`},
		},
		"declared twice": {sheets{"Technologies": small["Technologies"] + "Lamp,yes\n"}, []string{`A4: "Lamp" is described differently in the row of cell A3`}},
		"settings": {
			sheets{"Settings": "Setting,Value\nConvention,Temoa 5\nDiscount rate,5\nDiscount rat,1\nMoney scale,0\n"},
			[]string{`B2: "Temoa 5" is not one of`, "B3: A rate of 5 is ambiguous", `A4: There is no setting named "Discount rat". Did you mean`, "B5: Money scale must be above 0"},
		},
		"no discount rate":   {sheets{"Settings": "Setting,Value\nConvention,Temoa 4\n"}, []string{"There is no discount rate"}},
		"years out of order": {sheets{"Years": "Year,Role\n2020,period\n2025,past\n2030,end\n2040,end\n"}, []string{"A3: 2025 has the role", "A5: 2040 has the role"}},
		"no end":             {sheets{"Years": "Year,Role\n2020,period\n"}, []string{`the role "end"`}},
		"a missing sheet":    {sheets{"Commodities": ""}, []string{"There is no sheet named Commodities"}},
		"no region column": {
			sheets{"Regions": "Region\nHome\nAway\n", "Existing capacity": "", "Lifetime": "", "Activity limits": ""},
			[]string{"Efficiency.csv, row 1: There is no column headed Region"},
		},
		"two layouts":      {sheets{"Existing capacity": "Technology,Vintage,2010\nGas plant,2010,3\n"}, []string{"mixes two layouts"}},
		"no years":         {sheets{"Existing capacity": "Technology,Capacity\nGas plant,3\n"}, []string{"Add a column for each vintage"}},
		"too many periods": {sheets{"Years": manyYears(201)}, []string{"201 periods are more than"}},
	} {
		t.Run(name, func(t *testing.T) {
			m, found, err := readSmall(c.changes)
			if m != nil || !errors.As(err, new(notice.List)) {
				t.Errorf("got a model, or the error %v", err)
			}
			wantFindings(t, found, c.want)
		})
	}
}

func manyYears(periods int) string {
	text := "Year,Role\n9000,end\n"
	for i := range periods {
		text += strconv.Itoa(2020+i) + ",period\n"
	}
	return text
}

func TestNothingIsIgnoredInSilence(t *testing.T) {
	for _, c := range []faulty{
		{sheets{"Emission limits": "", "Emision limit": small["Emission limits"]}, []string{`was not read. Did you mean "Emission limits"?`}},
		{sheets{"Technologies": "Technology,Baselod\nGas plant,yes\nLamp,\n"}, []string{`B1: The column "Baselod" was not read. Did you mean "Baseload"?`}},
		{sheets{"Slice shares": "Season,Day,Nite\nYear,0.6,0.4\n"}, []string{`C1: The column "Nite" was not read`}},
		{sheets{"Existing capacity": "Technology,2010,\nGas plant,3,4\n"}, []string{"C1: This column has no header"}},
		{sheets{"Settings": "Setting,Value\nDiscount rate,0\n"}, []string{"No convention is named, so Temoa 4 is used"}},
	} {
		_, found, err := readSmall(c.changes)
		expect.OK(t, err)
		wantFindings(t, found, c.want)
	}
}

func TestCostRangesAreNotTakenForAModel(t *testing.T) {
	_, _, err := readSmall(sheets{"Technologies": "", "Efficiency": "", "Ranges": "Category\n"})
	if err == nil || !strings.Contains(err.Error(), "cost ranges, not a model") {
		t.Errorf("got %v", err)
	}
}

// FuzzSheet replaces one sheet. What is accepted must be finite, and what is refused must be bad input.
func FuzzSheet(f *testing.F) {
	names := slices.Sorted(maps.Keys(small))
	for i, name := range names {
		f.Add(uint(i), small[name])
	}
	f.Fuzz(func(t *testing.T, i uint, text string) {
		m, _, err := readSmall(sheets{names[i%uint(len(names))]: text})
		if err != nil {
			if !errors.As(err, new(notice.List)) {
				t.Errorf("%v is not bad input", err)
			}
			return
		}
		if len(m.Periods) == 0 || m.Slices() == 0 || m.HorizonEnd <= m.Periods[len(m.Periods)-1] {
			t.Errorf("accepted the periods %v to %d, with %d slices", m.Periods, m.HorizonEnd, m.Slices())
		}
		for table, rows := range m.Tables {
			if slices.ContainsFunc(rows, func(r model.Row) bool { return math.IsNaN(r.Value) || math.IsInf(r.Value, 0) }) {
				t.Errorf("%s is not finite", table)
			}
		}
	})
}
