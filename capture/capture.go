// Package capture takes screenshots through a back end. It defines what is on a desktop (displays, windows, regions,
// frames) and the interfaces of back ends, and composes pictures in which windows are left out or protected.
//
// All coordinates are device pixels on the desktop. Where a compositor scales
// displays differently, they are the pixels of the densest; see Display.Pixels.
package capture

import "errors"

// Screen is a desktop that screenshots can be taken of: a Backend with every method that Photograph may call, of which
// some may refuse. Adapt makes one of any back end. Listing and reading windows and the wallpaper need
// Abilities.Windows.
//
// Every picture that it returns has its place on the desktop as its bounds, and belongs to the caller.
type Screen interface {
	Backend
	AbilityReporter
	CursorReader
	WindowLister
	WindowGrabber
	WallpaperGrabber
}

// Abilities is what a back end can do on this desktop, now.
type Abilities struct {
	// Windows is set if it knows where the windows are, which is needed to protect one.
	Windows bool
	// Covered is set if it can read a window that is covered or off the screen.
	Covered bool
	// Blended is set if a compositor draws the screen, so that windows can be
	// seen through and may linger after they have closed.
	Blended bool
	// SeeThrough is set if that compositor may make any window or frame translucent without telling other programs.
	SeeThrough bool
}

// Part is a region of a window.
type Part struct {
	Window Window
	Region Region
}

// ErrChanged is returned by GrabWindows when a window has closed or changed its size since it was listed.
var ErrChanged = errors.New("a window closed or changed while it was being captured; try again")

// ErrScreenOnly is returned by GrabWindows when a window's pixels can be had only as the screen shows them.
var ErrScreenOnly = errors.New("this desktop gives a window only as the screen shows it")
