package uncertainty

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/sheet"
	"github.com/ballast-energy/ballast/notice"
)

// maxRange is a rise of a million times. No cost is so uncertain, and a solver could not price it.
const maxRange = 1e6

// other points a message at a second row, which has no place if it was typed in the window.
func other(at notice.Place) string {
	at.File = ""
	if at == (notice.Place{}) {
		return "another row"
	}
	return at.String()
}

// rowOf widens a place to its row, for a fault that is in another of the row's cells.
func rowOf(at notice.Place) notice.Place {
	if at.Row > 0 {
		at.Cell = ""
	}
	return at
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func sameNumber(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

// Check lists the errors that need no model to be seen. [Resolve] finds these and the rest.
func (in *Inputs) Check() notice.List {
	notices := &notice.List{}
	in.checkCategories(notices)
	categories := in.categoryNames()
	known := func(at notice.Place, category string) {
		if _, ok := categories.find(category); !ok {
			notices.Errorf(at, "There is no category %q in Ranges. Add it there, or correct the name.%s", category, categories.suggest(category))
		}
	}
	for _, m := range in.Members {
		known(m.At, m.Category)
		if strings.TrimSpace(m.Technology) == "" {
			notices.Errorf(m.At, "A member of %q names no technology. Give a name or a pattern, or delete the row.", m.Category)
		}
	}
	for _, w := range in.WorstCases {
		checkKind(notices, w.At, w.Technology, w.Kind)
		if !finite(w.Cost) {
			notices.Errorf(w.At, "The worst case of %q in %d is not a number. Give a cost in the model's own units.", w.Technology, w.Year)
		}
	}
	for _, e := range in.Evidence {
		known(e.At, e.Category)
		e.check(notices)
	}
	for _, o := range in.History {
		known(o.At, o.Category)
	}
	in.checkRepeatedEvidence(notices)
	in.checkHistory(notices)
	in.checkCharts(notices)
	return *notices
}

func (in *Inputs) checkCategories(notices *notice.List) {
	first := map[string]Category{}
	for _, c := range in.Categories {
		name := sheet.Fold(c.Name)
		if name == "" {
			notices.Errorf(c.At, "A category has no name. Give it one, or delete it.")
		} else if earlier, seen := first[name]; seen {
			notices.Errorf(c.At, "The category %q is also in %s. Delete one, or give each a name of its own.", c.Name, other(earlier.At))
		} else {
			first[name] = c
		}
		checkKind(notices, c.At, c.Name, c.Kind)
		if c.Autocorrelation != nil {
			keep(notices, CheckAutocorrelation(c.At, c.Name, *c.Autocorrelation))
		}
		for _, year := range slices.Sorted(maps.Keys(c.Ranges)) {
			keep(notices, CheckRange(c.At, c.Name, year, c.Ranges[year]))
		}
	}
}

func checkKind(notices *notice.List, at notice.Place, of string, kind Kind) {
	if kind != Investment && kind != Fuel {
		notices.Errorf(at, "The kind of %q is %q. Make it investment or fuel.", of, sheet.Shorten(string(kind)))
	}
}

// CheckAutocorrelation returns a bad-input error, at that place, unless rho can be a category's autocorrelation.
func CheckAutocorrelation(at notice.Place, category string, rho float64) error {
	if rho >= 0 && rho <= 1 {
		return nil
	}
	return notice.Bad(at, "The autocorrelation of %q is %g. Give a number from 0 (a shock is gone five years later) to 1 (it lasts for ever).", category, rho)
}

// CheckRange returns a bad-input error, at that place, unless rise can be a category's range in a year.
func CheckRange(at notice.Place, category string, year int, rise float64) error {
	switch {
	case rise < 0:
		return notice.Bad(at, "The range of %q in %d is %.4g%%, which puts its worst case below nominal. Give a rise of 0 or more.", category, year, 100*rise)
	case !(rise <= maxRange):
		return notice.Bad(at, "The range of %q in %d is too large to use. Give the rise over nominal, such as 20%%.", category, year)
	}
	return nil
}

func keep(notices *notice.List, err error) {
	list, _ := errors.AsType[notice.List](err)
	*notices = append(*notices, list...)
}

func (in *Inputs) checkHistory(notices *notice.List) {
	type key struct {
		category string
		year     int
	}
	first := map[key]Observation{}
	for _, o := range in.History {
		k := key{sheet.Fold(o.Category), o.Year}
		switch earlier, seen := first[k]; {
		case !finite(o.Value):
			notices.Errorf(o.At, "The history of %q in %d is not a number. Give a cost, or delete the row.", o.Category, o.Year)
		case !seen:
			first[k] = o
		case earlier.Value != o.Value:
			notices.Errorf(o.At, "The history of %q in %d is %g here but %g in %s. Keep one.", o.Category, o.Year, o.Value, earlier.Value, other(earlier.At))
		}
	}
}

// check finds what a row of evidence lacks for its criterion.
func (e Evidence) check(notices *notice.List) {
	fault := func(text string) {
		notices.Errorf(e.At, "The %s evidence for %q %s", e.Criterion, e.Category, text)
	}
	needs := func(criteria ...string) bool { return slices.Contains(criteria, e.Criterion) }
	switch {
	case !needs(Criteria()...):
		notices.Errorf(e.At, "The criterion of the evidence for %q is %q. Make it one of C1 to C6.", e.Category, sheet.Shorten(e.Criterion))
	case needs(byClass):
		if strings.TrimSpace(e.Scenario) == "" {
			fault("names no class. Under Scenario, write mature or the category to borrow from.")
		}
	case e.Reference != nil && (!finite(*e.Reference) || *e.Reference == 0):
		fault("has a Reference that no rise can be measured from. Give a cost other than 0.")
	case e.High != nil && !finite(*e.High), e.High == nil && (e.Reference == nil || !needs(byOutlook, byPeak)):
		fault("has no High. Give the high cost, or delete the row.")
	case e.Reference == nil && needs(byBaseline, byPublished):
		fault("has no Reference. Give the cost that High is compared with; for a rise of 20%, 100 and 120 will do.")
	case e.Year == 0 && needs(byBaseline, byProjection, byOutlook):
		fault("has no Year. Give the year that its figures are for.")
	}
}

// checkRepeatedEvidence refuses two values for one figure. Under C3 and C6 many figures for a year are the rule.
func (in *Inputs) checkRepeatedEvidence(notices *notice.List) {
	type key struct {
		category, criterion, scenario string
		year                          int
	}
	first := map[key]Evidence{}
	for _, e := range in.Evidence {
		k := key{sheet.Fold(e.Category), e.Criterion, sheet.Fold(e.Scenario), e.Year}
		if e.Criterion == byClass {
			k.scenario, k.year = "", 0
		}
		switch earlier, seen := first[k]; {
		case e.Criterion == byProjection || e.Criterion == byPeak:
		case !seen:
			first[k] = e
		case e.Criterion == byClass && sheet.Fold(earlier.Scenario) != sheet.Fold(e.Scenario):
			notices.Errorf(e.At, "The class of %q is %q here but %q in %s. Keep one.", e.Category, e.Scenario, earlier.Scenario, other(earlier.At))
		case e.Criterion != byClass && (!sameNumber(earlier.High, e.High) || !sameNumber(earlier.Reference, e.Reference)):
			notices.Errorf(e.At, "The %s evidence for %q has other figures for the same scenario and year in %s. Keep one, or name their scenarios apart.",
				e.Criterion, e.Category, other(earlier.At))
		}
	}
}
