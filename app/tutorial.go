package app

import (
	"bytes"
	"image"
	_ "image/png" // the tutorial's pictures
	"log"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/ballast-energy/ballast/docs"
	"github.com/ballast-energy/ballast/widgets"
)

var (
	markdownPicture = regexp.MustCompile(`^!\[.*\]\((.+)\)$`)
	// markdownLink leads to another page of the manual, which the window does not hold.
	markdownLink = regexp.MustCompile(`\[([^\]]+)\]\(([^)]+)\)`)
)

// ShowTutorial opens a window of its own, so that the steps can be followed beside it.
func (w *shell) ShowTutorial() {
	if w.tutorial != nil {
		w.tutorial.RequestFocus()
		return
	}
	content, err := tutorialContent()
	if err != nil {
		log.Print(err)
		w.Fail("The tutorial cannot be shown.", err)
		return
	}
	t, scroll := w.app.NewWindow("Ballast tutorial"), container.NewVScroll(widgets.Margin(1, widgets.Readable(52, content)))
	t.SetContent(scroll)
	t.SetOnClosed(func() { w.tutorial = nil })
	t.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if widgets.Page(scroll, scrollingKeys[e.Name]); e.Name == fyne.KeyEscape {
			t.Close()
		}
	})
	t.Resize(fyne.NewSize(startSize.Width/2, min(startSize.Height, w.window.Canvas().Size().Height)))
	t.Show()
	w.tutorial = t
}

func tutorialContent() (fyne.CanvasObject, error) {
	text, err := docs.Tutorial.ReadFile("tutorial.md")
	if err != nil {
		return nil, err
	}
	rows := widgets.Rows()
	for block := range strings.SplitSeq(strings.ReplaceAll(string(text), "\r", ""), "\n\n") {
		found := markdownPicture.FindStringSubmatch(strings.TrimSpace(block))
		if found == nil {
			paragraph := widget.NewRichTextFromMarkdown(markdownLink.ReplaceAllString(block, "$1"))
			paragraph.Wrapping = fyne.TextWrapWord
			rows.Add(paragraph)
			continue
		}
		data, err := docs.Tutorial.ReadFile(found[1])
		if err != nil {
			return nil, err
		}
		picture, _, err := image.Decode(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		rows.Add(widgets.Card(widgets.Illustration(picture)))
	}
	return rows, nil
}
