package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/notice"
)

// Cell is one number of a model's tables.
type Cell struct {
	Table Table `json:"table"`
	Key   Key   `json:"key"`
}

// RowText names a cell's row by its keys, as the tables show them: "RH, 2010".
func (m *Model) RowText(c Cell) string {
	var parts []string
	for _, col := range m.Schema(c.Table).Keys {
		if text := col.Text(c.Key); text != AnyText && (col.Header != colRegion.Header || len(m.Regions) > 1) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, ", ")
}

// CellEdit sets one number of a table, adding its row if need be. With no Value it removes the row.
type CellEdit struct {
	Table Table `json:"table"`
	// Keys are in the order of the table's columns. The region of a model that
	// has one may be left out, and so may all the optional columns together.
	Keys  []string `json:"keys"`
	Value *float64 `json:"value,omitempty"`
	// Seed is set to change the second number of a growth limit.
	Seed bool `json:"seed,omitempty"`
}

// EditCell makes the edit that gives a cell a value or, with nil, none.
func (m *Model) EditCell(c Cell, value *float64) CellEdit {
	e := CellEdit{Table: c.Table, Value: value}
	for _, col := range m.Schema(c.Table).Keys {
		if col.Header != colRegion.Header || len(m.Regions) > 1 || col.Text(c.Key) != m.Regions[0] {
			e.Keys = append(e.Keys, col.Text(c.Key))
		}
	}
	return e
}

// SameCell reports whether two edits name one cell in the same way, so that the later can replace the earlier.
func (e CellEdit) SameCell(other CellEdit) bool {
	return e.Table == other.Table && e.Seed == other.Seed && slices.Equal(e.Keys, other.Keys)
}

// String describes the edit in a phrase.
func (e CellEdit) String() string {
	text := string(e.Table)
	if keys := slices.DeleteFunc(slices.Clone(e.Keys), func(k string) bool { return k == AnyText }); len(keys) > 0 {
		text += " (" + strings.Join(keys, ", ") + ")"
	}
	switch {
	case e.Value == nil:
		return text + " removed"
	case e.Seed:
		text += ": seed"
	}
	return text + " set to " + editNumber(*e.Value)
}

func (ed *editor) cell(e CellEdit, at notice.Place) {
	s, ok := ed.editableTable(e.Table, at)
	if !ok {
		return
	}
	key, ok := ed.cellKey(s, e.Keys, at)
	if !ok {
		return
	}
	if e.Value != nil && !isFinite(*e.Value) || e.Seed && (s.Seed == "" || e.Value == nil) {
		ed.notes.Errorf(at, "This gives %s no number that it can take. Give an ordinary one.", s.Table)
		return
	}
	old := ed.drop(s.Table, func(r Row) bool { return r.Key == key })
	row := Row{Key: key}
	if len(old) > 0 {
		row = old[len(old)-1]
	}
	switch row.At = at; {
	case e.Value == nil && len(old) == 0:
		ed.notes.Warnf(at, "This changes nothing: %s has no such row.", s.Table)
	case e.Value == nil:
	case e.Seed:
		row.Seed = *e.Value
		ed.m.Add(s.Table, row)
	default:
		row.Value = *e.Value
		ed.m.Add(s.Table, row)
	}
	if s.Table == Lifetime || s.Table == LoanRate || s.Table == RegionalRate {
		// Factors that came ready made rest on the old life and rates.
		for _, t := range []Table{RecoveryFactor, AnnuityFactor} {
			ed.drop(t, func(r Row) bool { return r.Region == key.Region && (r.Tech == key.Tech || key.Tech == "") })
		}
	}
}

func (ed *editor) editableTable(name Table, at notice.Place) (Schema, bool) {
	var names []string
	for _, s := range ed.m.Schemas() {
		if s.Value != "" {
			names = append(names, string(s.Table))
		}
	}
	found := ed.pickOne(string(name), "table of numbers", names, at)
	return ed.m.Schema(Table(found)), found != ""
}

// cellKey reads the keys of a cell. Whether its names are declared is for [Model.Check] to say.
func (ed *editor) cellKey(s Schema, texts []string, at notice.Place) (key Key, ok bool) {
	soleRegion := func(c Column) bool { return c.Header == colRegion.Header && len(ed.m.Regions) == 1 && !c.Optional }
	optional := func(c Column) bool { return c.Optional }
	without := func(columns []Column, drop func(Column) bool) []Column {
		return slices.DeleteFunc(slices.Clone(columns), drop)
	}
	short := without(s.Keys, soleRegion)
	forms := [][]Column{short, s.Keys, without(short, optional), without(s.Keys, optional)}
	if len(short) < len(s.Keys) && len(texts) > 0 && texts[0] == ed.m.Regions[0] {
		forms = [][]Column{s.Keys, forms[3], short, forms[2]}
	}
	form := slices.IndexFunc(forms, func(f []Column) bool { return len(f) == len(texts) })
	if form < 0 {
		var headers []string
		for _, c := range short {
			headers = append(headers, c.Header)
		}
		ed.notes.Errorf(at, "A cell of %s is named by: %s. Give those, in that order.", s.Table, strings.Join(headers, ", "))
		return key, false
	}
	for _, c := range s.Keys {
		text := AnyText
		if i := slices.IndexFunc(forms[form], func(given Column) bool { return given.Header == c.Header }); i >= 0 {
			text = strings.TrimSpace(texts[i])
		} else if soleRegion(c) {
			text = ed.m.Regions[0]
		}
		every := c.Optional && strings.EqualFold(text, AnyText)
		year, err := strconv.Atoi(text)
		switch {
		case !c.IsYear() && !every:
			*c.Name(&key) = text
		case !c.IsYear():
		case every:
			*c.Year(&key) = AnyYear
		case err == nil && year >= 0:
			*c.Year(&key) = year
		default:
			ed.notes.Errorf(at, "%q stands where %s has its %s. Give a year there.", text, s.Table, strings.ToLower(c.Header))
			return key, false
		}
	}
	return key, true
}
