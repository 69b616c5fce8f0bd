package app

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

func self() string {
	path, _ := os.Executable() // Windows always knows
	return path
}

func newScreen(string) screen { return native.Screen{} }

func newBriefScreen(string) screen { return native.Screen{} }

func track(func(capture.Still), func(token string)) (tracker, error) {
	return nil, lacking().Refuse(feature.Snapshots)
}

func prepareDesktop() {
	// Or else cobra refuses a start by double click.
	cobra.MousetrapHelpText = ""
	// All coordinates are device pixels. The manifest says so too, but a plain "go build" has none.
	const perMonitorV2 = ^uintptr(3)
	if win32.SetProcessDpiAwarenessContext.Find() == nil {
		win32.Call(win32.SetProcessDpiAwarenessContext, perMonitorV2)
	}
}

func lacking() feature.Lacks {
	return feature.Lacks{
		feature.Snapshots: "window snapshots are not offered on Windows, which keeps no picture of a window that has closed",
		feature.Chords:    hotkey.ErrNoChords.Error(),
		feature.DragOut:   dnd.ErrUnsupported.Error(),
		feature.Mail:      launch.ErrNoMail.Error(),
	}
}

func sessionName() string {
	return fmt.Sprintf("Windows (build %d)", windows.RtlGetVersion().BuildNumber)
}
