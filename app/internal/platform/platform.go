// Package platform picks the capture back end, and says what this desktop can do.
//
// Each system's file has backends, the ordered list of its back ends. The first one that applies is used, and what
// Lacks says about capturing follows from the interfaces that it has.
package platform

import (
	"snapfall/app/feature"
	"snapfall/capture"
)

// Tracker follows the windows, and reports each as it is left.
type Tracker = capture.Tracker

// OpenScreen returns the screen for a process that keeps running. It connects only when it is used.
func OpenScreen(appID string) Screen {
	return choose(backends()).openScreen(options{appID: appID})
}

// OpenOneshotScreen returns the screen for a process that takes one picture and exits.
func OpenOneshotScreen(appID string) Screen {
	return choose(backends()).openScreen(options{appID: appID, oneshot: true})
}

// Track starts following the windows, for snapshots. It calls left when a window loses the focus, is minimised or
// closes, and gone after it has closed.
func Track(left func(capture.Still), gone func(token string)) (Tracker, error) {
	return choose(backends()).track(left, gone)
}

// Lacks returns what this desktop cannot offer. Every command calls it, so it must be quick.
func Lacks() feature.Lacks { return choose(backends()).lacks() }
