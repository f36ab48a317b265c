package widgets

import (
	"fmt"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Style is the part that a text plays.
type Style int

// The styles of text.
const (
	Body Style = iota
	Strong
	Muted
	Heading
	Title
	Fault
)

// drawable replaces the minus sign, which Fyne's own font lacks, by a dash of the same width.
func drawable(text string) string { return strings.ReplaceAll(text, "−", "–") }

// Text is plain text in one style. It is never read as markup.
type Text struct {
	widget.RichText
	segment *widget.TextSegment
}

// NewLine makes a text that does not wrap, and so takes the width that it needs.
func NewLine(style Style, text string) *Text {
	look := widget.RichTextStyleInline
	switch style {
	case Body:
	case Strong:
		look.TextStyle.Bold = true
	case Muted:
		look.ColorName = mutedColour
	case Heading:
		look.SizeName, look.TextStyle.Bold = theme.SizeNameSubHeadingText, true
	case Title:
		look.SizeName, look.TextStyle.Bold = theme.SizeNameHeadingText, true
	case Fault:
		look.ColorName = theme.ColorNameError
	}
	t := &Text{segment: &widget.TextSegment{Text: drawable(text), Style: look}}
	t.Segments, t.Scroll = []widget.RichTextSegment{t.segment}, container.ScrollNone
	t.ExtendBaseWidget(t)
	return t
}

// NewText makes a text that wraps to the width that it is given.
func NewText(style Style, text string) *Text {
	t := NewLine(style, text)
	t.Wrapping = fyne.TextWrapWord
	return t
}

// Clipped keeps the text to one line, which ends in an ellipsis if it is too long.
func (t *Text) Clipped() *Text {
	t.Wrapping, t.Truncation = fyne.TextWrapOff, fyne.TextTruncateEllipsis
	return t
}

// Set changes the text. An empty text is hidden, and takes no room.
func (t *Text) Set(text string) {
	if text = drawable(text); t.segment.Text != text {
		t.segment.Text = text
		t.Refresh()
	}
	SetVisible(t, text != "")
}

// Refusal is an error in whole sentences, to be shown beside what the user typed.
func Refusal(format string, args ...any) error { return fmt.Errorf(format, args...) }

// Tone is how serious a message is.
type Tone int

// The tones of a message.
const (
	Info Tone = iota
	Success
	Warning
	Failure
)

func (t Tone) colour() fyne.ThemeColorName {
	return [...]fyne.ThemeColorName{theme.ColorNamePrimary, theme.ColorNameSuccess, theme.ColorNameWarning, theme.ColorNameError}[t]
}

// Icon is the tone's symbol, so that it is not told by colour alone.
func (t Tone) Icon() fyne.Resource {
	icon := [...]fyne.Resource{theme.InfoIcon(), theme.ConfirmIcon(), theme.WarningIcon(), theme.ErrorIcon()}[t]
	return theme.NewColoredResource(icon, t.colour())
}

// Banner is a message across a page, with the buttons that answer it. It is hidden until it has something to say.
type Banner struct {
	panel
	tone    Tone
	icon    *widget.Icon
	text    *Text
	actions *fyne.Container
}

// NewBanner makes a hidden banner.
func NewBanner() *Banner {
	b := &Banner{icon: widget.NewIcon(nil), text: NewText(Body, ""), actions: container.NewHBox()}
	b.content = Margin(0.3, container.NewBorder(nil, nil, Margin(0.2, b.icon), container.NewCenter(b.actions), b.text))
	b.colours = func() (color.Color, color.Color) { return tint(b.tone.colour(), 0x1c), tint(b.tone.colour(), 0x70) }
	b.Hidden = true
	b.ExtendBaseWidget(b)
	return b
}

// Say shows a message, or hides the banner if the text is empty.
func (b *Banner) Say(tone Tone, text string, actions ...fyne.CanvasObject) {
	b.tone, b.icon.Resource, b.actions.Objects = tone, tone.Icon(), actions
	b.text.Set(text)
	b.Hidden = text == ""
	b.Refresh()
}

// Clear hides the banner.
func (b *Banner) Clear() { b.Say(Info, "") }

// Dismiss makes a button that hides the banner.
func (b *Banner) Dismiss() *Button {
	return NewButton("", theme.CancelIcon(), b.Clear).Quiet()
}
