package pin

import (
	"errors"

	"fyne.io/fyne/v2/lang"
)

// windowFader is a ui.Desktop whose pins are windows, which only it can make translucent.
// On any other they are surfaces, and a pin paints itself so.
type windowFader interface {
	// SetOpacity reports false if the desktop cannot do it.
	SetOpacity(handle uintptr, opacity float64) bool
}

// ctrlWatcher is a ui.Desktop that knows of the Ctrl key also while the pin lacks the focus.
type ctrlWatcher interface{ CtrlHeld() bool }

// setOpacity reports whether the pin now has that opacity. If it cannot, the user is told why, once for each pin.
func (p *pin) setOpacity(opacity float64) bool {
	fader, isWindow := p.desktop.(windowFader)
	if !isWindow {
		p.window.Root.HideBackground()
		p.view.PaintWithOpacity(opacity)
		return true
	}
	changed := fader.SetOpacity(p.window.Native.Handle(), opacity)
	if changed {
		return true
	}
	p.view.Say(lang.L("No compositor"))
	if !p.toldOfCompositor {
		p.toldOfCompositor = true
		reason := lang.L("A pin can be translucent only with a compositor. Turn on your desktop's, or start picom.")
		p.window.Go(func() { p.backend.Tell(errors.New(reason)) })
	}
	return false
}

func (p *pin) ctrlHeld() bool {
	if watcher, ok := p.desktop.(ctrlWatcher); ok {
		return watcher.CtrlHeld()
	}
	return p.window.Native.HeldKeys().Ctrl
}
