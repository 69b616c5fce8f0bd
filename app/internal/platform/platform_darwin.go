package platform

import (
	"os"

	"golang.org/x/sys/unix"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/native"
)

// Self returns the path that starts this very program.
func Self() string {
	if path, err := os.Executable(); err == nil {
		return path
	}
	return os.Args[0]
}

// OpenScreen returns the screen for a process that stays.
func OpenScreen(string) Screen { return native.Screen{} }

// OpenBriefScreen returns the screen for a process that takes a picture and exits.
func OpenBriefScreen(string) Screen { return native.Screen{} }

// Track starts following the windows, for snapshots.
func Track(func(capture.Still), func(token string)) (Tracker, error) {
	return nil, Lacks().Refuse(feature.Snapshots)
}

// Prepare runs before anything else.
func Prepare() {}

// Lacks returns what this desktop cannot offer. It is quick.
func Lacks() feature.Lacks {
	return feature.Lacks{
		feature.Pointer:   native.ErrNoCursor.Error(),
		feature.Snapshots: "window snapshots are not offered on macOS, which keeps no picture of a closed window",
		feature.Chords:    "on macOS, a hotkey is one key with modifiers; a chord would take watching all typing",
		feature.DragOut:   "dragging a picture out is not ported to macOS; copy and paste it",
		feature.OpenWith:  "choosing a program is not ported to macOS; show the picture in the Finder",
		feature.Mail:      "sending by mail is not ported to macOS; copy the picture and paste it",
	}
}

// SessionName returns the name of the desktop for the doctor.
func SessionName() string {
	if version, err := unix.Sysctl("kern.osproductversion"); err == nil {
		return "macOS " + version
	}
	return "macOS"
}
