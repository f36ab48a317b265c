package tinymodel

// Data is the island as an OSeMOSYS data file, with a backstop. Its two periods
// are the years 2020 and 2021, and its plants last two years, so that each
// yearly cost is the same and each total a tenth of the other model's.
const Data = `# The island
set REGION := Island;
set YEAR := 2020 2021;
set TIMESLICE := day night;
set MODE_OF_OPERATION := 1;
set TECHNOLOGY := 'Gas supply' 'Gas plant' 'Wind farm' BACKSTOP;
set FUEL := gas power;
set EMISSION := co2;

param DiscountRate default 0 :=;
param YearSplit default 0.5 :=;
param OperationalLife default 2 :=;
param SpecifiedAnnualDemand default 0 := [Island,power,*] 2020 10 2021 10;
param SpecifiedDemandProfile default 0.5 :=;
param InputActivityRatio default 0 := [Island,'Gas plant',gas,1,*] 2020 2 2021 2;
param OutputActivityRatio default 0 :=
  [Island,'Gas supply',*,1,*] : 2020 2021 := gas 1 1
  [Island,*,power,1,*] : 2020 2021 := 'Gas plant' 1 1  'Wind farm' 1 1  BACKSTOP 1 1;
param CapitalCost default 0 := [Island,*,*] : 2020 2021 :=
  'Gas plant' 2 2
  'Wind farm' 12 12;
param VariableCost default 0 := [Island,*,1,*] : 2020 2021 :=
  'Gas supply' 2 2
  BACKSTOP 99999 99999;
param EmissionActivityRatio default 0 := [Island,'Gas plant',co2,1,*] 2020 1 2021 1;
param EmissionsPenalty default 0 :=;
end;
`
