package temoa

import "github.com/ballast-energy/ballast/model"

// source is a table of a database that becomes rows of one of the model's.
type source struct {
	name   string
	into   model.Table
	layout string // see [field]; [keyColumns] says which are keys
	bound  model.Bound
}

// minMax is the pair of tables Min… and Max….
func minMax(name string, into model.Table, layout string) []source {
	return []source{{"Min" + name, into, layout, model.AtLeast}, {"Max" + name, into, layout, model.AtMost}}
}

// sources lists the tables that need no more than their layout.
func (g generation) sources() []source {
	all := []source{
		{"Efficiency", model.Efficiency, "region input_comm tech vintage output_comm efficiency units?", ""},
		{"ExistingCapacity", model.ExistingCapacity, "region tech vintage capacity units?", ""},
		{"LifetimeTech", model.Lifetime, "region tech lifetime", ""},
		{"LifetimeProcess", model.Lifetime, "region tech vintage lifetime", ""},
		{"CapacityToActivity", model.CapacityToActivity, "region tech c2a units?", ""},
		{"CapacityFactorTech", model.CapacityFactor, "region period? season tod tech factor", ""},
		{"CapacityFactorProcess", model.CapacityFactor, "region period? season tod tech vintage factor", ""},
		{"Demand", model.Demand, "region period commodity demand units?", ""},
		{"DemandSpecificDistribution", model.DemandProfile, "region period? season tod demand_name dsd|dds", ""},
		{"CostInvest", model.InvestmentCost, "region tech vintage cost units?", ""},
		{"CostFixed", model.FixedCost, "region period tech vintage cost units?", ""},
		{"CostVariable", model.VariableCost, "region period tech vintage cost units?", ""},
		{g.pick("DiscountRate", "LoanRate"), model.LoanRate, "region tech vintage rate", ""},
		{"EmissionActivity", model.EmissionFactor, "region emis_comm input_comm tech vintage output_comm activity units?", ""},
		{"StorageDuration", model.StorageDuration, "region tech duration", ""},
		{"PlanningReserveMargin", model.ReserveMargin, g.pick("region zone? margin", "region margin"), ""},
		{"CapacityCredit", model.CapacityCredit, "region period? tech vintage? credit", ""},
	}
	if g >= gen2 {
		all = append(all, source{g.pick("LinkedTechs", "LinkedTech"), model.LinkedTechnology, "primary_region primary_tech emis_comm driven_tech", ""})
	}
	if g >= gen3 {
		all = append(all,
			source{"CostEmission", model.EmissionPrice, "region period emis_comm cost units?", ""},
			source{"TechGroupMember", model.GroupMember, "group_name tech", ""},
			source{"RPSRequirement", model.PortfolioStandard, "region period tech_group requirement", ""})
	}
	if g == gen4 {
		return append(all, sources4...)
	}
	all = append(all,
		source{g.pick("LifetimeLoanTech", "LoanLifetimeTech"), model.LoanLife, "region tech lifetime", ""},
		source{"EmissionLimit", model.EmissionLimit, "region period emis_comm value units?", model.AtMost},
		source{"TechInputSplit", model.InputShare, "region period? input_comm tech min_proportion", model.AtLeast},
		source{"TechOutputSplit", model.OutputShare, "region period? tech output_comm min_proportion", model.AtLeast},
		source{"RampUp", model.RampUp, "region tech rate", ""},
		source{"RampDown", model.RampDown, "region tech rate", ""})
	all = append(all, minMax("Capacity", model.CapacityLimit, "region period tech min_cap|max_cap units?")...)
	all = append(all, minMax("Activity", model.ActivityLimit, "region period tech min_act|max_act units?")...)
	if g >= gen2 {
		all = append(all,
			source{"MaxResource", model.ResourceLimit, "region tech max_res units?", model.AtMost},
			source{"TechInputSplitAverage", model.YearlyInputShare, "region period input_comm tech min_proportion", model.AtLeast})
	}
	if g < gen3 {
		return append(all, source{"StorageInitFrac", model.StorageStart, "region tech vintage fraction", ""})
	}
	all = append(all, minMax("NewCapacity", model.NewCapacityLimit, "region vintage|period tech min_cap|max_cap units?")...)
	all = append(all, minMax("AnnualCapacityFactor", model.YearlyFactorLimit, "region period tech output_comm factor")...)
	all = append(all, minMax("CapacityShare", model.CapacityShare, "region period tech super_group|group_name min_proportion|max_proportion")...)
	all = append(all, minMax("ActivityShare", model.ActivityShare, "region period tech super_group|group_name min_proportion|max_proportion")...)
	all = append(all, minMax("NewCapacityShare", model.NewCapacityShare, "region vintage|period tech super_group|group_name min_proportion|max_proportion")...)
	all = append(all, minMax("CapacityGroup", model.CapacityLimit, "region period tech_group|group_name min_cap|max_cap units?")...)
	all = append(all, minMax("ActivityGroup", model.ActivityLimit, "region period tech_group|group_name min_act|max_act units?")...)
	return append(all, minMax("NewCapacityGroup", model.NewCapacityLimit, "region vintage|period tech_group|group_name min_new_cap|max_new_cap units?")...)
}

