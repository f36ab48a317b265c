package temoa

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

func TestTheReserveOfOlderReleases(t *testing.T) {
	const credit = "CREATE TABLE CapacityCredit (tech, cf_tech, cf_tech_notes); INSERT INTO CapacityCredit VALUES ('turbine', 0.9, '');"
	unlisted := island(t, "2020") + "DROP TABLE tech_reserve; CREATE TABLE Zones (zones, zones_note); INSERT INTO Zones VALUES ('all', '');"
	for name, dump := range map[string]string{
		"technologies by zone": unlisted + credit + `CREATE TABLE ReserveMargin (tech, reservemargin_group, notes); INSERT INTO ReserveMargin VALUES ('turbine', 'all', '');
			CREATE TABLE PlanningReserveMargin (zone, planning_reserve_margin, notes); INSERT INTO PlanningReserveMargin VALUES ('all', 0.3, '');`,
		"a margin by demand": island(t, "2020") + credit + `CREATE TABLE ReserveMargin (demand_comm, zone, reserve_margin); INSERT INTO ReserveMargin VALUES ('light', 'all', 0.3);`,
		"other names for it": island(t, "2020") + credit + `CREATE TABLE ReserveMargin (demand, area, amount); INSERT INTO ReserveMargin VALUES ('light', 'all', 0.3);`,
	} {
		m, found := parsed(t, dump)
		x := m.Index()
		got := fmt.Sprint(x.Technology("turbine").Reserve, x.Technology("well").Reserve, x.Value(model.ReserveMargin, model.Key{Region: onlyRegion}, 0),
			x.Value(model.CapacityCredit, model.Key{Region: onlyRegion, Tech: "turbine", Vintage: 2020, Period: 2030}, 0), len(found))
		expect.Texts(t, name+": "+got, name+": true false 0.3 0.9 1")
		expect.Says(t, found, notice.Note, "older than 2020")
	}
	expectRefusal(t, unlisted+"CREATE TABLE ReserveMargin (tech, zone); INSERT INTO ReserveMargin VALUES ('turbine', 'a'), ('well', 'b');", "2 zones")
}

func TestEarlyColumnsAreFoundByName(t *testing.T) {
	clean := island(t, "2020")
	want, _ := parsed(t, clean)
	costs := func(columns, first, second string) string {
		return clean + fmt.Sprintf("DROP TABLE CostInvest; CREATE TABLE CostInvest (%s); INSERT INTO CostInvest VALUES (%s), (%s);", columns, first, second)
	}
	for name, dump := range map[string]string{
		"another order":   costs("cost_invest_units, cost_invest, vintage, tech", "'M$/GW', 20, 2020, 'turbine'", "'M$/GW', 120, 2020, 'éolienne'"),
		"one more column": costs("tech, vintage, price_year, cost_invest, cost_invest_units", "'turbine', 2020, 2015, 20, 'M$/GW'", "'éolienne', 2020, 2015, 120, 'M$/GW'"),
		"a currency":      costs("tech, vintage, cost_invest, cost_invest_units", "'turbine', 2020, '$20', 'M$/GW'", "'éolienne', 2020, '120 $', 'M$/GW'"),
		"no limit":        clean + "INSERT INTO MaxCapacity VALUES (2030, 'turbine', 'inf', 'GW'), (2020, 'well', 9e999, 'GW');",
		"remarks":         strings.Replace(clean, "INSERT INTO Demand VALUES (2030,", "# it's old;\n  #INSERT INTO x;\nINSERT INTO Demand VALUES\n# here too\n(2030,", 1),
	} {
		got, found := parsed(t, dump)
		if !reflect.DeepEqual(placeless(got), placeless(want)) {
			t.Errorf("%s gives %+v", name, got)
		}
		if name == "remarks" && len(found) == 1 {
			expect.Says(t, found, notice.Warning, "line 26", "3 in all")
		} else if len(found) > 0 || name == "remarks" {
			t.Errorf("%s has the findings %v", name, found)
		}
	}
	expectRefusal(t, costs("vintage, tech, year, price", "2020, 'turbine', 2015, 20", "2020, 'well', 2015, 20"), "CostInvest", `no column for "cost"`)
}

