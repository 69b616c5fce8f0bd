package app

import (
	"context"

	"snapfall/capture"
)

// Each platform's file also has these functions:
//
//	prepareDesktop()         runs before anything else
//	newScreen(appID)         a screen for a process that stays
//	newBriefScreen(appID)    for one that takes a picture and exits
//	track(left, gone)        starts a tracker, for snapshots
//	lacking() feature.Lacks  what this desktop cannot offer; it must be quick
//	sessionName() string     such as "Wayland (sway)"
//	self() string            the path that starts this very program

// screen is a capture back end.
type screen interface {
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

// permissionAsker is a screen whose desktop may want the user's permission.
type permissionAsker interface {
	Permission(ctx context.Context) (capture.Permission, error)
	AskPermission(ctx context.Context) error
}

// mortal is a screen whose session can end without the hotkeys telling of it.
type mortal interface{ Ended() bool }

// tracker follows the windows, and reports each as it is left.
type tracker interface {
	EachVisible(take func(capture.Still))
	Close()
}
