// Package e2e holds the tests that drive the built binary on X11, sway and
// Wine, with real key and pointer events, and compare what it saves with the screen.
//
// SNAPFALL_BINARY names a binary to test in place of a fresh build, and
// SNAPFALL_WALLPAPER a PNG file to use in place of the generated desktop.
// A test on X11 fails if a binary that was built with -race reports a race.
package e2e
