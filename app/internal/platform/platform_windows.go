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

// backends lists the capture back ends in the order in which they are tried.
func backends() []entry {
	return []entry{{
		name: "Windows",
		open: func(options) capture.Backend { return native.Desktop{} },
		reasons: feature.Lacks{
			feature.Snapshots: "window snapshots are not offered on Windows, " +
				"which keeps no image of a window that has closed",
			feature.Chords:  hotkey.ErrNoChords.Error(),
			feature.DragOut: dnd.ErrUnsupported.Error(),
			feature.Mail:    launch.ErrNoMail.Error(),
		},
	}}
}

// Prepare must run before anything else. It allows a start by double click, and makes the process aware of DPI.
func Prepare() {
	// With this text set, cobra refuses a start by double click.
	cobra.MousetrapHelpText = ""
	// All coordinates are device pixels. The manifest says so too, but a plain "go build" has none.
	const perMonitorV2 = ^uintptr(3)
	if win32.SetProcessDpiAwarenessContext.Find() == nil {
		win32.Call(win32.SetProcessDpiAwarenessContext, perMonitorV2)
	}
}

// Self returns a path that starts this program.
func Self() string {
	path, _ := os.Executable() // never fails on Windows
	return path
}

// SessionName names the session for the doctor, such as "Windows (build 22631)".
func SessionName() string {
	return fmt.Sprintf("Windows (build %d)", windows.RtlGetVersion().BuildNumber)
}
