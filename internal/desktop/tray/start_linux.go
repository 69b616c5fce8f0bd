package tray

import "fyne.io/systray"

// host puts up the icon that build describes.
func host(build func()) (remove func()) {
	build()
	// Starting waits on the bus. Its counterpart is never called, because it
	// crashes without a bus; the icon goes when the process ends.
	start, _ := systray.RunWithExternalLoop(nil, nil)
	go start()
	return func() {}
}
