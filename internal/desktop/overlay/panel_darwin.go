package overlay

import (
	"image"

	"snapfall/internal/system/cocoa"
)

// Everything in this file must run on the main thread.

// level is a window's position in the stacking order.
type level int

const (
	// surfaceLevel is also how a capture recognizes our overlays, to leave them out.
	surfaceLevel level = cocoa.OverlayLevel + iota
	catcherLevel
	selectorLevel
)

// makeFloating puts a window above other programs', on every Space, and turns off its animations.
func makeFloating(window cocoa.Object, at level) {
	const (
		allSpaces        = 1 << 0
		stationary       = 1 << 4
		ignoresCycle     = 1 << 6
		besideFullScreen = 1 << 8
	)
	const noAnimation = 2
	window.Send("setLevel:", at)
	window.Send("setCollectionBehavior:", allSpaces|stationary|ignoresCycle|besideFullScreen)
	window.Send("setAnimationBehavior:", noAnimation)
	window.Send("setHasShadow:", false)
	window.Send("setHidesOnDeactivate:", false)
	window.Send("setCanHide:", false)
}

func showAt(window cocoa.Object, area image.Rectangle) {
	window.Send("setFrame:display:", cocoa.FrameOf(area, primaryHeight()), false)
	window.Send("orderFrontRegardless")
}

func hideWindow(window cocoa.Object) { window.Send("orderOut:", cocoa.Object(0)) }

// newPanel returns an invisible window that takes the pointer's events. Only a
// panel can do so without taking the focus from the user's program.
func newPanel(class cocoa.Object, at level) cocoa.Object {
	const (
		nonActivating = 1 << 7
		buffered      = 2
	)
	const initPanel = "initWithContentRect:styleMask:backing:defer:"
	panel := class.Send("alloc").Send(initPanel, cocoa.Rect{Width: 1, Height: 1}, nonActivating, buffered, false)
	makeFloating(panel, at)
	panel.Send("setReleasedWhenClosed:", true)
	panel.Send("setOpaque:", false)
	panel.Send("setBackgroundColor:", cocoa.Class("NSColor").Send("clearColor"))
	// Unless this is set explicitly, clicks pass through what is transparent.
	panel.Send("setIgnoresMouseEvents:", false)
	panel.Send("setAcceptsMouseMovedEvents:", true)

	const (
		moves        = 0x02
		activeAlways = 0x80
		wholeView    = 0x200
	)
	view := panel.Send("contentView")
	const initTracking = "initWithRect:options:owner:userInfo:"
	tracking := cocoa.Class("NSTrackingArea").Send("alloc")
	tracking = tracking.Send(initTracking, cocoa.Rect{}, moves|activeAlways|wholeView, view, cocoa.Object(0))
	view.Send("addTrackingArea:", tracking.Send("autorelease"))
	return panel
}

func pointerEvents() []cocoa.EventType {
	return []cocoa.EventType{
		cocoa.LeftDown, cocoa.LeftUp, cocoa.LeftDragged,
		cocoa.RightDown, cocoa.RightUp, cocoa.RightDragged,
		cocoa.Moved,
	}
}