func TestOneMessageSaysWhatAFileIsInstead(t *testing.T) {
	clean := island(t, "2020")
	for dump, want := range map[string]string{
		clean + "INSERT INTO commodities VALUES ('steel', 'm', ''), ('iron', 'm', '');" + filled("Driver", "a", "1") + filled("Elasticity", "a", "1"): "TEMOA-Italy and TEMOA-Europe use. Ballast lacks its demands that grow by drivers and elasticities and materials",
		clean + "DELETE FROM Efficiency; DELETE FROM technologies;" + filled("Output_Costs", "a", "1"):                                                "holds the results",
		filled("OutputFlowOut", "a", "1"): "holds the results",
	} {
		if _, _, err := parse(file, []byte(dump)); err == nil || strings.Contains(err.Error(), "\n") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want one line with %q", err, want)
		}
	}
	m, _ := parsed(t, island(t, "2"))
	m.Add(model.ReserveMargin, model.Row{Key: model.Key{Region: "R1+R2+R3"}, Value: 0.2})
	expect.Says(t, m.Check(), notice.Error, "several regions", "fork", "each region a row")
}

const islandDat = `data ;
set time_exist := 2010 ;
set time_future := 2020 2030 2040 ;
set time_season := winter été ;
set time_of_day := night day ;
set tech_resource := well ;
set tech_production := turbine  # burns gas
  éolienne ;
set tech_baseload := turbine ;
set tech_reserve := turbine ;
set commodity_physical := nature gas ;
set commodity_demand := light ;
set commodity_emissions := co2 ;
param GlobalDiscountRate := 0.04 ;
param SegFrac : night day := winter .125 .125 été .375 .375 ;
param Demand := 2020 light 10  2030 light 12.5 ;
param Efficiency := nature well 2020 gas 1  gas turbine 2020 light 0.5  nature éolienne 2020 light 1 ;
param CostInvest := turbine 2020 20  éolienne 2020 120 ;
param MaxCapacity := 2020 turbine 8 ;
`

func TestADatFileGivesTheSameIsland(t *testing.T) {
	numbers := func(m *model.Model) (text string) {
		for _, tech := range m.Technologies {
			text += fmt.Sprintln(tech.Name, tech.Resource, tech.Baseload, tech.Reserve)
		}
		for _, s := range m.Schemas() {
			for _, row := range m.Tables[s.Table] {
				text += fmt.Sprintln(s.Table, row.Key, row.Value)
			}
		}
		return text + fmt.Sprint(m.Convention, m.PastYears, m.Periods, m.HorizonEnd, m.Seasons, m.Times, m.DiscountRate)
	}
	got, _ := parsed(t, islandDat)
	want, _ := parsed(t, island(t, "2020"))
	expect.Texts(t, numbers(got), numbers(want))

	m, _ := parsed(t, islandDat+`param CostVariableVintageDefault := well 2020 3 ; param CostVariable := 2030 well 2020 4 ;
		param ResourceBound := 2030 gas 7 ; param TechOutputSplit := turbine light 1 ; param DemandDefaultDistribution := winter day 1 ;`)
	for _, line := range []string{
		"Variable cost {Main 2020    well 2020      } 3", "Variable cost {Main 2030    well 2020      } 4", "Activity limits {Main 2030    well 0     at most } 7",
		"Output shares {Main 2030    turbine 0 light    at least } 1", "Demand profile {Main -1 winter day   0  light    } 1",
	} {
		if !strings.Contains(numbers(m), line+"\n") {
			t.Errorf("%q is not in:\n%s", line, numbers(m))
		}
	}
	expectRefusal(t, islandDat+"param Elasticity := light 0.3 ;", "line 20", "Elasticity", "fork")
	expectRefusal(t, islandDat+"set tech_magic := well ;", "tech_magic", "fork")
	expectRefusal(t, islandDat+"param MinCapacity := 2020 turbine ;", "line 20, column 35")
}
