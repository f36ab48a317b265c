package study

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
)

// base is the ID of a new project's scenario.
const base ScenarioID = 1

// tinyProject has the tiny model, its ranges, and one quick scenario at Γ = 100%.
func tinyProject() *Project {
	s := NewScenario("Base")
	s.ID, s.Sampling.Draws = base, 50
	s.Budget, s.Sweep = uncertainty.Budget{Value: 100, Percent: true}, uncertainty.Budgets{{}, {Value: 1}}
	m := newModelInput(tiny.Model(), File{Name: "tiny.xlsx"}, nil)
	return projectOf(&state{model: m, priced: m.model, ranges: newRangesInput(tiny.Ranges(), File{}, nil), scenarios: []Scenario{s}})
}

func change(tb testing.TB, p *Project, id ScenarioID, edit func(*Scenario)) {
	tb.Helper()
	s, _ := p.Scenario(id)
	edit(&s)
	_, err := p.UpdateScenario(s)
	expect.OK(tb, err)
}

func changeRanges(tb testing.TB, p *Project, edit func(*uncertainty.Inputs)) {
	tb.Helper()
	in := p.Ranges().Clone()
	edit(in)
	expect.OK(tb, p.SetRanges("Edit ranges", in))
}

func wantBadInput(t *testing.T, err error, text string) {
	t.Helper()
	if _, bad := errors.AsType[notice.List](err); !bad || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want bad input that says %q", err, text)
	}
}

func wantNames(t *testing.T, p *Project, want ...string) {
	t.Helper()
	var got []string
	for _, s := range p.Scenarios() {
		got = append(got, s.Name)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the scenarios are %q, want %q", got, want)
	}
}

func TestScenariosAreAddedCopiedRenamedAndDeleted(t *testing.T) {
	p := tinyProject()
	added, err := p.AddScenario(NewScenario(" base "))
	expect.OK(t, err)
	change(t, p, added.ID, func(s *Scenario) { s.RangeScale = 2 })
	copied, err := p.CopyScenario(added.ID)
	expect.OK(t, err)
	wantNames(t, p, "Base", "base 2", "base 2 copy")
	if copied.RangeScale != 2 || copied.ID == added.ID {
		t.Errorf("the copy is %+v", copied)
	}
	change(t, p, copied.ID, func(s *Scenario) { s.Name = "Énergie chère" })
	if found, err := p.ScenarioNamed("énergie  CHÈRE"); err != nil || found.ID != copied.ID {
		t.Errorf("found %+v, %v", found, err)
	}
	_, err = p.ScenarioNamed("Other")
	wantBadInput(t, err, `"Base" or "base 2"`)

	expect.OK(t, errors.Join(p.DeleteScenario(base), p.DeleteScenario(added.ID)))
	wantBadInput(t, p.DeleteScenario(copied.ID), "needs one scenario")
	wantBadInput(t, p.DeleteScenario(base), "no longer in the project")
	wantNames(t, p, "Énergie chère")
}

func TestAWrongEditLeavesTheProjectAsItWas(t *testing.T) {
	p := tinyProject()
	_, err := p.AddScenario(NewScenario("Other"))
	expect.OK(t, err)
	before := p.state()
	for field, edit := range map[string]func(*Scenario){
		nameField + ": Give":    func(s *Scenario) { s.Name = " " },
		nameField + ": Another": func(s *Scenario) { s.Name = "OTHER" },
		rangeScaleField:         func(s *Scenario) { s.RangeScale = math.NaN() },
		ruleField:               func(s *Scenario) { s.Rule = "gentle" },
		budgetField:             func(s *Scenario) { s.Budget.Value = -1 },
		sweepField:              func(s *Scenario) { s.Sweep[1].Value = math.Inf(1) },
		drawsField:              func(s *Scenario) { s.Sampling.Draws = 2_000_000 },
		model.DiscountEdit:      func(s *Scenario) { s.Edits.DiscountRate = new(math.NaN()) },
		model.DemandEdits:       func(s *Scenario) { s.Edits.Demands = []model.DemandMultiplier{{Demand: "heat", Factor: 2}} },
	} {
		s, _ := p.Scenario(base)
		edit(&s)
		list, err := p.UpdateScenario(s)
		wantBadInput(t, err, field)
		wantBadInput(t, list.Err(), field)
	}
	wantBadInput(t, p.SetMoney(model.Money{Symbol: "$"}), moneyField)
	broken := tiny.Ranges()
	broken.Categories[0].Ranges[2020] = math.NaN()
	wantBadInput(t, p.SetRanges("Edit", broken), "not a number")
	_, err = p.ImportRanges(filepath.Join(t.TempDir(), "absent.xlsx"))
	wantBadInput(t, err, "absent.xlsx")
	_, err = p.UseUSPreset()
	wantBadInput(t, err, "do not fit")
	_, err = p.ReplaceModel(filepath.Join(t.TempDir(), "absent.sql"))
	wantBadInput(t, err, "absent.sql")
	if p.state() != before || !reflect.DeepEqual(p.Scenarios()[0], tinyProject().Scenarios()[0]) {
		t.Error("the project changed")
	}
}

