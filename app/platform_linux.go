package app

import (
	"os"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/x11"
	"snapfall/internal/desktop/bus"
)

// self works even after an upgrade has replaced the program's file.
func self() string { return "/proc/self/exe" }

func newScreen() screen { return x11.New() }

func newBriefScreen() screen { return x11.NewBrief() }

func track(left func(capture.Still), gone func(token string)) (tracker, error) {
	return x11.Track(left, gone)
}

func prepareDesktop() { bus.ForbidLaunch() }

func lacking() feature.Lacks { return nil }

func sessionName() string {
	if desktop := os.Getenv("XDG_CURRENT_DESKTOP"); desktop != "" {
		return "X11 (" + desktop + ")"
	}
	return "X11"
}
