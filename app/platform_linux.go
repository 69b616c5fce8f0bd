package app

import (
	"snapfall/capture"
	"snapfall/capture/x11"
	"snapfall/internal/desktop/bus"
)

// self starts this very program, even after an upgrade has replaced its file.
const self = "/proc/self/exe"

type screen = *x11.Screen

func newScreen() screen { return x11.New() }

func newBriefScreen() screen { return x11.NewBrief() }

type tracker = *x11.Tracker

func track(left func(capture.Still), gone func(token string)) (tracker, error) {
	return x11.Track(left, gone)
}

func prepareDesktop() { bus.ForbidLaunch() }
