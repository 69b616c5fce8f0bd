package platform

import (
	"os"

	"golang.org/x/sys/unix"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/native"
)

// backends lists the capture back ends in the order in which they are tried.
func backends() []entry {
	return []entry{{
		name:     "macOS",
		open:     func(options) capture.Backend { return native.Desktop{} },
		refusals: capture.Refusals{Cursor: native.ErrNoCursor},
		reasons: feature.Lacks{
			feature.Snapshots: "window snapshots are not offered on macOS, which keeps no image of a closed window",
			feature.Chords:    "on macOS, a shortcut is one key with modifiers; a chord would need to watch all typing",
			feature.DragOut:   "dragging an image out is not ported to macOS; copy and paste it",
			feature.OpenWith:  "choosing a program is not ported to macOS; show the image in the Finder",
			feature.Mail:      "sending by mail is not ported to macOS; copy the image and paste it",
		},
	}}
}

// Prepare must run before anything else. It has nothing to do on macOS.
func Prepare() {}

// Self returns a path that starts this program.
func Self() string {
	path, err := os.Executable()
	if err != nil {
		return os.Args[0]
	}
	return path
}

// SessionName names the session for the doctor, such as "macOS 14.5".
func SessionName() string {
	version, err := unix.Sysctl("kern.osproductversion")
	if err != nil {
		return "macOS"
	}
	return "macOS " + version
}
