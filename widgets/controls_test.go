package widgets

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"github.com/ballast-energy/ballast/internal/platform"
	"github.com/ballast-energy/ballast/internal/testkit/uitest"
)

func TestTheSlidersKeysGoToTheNearestStops(t *testing.T) {
	var got []float64
	s := NewSlider([]Stop{{Value: 0}, {Value: 1}, {Value: 10}, {Value: 100}}, func(v float64, _ bool) { got = append(got, v) })
	c := shown(t, s)
	c.Focus(s)
	for _, key := range []fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyEnd, fyne.KeyHome} {
		s.Set(4)
		uitest.Press(c, key)
	}
	if want := []float64{1, 10, 100, 0}; !slices.Equal(got, want) {
		t.Errorf("from 4 the slider went to %v, want %v", got, want)
	}
}

// New objects at every layout would make Fyne repaint an idle window without end.
func TestALayoutAtTheSameSizeKeepsTheObjects(t *testing.T) {
	picker := NewPicker(10, 2, nil)
	picker.Set([]Item{{Text: "One"}}, 0)
	for _, w := range []fyne.Widget{picker, NewTabs(nil, "One"), NewSlider([]Stop{{Value: 0}, {Value: 1}}, nil)} {
		shown(t, w)
		r := test.WidgetRenderer(w)
		before := slices.Clone(r.Objects())
		if r.Layout(w.Size()); len(before) == 0 || !slices.Equal(before, r.Objects()) {
			t.Errorf("%T was drawn afresh", w)
		}
	}
}

func TestAFieldKeepsRefusedTextUntilEscape(t *testing.T) {
	f := NewField("", func(text string) error { return Refusal("No %s.", text) })
	c := shown(t, f)
	f.Set("old")
	uitest.Type(c, f, "new")
	uitest.Press(c, fyne.KeyReturn)
	f.Set("old")
	if got := uitest.Text(f); got != "new No new." {
		t.Errorf("the field shows %q", got)
	}
	if uitest.Press(c, fyne.KeyEscape); uitest.Text(f) != "old" {
		t.Errorf("after Escape it shows %q", uitest.Text(f))
	}
}

func TestTheFileDialogAsksBeforeReplacingAndTouchesNothing(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "plan.xlsx")
	for _, file := range []string{path, filepath.Join(folder, "notes.txt")} {
		if err := os.WriteFile(file, []byte("work"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c, chosen := shown(t, Rows()), ""
	NewDialogs(c).Browse(platform.Request{Purpose: platform.SaveFile, Folder: folder, Name: "plan", Extensions: []string{".xlsx"}}, func(p string) { chosen = p })
	if text := uitest.Text(uitest.Top(c)); !strings.Contains(text, "plan.xlsx") || strings.Contains(text, "notes") {
		t.Errorf("the dialog shows: %s", text)
	}
	if uitest.Press(c, fyne.KeyReturn); chosen != "" {
		t.Error("an existing file was chosen without a question")
	}
	uitest.Press(c, fyne.KeyReturn)
	if data, _ := os.ReadFile(path); chosen != path || string(data) != "work" {
		t.Errorf("%q was chosen, and the file holds %q", chosen, data)
	}
}
