// Package app is Ballast's window: one file a page, around a [study.Project]
// that does the work. Like all of Fyne it belongs to the main goroutine.
package app

import (
	"cmp"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/internal/platform"
	"github.com/ballast-energy/ballast/widgets"
)

// startSize leaves room for a title bar and a task bar on a screen of 1366 by 768.
var startSize = fyne.NewSize(1320, 680)

// pageID is a page's place in the side bar.
type pageID int

const (
	startPage pageID = iota
	modelPage
	uncertaintyPage
	scenariosPage
	budgetPage
	resultsPage
	comparePage
	pageCount
)

// page is built on its first showing in each project, and refreshed after every change while it shows.
type page struct {
	content fyne.CanvasObject
	refresh func()
	// figure, if set, is the page's figure, for the Export command.
	figure *figureView
	// step, if set, turns to the page's next part for 1, and to the one before for -1.
	step func(int)
	// focus, if set, gets the keyboard when the page is turned to, and name when a scenario is added.
	focus widgets.Control
	name  *widgets.Field
}

type pageKind struct {
	name, purpose string
	icon          fyne.Resource
	build         func(*Window) *page
}

func pageKinds() [pageCount]pageKind {
	return [...]pageKind{
		{"Start", "", theme.HomeIcon(), newStartPage},
		{"Model", "The energy system that is planned", modelIcon, newModelPage},
		{"Uncertainty", "Which costs may rise, and how far", theme.QuestionIcon(), newUncertaintyPage},
		{"Scenarios", "The policies and assumptions to try", theme.ListIcon(), newScenariosPage},
		{"Budget Γ", "How much bad luck to plan for", budgetIcon, newBudgetPage},
		{"Results", "What hedging costs, and what it saves", resultsIcon, newResultsPage},
		{"Compare", "Scenarios side by side", compareIcon, newComparePage},
	}
}

// Window shows one project at a time.
type Window struct {
	app     fyne.App
	window  fyne.Window
	dialogs *widgets.Dialogs
	// systemDialog is nil where Ballast draws its own file dialog, and choosing is set while it is open.
	systemDialog platform.Dialog
	choosing     bool
	// home is Ballast's own folder.
	home     string
	settings settings

	frame    *frame
	menu     *menu
	tutorial fyne.Window
	shown    pageID
	pages    [pageCount]*page
	// adrift is set from the turn of a page until a control has the keyboard.
	adrift bool
	// presenting hides the lists at the side, to give a projected figure their room.
	presenting bool

	*session
	// tasks names the work on files that is under way, and pending counts all work on other goroutines.
	tasks   []string
	pending int
}

// New makes the window, on its start page. It keeps its settings, and copies
// of unsaved work, in the folder home.
func New(a fyne.App, home string) *Window {
	w := &Window{app: a, home: home, settings: loadSettings(home), systemDialog: platform.SystemDialog(), session: &session{}}
	a.Settings().SetTheme(w.settings.theme())
	w.window = a.NewWindow("Ballast")
	w.dialogs = widgets.NewDialogs(w.window.Canvas())
	w.frame, w.menu = newFrame(w), newMenu(w)
	w.window.SetMaster()
	w.window.SetPadded(false)
	w.window.SetContent(w.frame.content)
	w.window.SetCloseIntercept(w.quit)
	w.window.SetOnDropped(w.dropped)
	w.window.Canvas().SetOnTypedKey(w.typedKey)
	w.show(startPage)
	w.window.Resize(startSize)
	w.offerRecovery()
	return w
}

// ShowAndRun shows the window, and returns when the user has closed it. It starts no larger than room.
func (w *Window) ShowAndRun(room fyne.Size) {
	w.window.Resize(startSize.Min(room))
	w.window.CenterOnScreen()
	w.window.ShowAndRun()
}

func (w *Window) recoveryFolder() string { return filepath.Join(w.home, "recovery") }

// show turns to a page.
func (w *Window) show(id pageID) {
	if w.project == nil {
		id = startPage
	}
	if id != w.shown {
		w.frame.message.Clear()
		w.frame.status.forget()
	}
	if w.pages[id] == nil {
		w.pages[id] = pageKinds()[id].build(w)
	}
	w.shown = id
	if c := w.window.Canvas(); w.frame.setPage(w.pages[id].content) && c.Focused() != fyne.Focusable(w.frame.pages) {
		c.Unfocus()
		w.adrift = true
	}
	w.refresh()
}

// offerFocus gives the keyboard to the page's main control as soon as that shows, unless the user has put it elsewhere.
func (w *Window) offerFocus() {
	c, control := w.window.Canvas(), w.pages[w.shown].focus
	if w.adrift && control != nil && c.Focused() == nil && c.Overlays().Top() == nil && widgets.OnShow(w.frame.content, control) {
		c.Focus(control)
	}
	w.adrift = w.adrift && c.Focused() == nil
}

// refresh makes all that shows agree with the project.
func (w *Window) refresh() {
	if w.project != nil {
		if _, ok := w.project.Scenario(w.chosen); !ok {
			w.chosen = w.project.Scenarios()[0].ID
		}
	}
	w.pages[w.shown].refresh()
	w.frame.refresh()
	w.menu.refresh()
	widgets.Relayout(w.frame.content)
	w.offerFocus()
	if title := w.title(); title != w.window.Title() {
		w.window.SetTitle(title)
	}
}

func (w *Window) title() string {
	if w.project == nil {
		return "Ballast"
	}
	title := w.project.Name()
	if w.project.Modified() {
		title += " *"
	}
	if w.running() {
		title = "Running: " + title
	}
	return title + " - Ballast"
}

// scrollingKeys give how many pages each key scrolls down.
var scrollingKeys = map[fyne.KeyName]float32{fyne.KeyUp: -0.1, fyne.KeyDown: 0.1, fyne.KeyPageUp: -1, fyne.KeyPageDown: 1, fyne.KeySpace: 1}

// typedKey takes the keys that no control has a use for.
func (w *Window) typedKey(e *fyne.KeyEvent) {
	switch {
	case e.Name == fyne.KeyEscape:
		if !w.dialogs.Escape() && w.presenting {
			w.present(false)
		}
	case e.Name == fyne.KeyPageDown, e.Name == fyne.KeyPageUp:
		widgets.Page(cmp.Or(w.window.Canvas().Overlays().Top(), w.frame.content), scrollingKeys[e.Name])
	case w.dialogs.Any():
	case e.Name == fyne.KeyF1:
		w.showTutorial()
	case e.Name == fyne.KeyF5 && w.canRun():
		w.finishTyping()
		w.runChosen()
	}
}

func (w *Window) present(on bool) {
	w.presenting = on
	w.frame.status.forget()
	w.refresh()
}

// finishTyping makes a field or a cell hand over its text before a command acts.
func (w *Window) finishTyping() { widgets.FinishTyping(w.window.Canvas()) }
