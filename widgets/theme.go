// Package widgets holds the reusable parts of Ballast's window. They know
// nothing of energy, and like all of Fyne they belong to the main goroutine.
package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Shade chooses between light and dark.
type Shade string

// The shades. Any other value follows the system.
const (
	Light Shade = "light"
	Dark  Shade = "dark"
)

// Theme is the window's look.
type Theme struct {
	Shade Shade
	// Zoom multiplies every size; 0 means 1.
	Zoom float32
}

// The roles that Fyne's own colour names play here, so that these widgets work under any theme.
const (
	cardColour  = theme.ColorNameMenuBackground
	mutedColour = theme.ColorNamePlaceHolder
)

// palette gives each colour as 0xRRGGBBAA, in the light shade and in the dark.
var palette = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xf2f4f7ff, 0x15181dff},
	cardColour:                         {0xffffffff, 0x1e2228ff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x252a32ff},
	theme.ColorNameForeground:          {0x1c2530ff, 0xe8ebefff},
	mutedColour:                        {0x5b6775ff, 0x9ea8b4ff},
	theme.ColorNameDisabled:            {0x98a2aeff, 0x69727dff},
	theme.ColorNameButton:              {0xe0e6edff, 0x323944ff},
	theme.ColorNameDisabledButton:      {0xeaedf1ff, 0x242930ff},
	theme.ColorNameInputBackground:     {0xf9fafcff, 0x292e36ff},
	theme.ColorNameInputBorder:         {0xb9c2cdff, 0x4b5461ff},
	theme.ColorNameHeaderBackground:    {0xe9edf2ff, 0x2b313aff},
	theme.ColorNameSeparator:           {0xdbe0e7ff, 0x343b45ff},
	theme.ColorNamePrimary:             {0x1f66a8ff, 0x6cb2f0ff},
	theme.ColorNameHyperlink:           {0x1f66a8ff, 0x6cb2f0ff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0d1b29ff},
	theme.ColorNameFocus:               {0x4d9be655, 0x6cb2f055},
	theme.ColorNameSelection:           {0x4d9be638, 0x6cb2f038},
	theme.ColorNameError:               {0xb92b27ff, 0xff8a80ff},
	theme.ColorNameWarning:             {0xa35f00ff, 0xf5b335ff},
	theme.ColorNameSuccess:             {0x1e7a46ff, 0x6fd39aff},
	theme.ColorNameScrollBar:           {0x5b677588, 0x9ea8b488},
	theme.ColorNameShadow:              {0x0a142028, 0x00000066},
}

// textAlpha is opaque to the eye. Fyne draws a menu's shortcuts with the low byte
// of 95% of it, which is legible, where that of 0xffff would be all but invisible.
const textAlpha = 0xff70

// sizes are those that differ from Fyne's: a little tighter, to suit a laptop's screen.
var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameInnerPadding:   6,
	theme.SizeNameHeadingText:    22,
	theme.SizeNameSubHeadingText: 17,
	theme.SizeNameCaptionText:    12,
	theme.SizeNameInlineIcon:     18,
	theme.SizeNameScrollBarSmall: 5,
}

// Color implements [fyne.Theme].
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.Shade {
	case Light:
		variant = theme.VariantLight
	case Dark:
		variant = theme.VariantDark
	}
	both, ok := palette[name]
	if !ok {
		return theme.DefaultTheme().Color(name, variant)
	}
	c := both[0]
	if variant == theme.VariantDark {
		c = both[1]
	}
	plain := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name == theme.ColorNameForeground {
		r, g, b, _ := plain.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: textAlpha}
	}
	return plain
}

// Size implements [fyne.Theme].
func (t Theme) Size(name fyne.ThemeSizeName) float32 {
	size, ok := sizes[name]
	if !ok {
		size = theme.DefaultTheme().Size(name)
	}
	if t.Zoom > 0 {
		size *= t.Zoom
	}
	return size
}

// Font implements [fyne.Theme].
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon implements [fyne.Theme].
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// em is a length in text heights, which follows the zoom.
func em(n float32) float32 { return n * theme.TextSize() }

// zoom is how much larger than usual the text is.
func zoom() float32 { return theme.TextSize() / theme.DefaultTheme().Size(theme.SizeNameText) }

func isDark() bool {
	return color.GrayModel.Convert(theme.Color(theme.ColorNameBackground)).(color.Gray).Y < 0x80
}

// tint is a theme colour, mostly transparent.
func tint(name fyne.ThemeColorName, alpha uint8) color.Color {
	c := color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
	c.A = alpha
	return c
}
