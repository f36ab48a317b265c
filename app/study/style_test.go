package study

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/reports"
)

func TestAStyleIsSavedAndUndone(t *testing.T) {
	t.Parallel()
	p, err := Example()
	expect.OK(t, err)
	style := reports.Style{Energy: "TWh", Mass: "kt", Titles: map[string]string{"frontier": "Our options"}}
	if p.SetStyle(reports.Style{Energy: "barrels"}) == nil {
		t.Error("an unknown unit was taken")
	}
	expect.OK(t, p.SetStyle(style))
	path := filepath.Join(t.TempDir(), "styled"+Extension)
	expect.OK(t, p.Save(path))
	opened, _, err := Open(path)
	expect.OK(t, err)
	if !reflect.DeepEqual(opened.Style(), style) {
		t.Errorf("the project opens with %+v", opened.Style())
	}
	if p.Undo(); !reflect.DeepEqual(p.Style(), reports.Style{}) {
		t.Errorf("undo leaves %+v", p.Style())
	}
}
