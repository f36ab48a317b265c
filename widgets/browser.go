package widgets

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/internal/platform"
)

// browser is a file dialog for systems that have none of their own. Fyne's
// would empty a file before the program could write it safely.
type browser struct {
	platform.Request
	dialogs *Dialogs
	dialog  *Dialog
	chosen  func(path string)

	names []string
	where *Text
	list  *Table
	name  *Field
}

// Browse asks for a file or a folder, and calls chosen unless the user cancels. It touches no file.
func (d *Dialogs) Browse(r platform.Request, chosen func(path string)) {
	b := &browser{Request: r, dialogs: d, chosen: chosen, where: NewText(Strong, "").Clipped(), list: NewPlainTable()}
	b.name = NewField("Type a name or a whole path", func(string) error { return nil })
	b.name.OnEnter = b.accept
	b.list.Empty = "Nothing of this kind is here."
	b.list.OnSelect = func(row int) { b.name.reset(b.names[row]) }
	b.list.OnOpen = func(row int) { b.name.reset(b.names[row]); b.goOn() }
	home, _ := os.UserHomeDir() // without one, the button leads to the current folder
	top := container.NewBorder(nil, nil, container.NewHBox(
		NewButton("Up", theme.MoveUpIcon(), func() { b.enter(filepath.Dir(b.Folder)) }),
		NewButton("Home", theme.HomeIcon(), func() { b.enter(home) })), nil, b.where)
	kinds := NewText(Muted, "")
	if len(r.Extensions) > 0 {
		kinds.Set(r.Kind + ": " + strings.Join(r.Extensions, "  "))
	}
	body := Rows(top, AtLeast(0, 17, b.list), container.NewBorder(nil, nil, Rows(NewLine(Muted, "Name")), nil, b.name), kinds)
	verb := [...]string{platform.OpenFile: "Open", platform.SaveFile: "Save", platform.PickFolder: "Use this folder"}[r.Purpose]
	b.dialog = d.Show(r.Title, 48, body, Cancel(), Answer{Text: verb, Do: b.accept, Primary: true, Stay: true})
	b.enter(r.Folder)
}

// enter lists a folder: its folders, then its files of the kind asked for.
func (b *browser) enter(folder string) {
	folder, _ = filepath.Abs(folder) // on failure ReadDir has the last word
	entries, err := os.ReadDir(folder)
	if err != nil {
		b.name.refuse(Refusal("The folder %s cannot be read. Choose another.", folder))
		return
	}
	var rows [][]Cell
	for _, e := range entries {
		info, err := os.Stat(filepath.Join(folder, e.Name()))
		if err != nil || strings.HasPrefix(e.Name(), ".") || !info.IsDir() && !b.wanted(e.Name()) {
			continue
		}
		kind := "File"
		if info.IsDir() {
			kind = "Folder"
		}
		rows = append(rows, []Cell{{Text: e.Name()}, {Text: kind, Faint: true}, {Text: info.ModTime().Format("2006-01-02 15:04"), Faint: true}})
	}
	slices.SortStableFunc(rows, func(x, y []Cell) int {
		return cmp.Or(cmp.Compare(y[1].Text, x[1].Text), cmp.Compare(strings.ToLower(x[0].Text), strings.ToLower(y[0].Text)))
	})
	b.Folder, b.names = folder, nil
	for _, row := range rows {
		b.names = append(b.names, row[0].Text)
	}
	b.where.Set(folder)
	b.list.Set(nil, nil) // drops the selection
	b.list.Set([]string{"Name", "Kind", "Changed"}, rows)
	b.name.reset(b.Name)
	b.name.Focus(b.dialogs.canvas)
}

func (b *browser) wanted(name string) bool {
	return slices.Contains(b.Extensions, strings.ToLower(filepath.Ext(name)))
}

func (b *browser) path() string {
	path := strings.TrimSpace(b.name.Text())
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return filepath.Join(home, path[1:])
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(b.Folder, path)
}

// goOn enters the folder that is named, or else accepts the file.
func (b *browser) goOn() {
	if info, err := os.Stat(b.path()); err == nil && info.IsDir() {
		b.enter(b.path())
	} else {
		b.accept()
	}
}

func (b *browser) accept() {
	path := b.path()
	info, err := os.Stat(path)
	finish := func() { b.dialog.Close(); b.chosen(path) }
	switch name, exists := filepath.Base(path), err == nil; {
	case b.Purpose == platform.PickFolder && exists && !info.IsDir():
		b.name.refuse(Refusal("%s is a file. Choose a folder, or type a name for a new one.", name))
	case b.Purpose == platform.PickFolder:
		finish()
	case exists && info.IsDir():
		b.enter(path)
	case b.Purpose == platform.OpenFile && !exists:
		b.name.refuse(Refusal("There is no file %s. Check the name.", path))
	case b.Purpose == platform.SaveFile:
		path = b.WithExtension(path)
		b.dialogs.ConfirmReplacing(path, finish)
	default:
		finish()
	}
}

// ConfirmReplacing goes on if nothing is at path, or once the user agrees to write over it.
func (d *Dialogs) ConfirmReplacing(path string, goOn func()) {
	info, err := os.Stat(path)
	if err != nil {
		goOn()
		return
	}
	text := filepath.Dir(path) + " already holds a file of that name."
	if info.IsDir() {
		text = filepath.Dir(path) + " already holds a folder of that name. Files in it with the same names will be replaced."
	}
	d.Ask("Replace "+filepath.Base(path)+"?", text,
		Cancel(), Answer{Text: "Replace", Do: goOn, Primary: true})
}

// ConfirmExtension gives a path from the system's save dialog any extension
// that it lacks. The system has not asked about replacing a file of that new name, so this does.
func (d *Dialogs) ConfirmExtension(r platform.Request, path string, chosen func(path string)) {
	if whole := r.WithExtension(path); whole != path {
		d.ConfirmReplacing(whole, func() { chosen(whole) })
	} else {
		chosen(path)
	}
}
