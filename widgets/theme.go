package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// Palette holds the colours of the light or the dark theme. Ink is the colour of text.
type Palette struct {
	Surface, Outline, Accent, Ink color.RGBA
}

// PaletteOf returns the colours of a variant.
func PaletteOf(variant fyne.ThemeVariant) Palette {
	if variant == theme.VariantDark {
		return Palette{Surface: rgb(0x3C4043), Outline: rgb(0x80868B), Accent: rgb(0x8AB4F8), Ink: rgb(0xF1F3F4)}
	}
	return Palette{Surface: rgb(0xF5F5F5), Outline: rgb(0xDADCE0), Accent: rgb(0x4285F4), Ink: rgb(0x3C4043)}
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Colours that Fyne's themes lack.
const (
	// ColorNameWindow is the background of an ordinary window.
	ColorNameWindow fyne.ThemeColorName = "window"
	// ColorNameDivider is a line between the parts of a window.
	ColorNameDivider fyne.ThemeColorName = "divider"
)

// WarmFonts loads the fonts ahead of time. Loading them during an animation would drop frames.
func WarmFonts() { fyne.MeasureText(lang.L("Copy"), labelDP, fyne.TextStyle{}) }

// ThemeOf returns Snapfall's theme, fixed to one variant. Left to itself, Fyne picks the dark one on any desktop
// without a portal.
func ThemeOf(variant fyne.ThemeVariant) fyne.Theme { return appTheme{theme.DefaultTheme(), variant} }

type appTheme struct {
	fyne.Theme
	variant fyne.ThemeVariant
}

func (t appTheme) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	variant := t.variant
	switch name {
	case theme.ColorNameBackground:
		// Fyne clears every window to this, so each window paints its own background.
		return color.Transparent
	case ColorNameWindow:
		return t.lightOrDark(0xFFFFFF, 0x202124)
	case ColorNameDivider, theme.ColorNameSeparator:
		return t.lightOrDark(0xDADCE0, 0x3C4043)
	case theme.ColorNameOverlayBackground, theme.ColorNameMenuBackground:
		return t.lightOrDark(0xFFFFFF, 0x2D2E31)
	case theme.ColorNameButton, theme.ColorNameInputBackground:
		return PaletteOf(variant).Surface
	case theme.ColorNameDisabled:
		return rgb(0x80868B)
	case theme.ColorNameInputBorder:
		return PaletteOf(variant).Outline
	case theme.ColorNameForegroundOnPrimary:
		return t.Color(ColorNameWindow, variant)
	case theme.ColorNamePlaceHolder:
		return t.lightOrDark(0x5F6368, 0xBDC1C6)
	case theme.ColorNamePrimary:
		return PaletteOf(variant).Accent
	case theme.ColorNameForeground:
		return PaletteOf(variant).Ink
	default:
		return t.Theme.Color(name, variant)
	}
}

func (t appTheme) lightOrDark(light, dark uint32) color.RGBA {
	if t.variant == theme.VariantDark {
		return rgb(dark)
	}
	return rgb(light)
}

func (t appTheme) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameInputRadius {
		return cardRadiusDP
	}
	return t.Theme.Size(name)
}
