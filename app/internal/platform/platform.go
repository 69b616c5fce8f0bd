// Package platform picks the capture back end, and says what this desktop can do.
package platform

import (
	"context"

	"snapfall/capture"
)

// Each platform's file also has these functions:
//
//	Prepare()         runs before anything else
//	OpenScreen(appID)         a screen for a process that stays
//	OpenBriefScreen(appID)    for one that takes a picture and exits
//	Track(left, gone)        starts a tracker, for snapshots
//	Lacks() feature.Lacks  what this desktop cannot offer; it must be quick
//	SessionName() string     such as "Wayland (sway)"
//	Self() string            the path that starts this very program

// Screen is a capture back end.
type Screen interface {
	capture.Screen
	// Backend names the way in which it takes pictures.
	Backend(ctx context.Context) (string, error)
	// Warm readies it for a first shot, and takes none that the user would notice.
	Warm(ctx context.Context) error
	// Locked reports whether a screen locker covers the screen.
	Locked(ctx context.Context) (bool, error)
	Activate(ctx context.Context, window capture.WindowID) error
	Close()
}

// PermissionAsker is a screen whose desktop may want the user's permission.
type PermissionAsker interface {
	Permission(ctx context.Context) (capture.Permission, error)
	AskPermission(ctx context.Context) error
}

// SessionEnder is a screen whose session can end without the hotkeys telling of it.
type SessionEnder interface{ Ended() bool }

// Tracker follows the windows, and reports each as it is left.
type Tracker interface {
	EachVisible(take func(capture.Still))
	Close()
}
