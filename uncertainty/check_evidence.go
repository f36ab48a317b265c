package uncertainty

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
)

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
	case e.Low != nil && (!finite(*e.Low) || needs(byProjection) || e.Reference == nil && needs(byPeak)):
		fault("has a Low that gives no fall. Give it as a cost beside a Reference, under C1, C2, C5 or C6, or type the fall into Falls.")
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
		case e.Criterion != byClass && (!sameNumber(earlier.High, e.High) || !sameNumber(earlier.Low, e.Low) || !sameNumber(earlier.Reference, e.Reference)):
			notices.Errorf(e.At, "The %s evidence for %q has other figures for the same scenario and year in %s. Keep one, or name their scenarios apart.",
				e.Criterion, e.Category, other(earlier.At))
		}
	}
}

func sameNumber(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
