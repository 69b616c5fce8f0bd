package overlay

import (
	"context"
	"image"
	"sync/atomic"
	"time"

	"snapfall/internal/system/cocoa"
)

// macOS does not tell when a window has left the screen, so Settle waits for these fixed times.
const (
	repaintTime = 60 * time.Millisecond
	menuFade    = 350 * time.Millisecond
)

// Desktop is the screens that surfaces lie on, counted in points. Any goroutine may use it.
type Desktop struct {
	pendingHides
	// cursor is the selector's Cursor.
	cursor atomic.Int32
}

// Connect cannot fail, and leaves AppKit alone until the toolkit has started it.
func Connect() (*Desktop, error) { return &Desktop{}, nil }

// Close has nothing to free.
func (*Desktop) Close() {}

// Translucent is always true.
func (*Desktop) Translucent() bool { return true }

// Pointer returns where the pointer is.
func (*Desktop) Pointer() (image.Point, error) {
	at, err := cocoa.Pointer()
	return at.Cell(), err
}

// ExpectForeign makes Settle also wait for the tray menu to fade.
func (d *Desktop) ExpectForeign() { d.trackHide(func() { time.Sleep(menuFade) }) }

// Activate brings an ordinary window of ours to the front.
func (*Desktop) Activate(handle uintptr) {
	_ = cocoa.OnMain(context.Background(), func() { // fails only while quitting
		cocoa.Application().Send("activateIgnoringOtherApps:", true)
		cocoa.Object(handle).Send("makeKeyAndOrderFront:", cocoa.Object(0))
	})
}

// FreeArea returns the part of a display that the menu bar and the Dock leave free.
func (*Desktop) FreeArea(display image.Rectangle) image.Rectangle {
	free := display
	_ = cocoa.OnMain(context.Background(), func() { // on failure, the whole display is used
		for _, screen := range screens() {
			if part := areaOf(screen, "visibleFrame").Intersect(display); !part.Empty() {
				free = part
			}
		}
	})
	return free
}

// The functions below must run on the main thread.

func screens() []cocoa.Object { return cocoa.Class("NSScreen").Send("screens").Items() }

// primaryHeight returns the height of the first screen. AppKit's mainScreen would be the one with the focus.
func primaryHeight() float64 {
	all := screens()
	if len(all) == 0 {
		return 0
	}
	return cocoa.Get[cocoa.Rect](all[0], "frame").Height
}

func areaOf(screen cocoa.Object, property string) image.Rectangle {
	return cocoa.Get[cocoa.Rect](screen, property).Area(primaryHeight())
}