func TestUndoAndRedo(t *testing.T) {
	p := tinyProject()
	change(t, p, base, func(*Scenario) {})
	expect.OK(t, errors.Join(p.SetMoney(model.Money{}), p.SetRanges("Edit", tiny.Ranges())))
	if p.Undo() || p.Redo() || p.Modified() {
		t.Fatal("edits that change nothing were recorded")
	}
	euros := model.Money{Symbol: "€", Scale: 1e6}
	expect.OK(t, p.SetMoney(euros))
	changeRanges(t, p, func(in *uncertainty.Inputs) { in.Categories[0].Ranges[2020] = 0.9 })
	if !p.Undo() || p.Ranges().Categories[0].Ranges[2020] != 0.5 || !p.Modified() {
		t.Error("undo did not take back the range alone")
	}
	if undo, redo := p.History(); undo != "Change the money unit" || redo != "Edit ranges" {
		t.Errorf("the history is %q, %q", undo, redo)
	}
	if !p.Undo() || p.Model().Money == euros || p.Modified() {
		t.Error("undoing everything did not give the unmodified project")
	}
	if !p.Redo() || p.Model().Money != euros {
		t.Error("redo did not bring the money unit back")
	}
	expect.OK(t, p.UseTemplate())
	if p.Redo() {
		t.Error("a new edit left the old one to redo")
	}
}

func TestAScenarioLeavesTheModelUntouched(t *testing.T) {
	p := tinyProject()
	s, _ := p.Scenario(base)
	s.RangeScale, s.Edits.Demands = 2, []model.DemandMultiplier{{Demand: tiny.Power, Factor: 3}}
	c, _, err := p.Prepare(s)
	expect.OK(t, err)
	if got := c.Model.Tables[model.Demand][0].Value; got != 30 || c.Gamma() != tiny.Parameters {
		t.Errorf("demand %v, Γ %v", got, c.Gamma())
	}
	for _, series := range c.Set.Series {
		if got := series.Parameters[0].Costs[0].Range; series.Name == tiny.GasSupply && got != 1 {
			t.Errorf("the doubled range of gas is %v", got)
		}
	}
	if !reflect.DeepEqual(p.Model(), tiny.Model()) {
		t.Error("the project's model changed")
	}
}

func TestWorkbooksGoOutAndComeBack(t *testing.T) {
	dir := t.TempDir()
	modelPath, rangesPath := filepath.Join(dir, "model.xlsx"), filepath.Join(dir, "ranges.xlsx")
	source := tinyProject()
	expect.OK(t, errors.Join(source.SaveModel(modelPath), source.SaveRanges(rangesPath)))
	p, _, err := Open(modelPath)
	expect.OK(t, err)
	_, err = p.ImportRanges(rangesPath)
	expect.OK(t, err)
	c, _, err := p.Prepare(p.Scenarios()[0])
	expect.OK(t, err)
	if c.Set.N() != tiny.Parameters || p.Path() != "" || p.Name() != "Tiny island" {
		t.Errorf("%q at %q has %d parameters", p.Name(), p.Path(), c.Set.N())
	}

	if f := p.RangesFile(); f.Name != "ranges.xlsx" || f.Edited || f.ChangedOnDisk() {
		t.Errorf("the fresh import is %+v", f)
	}
	changeRanges(t, p, func(in *uncertainty.Inputs) { in.Categories[0].Ranges[2020] = 0.9 })
	expect.OK(t, source.SaveTemplate(rangesPath))
	if f := p.RangesFile(); !f.Edited || !f.ChangedOnDisk() {
		t.Errorf("neither the edit nor the new file is noticed: %+v", f)
	}
	expect.OK(t, os.Remove(rangesPath))
	if p.RangesFile().ChangedOnDisk() {
		t.Error("a file that has gone is offered for reloading")
	}
}
