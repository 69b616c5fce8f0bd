package platform

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/native"
	"snapfall/internal/desktop/dnd"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/launch"
	"snapfall/internal/system/win32"
)

// Self returns the path that starts this very program.
func Self() string {
	path, _ := os.Executable() // Windows always knows
	return path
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
func Prepare() {
	// Or else cobra refuses a start by double click.
	cobra.MousetrapHelpText = ""
	// All coordinates are device pixels. The manifest says so too, but a plain "go build" has none.
	const perMonitorV2 = ^uintptr(3)
	if win32.SetProcessDpiAwarenessContext.Find() == nil {
		win32.Call(win32.SetProcessDpiAwarenessContext, perMonitorV2)
	}
}

// Lacks returns what this desktop cannot offer. It is quick.
func Lacks() feature.Lacks {
	return feature.Lacks{
		feature.Snapshots: "window snapshots are not offered on Windows, which keeps no picture of a window that has closed",
		feature.Chords:    hotkey.ErrNoChords.Error(),
		feature.DragOut:   dnd.ErrUnsupported.Error(),
		feature.Mail:      launch.ErrNoMail.Error(),
	}
}

// SessionName returns the name of the desktop for the doctor.
func SessionName() string {
	return fmt.Sprintf("Windows (build %d)", windows.RtlGetVersion().BuildNumber)
}
