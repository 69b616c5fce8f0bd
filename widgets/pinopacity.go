package widgets

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

const (
	// A pin's opacity counts in percent. A pin still takes clicks, so it is never so faint that it could be missed.
	opaquePercent   = 100
	faintestPercent = 20
	// percentPerNotch is the step of the wheel, and percentPerClick that of the button.
	percentPerNotch = 10
	percentPerClick = 25

	glyphOpacity assets.Glyph = "M3.5 12a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0zM12 3.5v17M12 8h7.3M12 12h8.3M12 16h7.3"
)

// SetOpacityActions lets the user change the pin's opacity. apply is given a value above 0 and up to 1, and reports
// whether the pin now has it. ctrlHeld reports whether the wheel is meant for the opacity, and not for the zoom.
func (p *Pin) SetOpacityActions(apply func(opacity float64) bool, ctrlHeld func() bool) {
	p.applyOpacity = apply
	p.ctrlHeld = ctrlHeld
}

// PaintWithOpacity paints the picture translucent, for a window whose pixels have alpha. The border stays opaque.
func (p *Pin) PaintWithOpacity(opacity float64) {
	p.paintedOpacity = opacity
	p.Refresh()
}

func (p *Pin) fadeTo(percent float64) {
	if p.applyOpacity == nil {
		return
	}
	percent = max(faintestPercent, min(percent, opaquePercent))
	applied := p.applyOpacity(math.Round(percent) / opaquePercent)
	if applied {
		p.percent = percent
		p.Say(lang.L("Opacity {{.}}", fmt.Sprintf("%.0f%%", percent)))
	}
}

// cycleOpacity goes down to the next of the button's steps, and from the last back to opaque.
func (p *Pin) cycleOpacity() {
	next := percentPerClick * (math.Ceil(p.percent/percentPerClick) - 1)
	if next < faintestPercent {
		next = opaquePercent
	}
	p.fadeTo(next)
}

// reset shows the picture opaque, and at its own size.
func (p *Pin) reset() {
	if p.percent < opaquePercent {
		p.fadeTo(opaquePercent)
	}
	p.zoomTo(1)
}

// keyPercent returns the opacity that a key from 1 to 9 stands for, or 0.
func keyPercent(name fyne.KeyName) float64 {
	if len(name) != 1 || name[0] < '1' || name[0] > '9' {
		return 0
	}
	return 10 * float64(name[0]-'0')
}
