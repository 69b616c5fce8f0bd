package widgets

import (
	"image"

	"fyne.io/fyne/v2"
)

// Key is a key press. Under a layout without Latin letters, a letter is named as on a US keyboard.
type Key struct {
	Name fyne.KeyName
	Mods fyne.KeyModifier
	// Repeated is set while the key is held.
	Repeated bool
}

// Is reports whether this is the named key with exactly these modifiers.
func (k Key) Is(mods fyne.KeyModifier, name fyne.KeyName) bool {
	return k.Mods == mods && k.Name == name
}

// Arrow returns the direction of an arrow key, or zero for any other.
func (k Key) Arrow() image.Point {
	switch k.Name {
	case fyne.KeyLeft:
		return image.Pt(-1, 0)
	case fyne.KeyRight:
		return image.Pt(1, 0)
	case fyne.KeyUp:
		return image.Pt(0, -1)
	case fyne.KeyDown:
		return image.Pt(0, 1)
	default:
		return image.Point{}
	}
}
