package tray

import (
	"fyne.io/systray"

	"snapfall/internal/system/cocoa"
)

// start shows the icon that build sets up, once Fyne has started AppKit. On macOS, systray ignores all calls before
// that.
func (*Tray) start(build func()) (remove func()) {
	cocoa.OnMainAsync(func() {
		start, _ := systray.RunWithExternalLoop(nil, nil)
		start()
		build()
		systray.SetTitle("") // it would stand beside the icon
	})
	return func() {} // the icon goes when the process ends
}
