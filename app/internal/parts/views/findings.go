package views

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/widgets"
)

// How many findings a banner spells out, and how many a list does.
const (
	inBanner = 2
	InList   = 60
)

// Unplaced gives an error without its places, to be shown beside the field that is the place.
func Unplaced(err error) error {
	texts := lists.Map(study.Findings(err), func(n notice.Notice) string { return n.Text })
	return errors.New(strings.Join(texts[:min(len(texts), inBanner)], "\n"))
}

// Explain gives a failed run's headline, and its causes.
func Explain(err error) (headline string, causes notice.List) {
	none, ok := errors.AsType[*robust.NoOptimumError](err)
	if !ok {
		return "The run could not go on. Mend this, and run it again.", study.Findings(err)
	}
	for _, cause := range none.Causes {
		causes.Errorf(notice.Place{}, "%s", cause)
	}
	if none.Status == robust.Unbounded {
		return "There is no cheapest plan: the model can earn without limit (it is unbounded).", causes
	}
	return "No plan can meet every demand, cap and limit at once (the scenario is infeasible).", causes
}

// Announce puts the first findings in a banner, with a button for the rest. With no findings it hides the banner.
func Announce(w host.Window, b *widgets.Banner, tone widgets.Tone, headline string, list notice.List, actions ...fyne.CanvasObject) {
	if len(list) == 0 {
		b.Clear()
		return
	}
	if len(list) > inBanner {
		all := widgets.NewButton(fmt.Sprintf("Show all %d", len(list)), nil, func() {
			view := NewFindings(w, "")
			view.Set(list)
			w.Dialogs().Show(cmp.Or(headline, "Notes"), 60, widgets.AtLeast(0, 26, view.Content), widgets.Answer{Text: "Close", Primary: true})
		})
		actions = slices.Insert(actions, 0, fyne.CanvasObject(all))
	}
	b.Say(tone, words.Joined("\n", headline, list[:min(len(list), inBanner)].Error()), actions...)
}

// Findings lists findings in full, errors first.
type Findings struct {
	Content        fyne.CanvasObject
	list           notice.List
	shown          host.Latch[string]
	rows, scrolled *fyne.Container
	count          *widgets.Text
	copy           *widgets.Button
	none           string
}

// NewFindings takes what to say when there are none.
func NewFindings(w host.Window, none string) *Findings {
	v := &Findings{rows: widgets.Rows(), count: widgets.NewText(widgets.Muted, ""), none: none}
	v.copy = widgets.NewButton("Copy all", theme.ContentCopyIcon(), func() { w.Clipboard().SetContent(v.list.Error()) }).Quiet()
	v.scrolled = widgets.Rows(v.rows)
	v.Content = widgets.Column(container.NewVScroll(v.scrolled), nil, widgets.Across(v.count, nil, v.copy))
	return v
}

// Lead puts something above the findings, to scroll with them.
func (v *Findings) Lead(o fyne.CanvasObject) { v.scrolled.Objects = []fyne.CanvasObject{o, v.rows} }

// Set changes the findings.
func (v *Findings) Set(list notice.List) {
	if !v.shown.Changed(list.Error()) {
		return
	}
	v.list, v.rows.Objects = nil, nil
	var counts []string
	for _, severity := range []notice.Severity{notice.Error, notice.Warning, notice.Note} {
		if some := list.Only(severity); len(some) > 0 {
			v.list, counts = append(v.list, some...), append(counts, words.Plural(len(some), string(severity)))
		}
	}
	tones := map[notice.Severity]widgets.Tone{notice.Error: widgets.Failure, notice.Warning: widgets.Warning, notice.Note: widgets.Info}
	for _, n := range v.list[:min(len(v.list), InList)] {
		v.rows.Add(Pointed(tones[n.Severity], widgets.NewText(widgets.Body, n.String())))
	}
	if len(list) == 0 {
		v.rows.Add(Pointed(widgets.Success, widgets.NewText(widgets.Body, v.none)))
	} else if len(list) > InList {
		counts = append(counts, fmt.Sprintf("of which the first %d are shown", InList))
	}
	v.count.Set(strings.Join(counts, ", "))
	widgets.SetVisible(v.copy, len(list) > 0)
	v.rows.Refresh()
}

// Pointed sets a text after the symbol of its tone.
func Pointed(tone widgets.Tone, text *widgets.Text) fyne.CanvasObject {
	icon := widgets.Rows(widgets.Margin(0.45, widget.NewIcon(tone.Icon())))
	return widgets.Across(text, []fyne.CanvasObject{icon})
}

// ToneOf is that of the gravest finding.
func ToneOf(list notice.List) widgets.Tone {
	switch {
	case list.Err() != nil:
		return widgets.Failure
	case len(list.Only(notice.Warning)) > 0:
		return widgets.Warning
	case len(list) > 0:
		return widgets.Info
	}
	return widgets.Success
}