const growthLayout = "region tech_or_group operator rate seed"

var sources4 = []source{
	{"time_manual", model.SliceOrder, "period? season tod season_next tod_next", ""},
	{"TimeNext", model.SliceOrder, "period? season tod season_next tod_next", ""},
	{"efficiency_variable", model.SliceEfficiency, "region period? season tod input_comm tech vintage output_comm efficiency", ""},
	{"lifetime_survival_curve", model.Survival, "region period tech vintage fraction", ""},
	{"loan_lifetime_process", model.LoanLife, "region tech vintage lifetime", ""},
	{"construction_input", model.ConstructionInput, "region input_comm tech vintage value units?", ""},
	{"end_of_life_output", model.RetirementOutput, "region tech vintage output_comm value units?", ""},
	{"emission_embodied", model.ConstructionEmission, "region emis_comm tech vintage value units?", ""},
	{"emission_end_of_life", model.RetirementEmission, "region emis_comm tech vintage value units?", ""},
	{"ramp_up_hourly", model.RampUp, "region tech rate", ""},
	{"ramp_down_hourly", model.RampDown, "region tech rate", ""},
	{"reserve_capacity_derate", model.ReserveDerate, "region period? season tech vintage factor", ""},

	{"limit_storage_level_fraction", model.StorageLevel, "region period? season tod tech vintage? operator fraction", ""},
	{"limit_emission", model.EmissionLimit, "region period emis_comm operator value units?", ""},
	{"limit_tech_input_split", model.InputShare, "region period input_comm tech operator proportion", ""},
	{"limit_tech_input_split_annual", model.YearlyInputShare, "region period input_comm tech operator proportion", ""},
	{"limit_tech_output_split", model.OutputShare, "region period tech output_comm operator proportion", ""},
	{"limit_tech_output_split_annual", model.YearlyOutputShare, "region period tech output_comm operator proportion", ""},
	{"limit_capacity", model.CapacityLimit, "region period tech_or_group operator capacity units?", ""},
	{"limit_new_capacity", model.NewCapacityLimit, "region tech_or_group vintage|period operator new_cap units?", ""},
	{"limit_activity", model.ActivityLimit, "region period tech_or_group operator activity units?", ""},
	{"limit_resource", model.ResourceLimit, "region tech_or_group operator cum_act units?", ""},
	{"limit_capacity_share", model.CapacityShare, "region period sub_group super_group operator share", ""},
	{"limit_new_capacity_share", model.NewCapacityShare, "region sub_group super_group vintage|period operator share", ""},
	{"limit_activity_share", model.ActivityShare, "region period sub_group super_group operator share", ""},
	{"limit_annual_capacity_factor", model.YearlyFactorLimit, "region period? tech_or_group|tech vintage? output_comm operator factor", ""},
	{"limit_seasonal_capacity_factor", model.SeasonalFactorLimit, "region period? season tech_or_group|tech operator factor", ""},

	{"limit_growth_capacity", model.CapacityGrowth, growthLayout, ""},
	{"limit_degrowth_capacity", model.CapacityDecline, growthLayout, ""},
	{"limit_growth_new_capacity", model.NewCapacityGrowth, growthLayout, ""},
	{"limit_degrowth_new_capacity", model.NewCapacityDecline, growthLayout, ""},
	{"limit_growth_new_capacity_delta", model.BuildAcceleration, growthLayout, ""},
	{"limit_degrowth_new_capacity_delta", model.BuildDeceleration, growthLayout, ""},
}
