package app

import (
	"snapfall/capture/x11"
	"snapfall/internal/desktop/bus"
)

// self starts this very program, even after an upgrade has replaced its file.
const self = "/proc/self/exe"

type screen = *x11.Screen

func newScreen() screen { return x11.New() }

func newBriefScreen() screen { return x11.NewBrief() }

func prepareDesktop() { bus.ForbidLaunch() }
