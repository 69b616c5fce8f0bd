package quartz

import (
	"math"
	"slices"
	"strings"

	"snapfall/capture"
	"snapfall/internal/system/cocoa"
)

// The levels of CGWindowLevel.h.
const (
	desktopIconLevel = math.MinInt32 + 45
	normalLevel      = 0
	dockLevel        = 20
	statusLevel      = 25
	cursorLevel      = math.MaxInt32 - 17
)

// maxToolbarHeight is the height in points up to which an ordinary window is taken for a toolbar or an indicator.
const maxToolbarHeight = 100

func isSystem(w cocoa.Window) bool {
	return w.Bundle == "" || strings.HasPrefix(w.Bundle, "com.apple.")
}

// isWallpaper leaves out other programs' widgets on the desktop, which can be protected like any window.
func isWallpaper(w cocoa.Window) bool { return w.Level < desktopIconLevel && isSystem(w) }

// isOverlay reports a preview, selector or notice of this or another Snapfall process.
func (d Desktop) isOverlay(w cocoa.Window) bool {
	return w.Level >= cocoa.OverlayLevel && (w.Process == d.Self || strings.EqualFold(w.Program, "Snapfall"))
}

// Windows lists all but the wallpaper, the pointer, our overlays and what cannot be seen.
// A window's class is the name of its program, and its instance the bundle identifier.
func (d Desktop) Windows() capture.Windows {
	all := capture.Windows{}
	active := -1
	activeRank := 1
	for _, w := range slices.Backward(d.Stack) {
		invisible := w.Alpha == 0 || d.pixels(w.Frame).Empty()
		if isWallpaper(w) || w.Level >= cursorLevel || d.isOverlay(w) || invisible {
			continue
		}
		window := d.describe(w)
		window.Z = len(all) + 1
		if rank := focusRank(w); w.Process == d.Front && rank >= activeRank {
			active = len(all)
			activeRank = rank
		}
		all = append(all, window)
	}
	if active >= 0 {
		all[active].Active = true
	}
	return all
}

// focusRank says how likely a window of the front program is to have the keyboard, from 0 for never.
// Floating palettes, a full-screen window's toolbar and the sharing indicator all lie above the one that has it.
func focusRank(w cocoa.Window) int {
	kind := kindOf(w)
	switch {
	case kind == capture.Normal && w.Frame.Height > maxToolbarHeight:
		return 3
	case kind == capture.Normal:
		return 2
	case kind == capture.Dialog:
		return 1
	}
	return 0
}

func (d Desktop) describe(w cocoa.Window) capture.Window {
	bounds := d.pixels(w.Frame)
	window := capture.Window{
		ID:       capture.WindowID(w.ID),
		Outer:    capture.WindowID(w.ID),
		Program:  uint32(w.Process),
		Title:    w.Title,
		Class:    w.Program,
		Instance: w.Bundle,
		Kind:     kindOf(w),
		State:    capture.Shown,
		Extent:   bounds,
		Bounds:   bounds,
		Content:  bounds,
		Shape:    capture.Region{bounds},
		Alpha:    true, // every window has round corners, and nothing tells what else shows through it
		Opacity:  w.Alpha,
	}
	if w.Unshared {
		window.Uncaptured = true
		window.Opacity = 0
	}
	// The Dock and Notification Centre have clear windows that fill the screen, which the pointer must not pick.
	window.ClickThrough = isSystem(w) && w.Level > normalLevel && d.fillsScreen(w)
	if window.Kind == capture.Normal && d.fillsScreen(w) {
		window.State = capture.Fullscreen
	}
	return window
}

func kindOf(w cocoa.Window) capture.WindowKind {
	switch {
	case w.Level < normalLevel:
		return capture.Backdrop
	case w.Level == normalLevel:
		return capture.Normal
	case w.Level < dockLevel:
		return capture.Dialog
	case w.Level <= statusLevel:
		return capture.Panel
	}
	return capture.Popup
}

func (d Desktop) fillsScreen(w cocoa.Window) bool {
	return slices.ContainsFunc(d.Screens, func(screen cocoa.Display) bool {
		return d.pixels(screen.Frame).In(d.pixels(w.Frame))
	})
}
