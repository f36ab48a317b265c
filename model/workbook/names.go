package workbook

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
)

// names is the declared names of one kind.
type names struct {
	kind, sheet string
	all         []string
	exact       map[string]bool
	folded      map[string][]string
	// unread is set if their sheet could not be read. That has been reported, so no name is then called unknown.
	unread bool
}

func newNames(kind, declaredIn string) *names {
	return &names{kind: kind, sheet: declaredIn, exact: map[string]bool{}, folded: map[string][]string{}}
}

// add declares a name, and reports whether it is new.
func (n *names) add(name string) bool {
	if n.exact[name] {
		return false
	}
	n.all, n.exact[name] = append(n.all, name), true
	n.folded[sheet.Fold(name)] = append(n.folded[sheet.Fold(name)], name)
	return true
}

// adopt declares a name unless it is one that is known already, and returns it as first spelt.
func (n *names) adopt(typed string) string {
	if name, ok := find(typed, n); ok {
		return name
	}
	n.add(typed)
	return typed
}

// find gives the declared name that was typed: the very same, or else the only one that differs in case or spacing.
func find(typed string, among ...*names) (string, bool) {
	for _, n := range among {
		if n.exact[typed] {
			return typed, true
		}
	}
	if fits := fitting(typed, among); len(fits) == 1 {
		return fits[0], true
	}
	return "", false
}

func fitting(typed string, among []*names) []string {
	var fits []string
	for _, n := range among {
		fits = append(fits, n.folded[sheet.Fold(typed)]...)
	}
	slices.Sort(fits)
	return slices.Compact(fits)
}

// resolve is [find], but reports at c a name that it cannot find.
func (r *reader) resolve(c sheet.Cell, typed string, among ...*names) (string, bool) {
	if name, ok := find(typed, among...); ok || among[0].unread {
		return name, ok
	}
	if fits := fitting(typed, among); len(fits) > 1 {
		c.Errorf("%q could be %q or %q. Write it exactly as it is declared.", sheet.Shorten(typed), fits[0], fits[1])
		return "", false
	}
	hint := ""
	for _, n := range among {
		if hint == "" {
			hint = r.book.Suggest(typed, n.all)
		}
	}
	c.Errorf("There is no %s named %q.%s Correct it, or add it to the %s sheet.", among[0].kind, sheet.Shorten(typed), hint, among[0].sheet)
	return "", false
}

// joined resolves a name, or else several with a joint between them.
func (r *reader) joined(c sheet.Cell, typed, joint string, each func(string) (string, bool), whole ...*names) (string, bool) {
	if name, ok := find(typed, whole...); ok {
		return name, true
	}
	parts, ok := strings.Split(typed, joint), true
	if len(parts) == 1 {
		return r.resolve(c, typed, whole...)
	}
	for i, part := range parts {
		name, found := each(strings.TrimSpace(part))
		parts[i], ok = name, ok && found
	}
	return strings.Join(parts, joint), ok
}

// region resolves a region, or the "A-B" of a trade technology.
func (r *reader) region(c sheet.Cell, typed string) (string, bool) {
	return r.joined(c, typed, "-", func(part string) (string, bool) { return r.resolve(c, part, r.regions) }, r.regions)
}

// regionSet also resolves "global" and "A+B".
func (r *reader) regionSet(c sheet.Cell, typed string) (string, bool) {
	switch _, declared := find(typed, r.regions); {
	case !declared && amongHeaders(typed, []string{model.Global, model.AnyText}):
		return model.Global, true
	case strings.Contains(typed, "+"):
		return r.joined(c, typed, "+", func(part string) (string, bool) { return r.region(c, part) }, r.regions)
	}
	return r.region(c, typed)
}

// boundWords are the ways in which people write a bound.
var boundWords = map[model.Bound][]string{
	model.AtMost:  {string(model.AtMost), "max", "maximum", "<=", "≤", "le", "upper"},
	model.AtLeast: {string(model.AtLeast), "min", "minimum", ">=", "≥", "ge", "lower"},
	model.Exactly: {string(model.Exactly), "=", "==", "e", "eq", "equal", "fixed"},
}

var bounds = []model.Bound{model.AtMost, model.AtLeast, model.Exactly}

func readBound(c sheet.Cell) (string, bool) {
	for _, b := range bounds {
		if amongHeaders(c.Text(), boundWords[b]) {
			return string(b), true
		}
	}
	b, ok := sheet.Choice(c, bounds...)
	return string(b), ok
}

// name reads a cell of a key column that holds names.
func (r *reader) name(table model.Table, column model.Column, c sheet.Cell) (string, bool) {
	typed, ok := c.Name()
	if !ok {
		return "", false
	}
	switch column.Domain {
	case model.InRegions:
		return r.region(c, typed)
	case model.InRegionSets:
		return r.regionSet(c, typed)
	case model.InSeasons:
		return r.resolve(c, typed, r.seasons)
	case model.InSeasonsOrSteps:
		return r.resolve(c, typed, r.seasons, r.steps)
	case model.InTimes:
		return r.resolve(c, typed, r.times)
	case model.InTechnologies:
		return r.resolve(c, typed, r.technologies)
	case model.InTechnologySets:
		return r.joined(c, typed, "+", func(part string) (string, bool) { return r.resolve(c, part, r.technologies) }, r.technologies, r.groups)
	case model.InBounds:
		return readBound(c)
	case model.InLabels:
		return typed, true
	case model.InNewNames:
		if table == model.GroupMember {
			return r.groups.adopt(typed), true
		}
		return r.steps.adopt(typed), true
	default:
		return r.resolve(c, typed, r.commodities)
	}
}

// readKey fills one field of k from its cell.
func (r *reader) readKey(table model.Table, column model.Column, c sheet.Cell, k *model.Key) (ok bool) {
	every := column.Optional && (c.Blank() || amongHeaders(c.Text(), []string{model.AnyText, "any", "*", allYears}))
	switch {
	case column.IsYear() && every:
		*column.Year(k), ok = model.AnyYear, true
	case column.IsYear():
		*column.Year(k), ok = c.Year()
	case every && !r.regions.exact[c.Text()] && !r.technologies.exact[c.Text()]:
		ok = true
	case isRegion(column) && c.Blank() && len(r.m.Regions) <= 1:
		*column.Name(k), ok = strings.Join(r.m.Regions, ""), true
	default:
		*column.Name(k), ok = r.name(table, column, c)
	}
	return ok
}

func isRegion(c model.Column) bool {
	return c.Domain == model.InRegions || c.Domain == model.InRegionSets
}
