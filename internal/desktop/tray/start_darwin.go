package tray

import (
	"fyne.io/systray"

	"snapfall/internal/system/cocoa"
)

// host puts up the icon that build describes, once the toolkit has started
// AppKit. Here systray drops whatever it is told before it starts.
func (*Tray) host(build func()) (remove func()) {
	cocoa.Later(func() {
		start, _ := systray.RunWithExternalLoop(nil, nil)
		start()
		build()
		systray.SetTitle("") // it would stand beside the icon
	})
	return func() {} // the icon goes when the process ends
}
