// Package ui holds what all of Snapfall's windows share: the Host interface, behind which Fyne's driver sits, and
// the Manager, which knows what is on the screen. Each window has a package below this one.
//
// Widgets may be touched only on the main thread. Other goroutines get there through Host.Do.
package ui

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/desktop/tray/popup"
	"snapfall/internal/selection"
	"snapfall/internal/system/xlib"
	"snapfall/widgets"
)

// ErrDisplayLost ends Run when the display server has gone.
var ErrDisplayLost = xlib.ErrDisplayLost

// Host is the toolkit. Package fynehost has the real one, and package uitest a fake.
type Host interface {
	Loop
	Appearance

	// DisplayErr returns the reason if nothing can be shown, as on GNOME without XWayland.
	// Desktop, Appearance and the windows must not be used then.
	DisplayErr() error
	Desktop() Desktop
	// Surfaces returns nil where overlays and pins are windows like the others.
	Surfaces() Surfaces
	// DoWithWindows is Do for a function that opens an ordinary window. It fails with the reason if none can be opened.
	// The first call may block while the toolkit starts, and must not be made on the main thread.
	DoWithWindows(f func()) error
	// Overlay returns the one overlay for a role, and makes it if need be. Main thread only.
	Overlay(role Role, translucent bool) Overlay
	// NewWindow returns a window that is not shown yet. Main thread only, and after DoWithWindows unless it is
	// bare and the host has Surfaces.
	NewWindow(options WindowOptions) NativeWindow
	// ClipboardText returns the text on the clipboard. Main thread only.
	ClipboardText() string
}

// Loop is the main thread.
type Loop interface {
	// Run calls started on the main thread, and then serves until Quit.
	// If no overlay can be shown, it returns the reason at once.
	Run(started func()) error
	// Quit ends Run and closes the connections to the desktop.
	Quit()
	// Stopped is closed when Run has returned.
	Stopped() <-chan struct{}
	// Do queues f for the main thread. It fails if there is no loop to run it.
	Do(f func()) error
	// EveryFrame calls tick before each frame is painted, for as long as it returns true. Main thread only.
	EveryFrame(tick func(now time.Time) (again bool))
	// Now returns the time on the clock that EveryFrame uses.
	Now() time.Time
}

// Appearance is how the desktop wants windows to look.
type Appearance interface {
	// FollowTheme takes on the desktop's colours and scale, unless ctx ends first. It may block.
	FollowTheme(ctx context.Context)
	// ReducedMotion reports whether the user has turned the desktop's animations off. It may block.
	ReducedMotion(ctx context.Context) bool
	// DesktopScale returns the scale that the desktop asks for. It may block.
	DesktopScale() float64
	// Scale returns the device pixels to a dp in ordinary windows. Main thread only, after DoWithWindows.
	Scale() float64
	// Look returns the colours, and whether overlays can be translucent. Main thread only.
	Look() widgets.Look
	// WorkArea returns the size of the primary monitor without its panels, or zero. Main thread only.
	WorkArea() image.Point
}

// Desktop is the part of overlay.Desktop that windows use. Any goroutine may call it.
type Desktop interface {
	Pointer() (image.Point, error)
	DragPointer() (at image.Point, held bool)
	FreeArea(display image.Rectangle) image.Rectangle
	Zoom(desktop image.Rectangle) capture.Zoom
	ExpectForeign()
	Settle(ctx context.Context) error
	TakeInput(send func(selection.Event)) (release func())
	SetCursor(overlay.Cursor)
	InputState() (held <-chan struct{}, failed <-chan error)
	TakeMenuInput(ctx context.Context, send func(popup.Event)) (release func(), err error)
	ForwardStrayKeys(ctx context.Context, handle uintptr)
}

// Surfaces is what a host can do whose overlays and pins are surfaces of a Wayland compositor. They are placed in the
// desktop's pixels, and have a scale of their own. Any goroutine may call all but OverlayOn.
type Surfaces interface {
	// Scale returns the desktop's pixels to a dp.
	Scale() float64
	// Monitor returns the grid of a display's own pixels.
	Monitor(display image.Rectangle) Grid
	// OverlayOn is Host.Overlay for one that is laid out and placed on a grid. Main thread only.
	OverlayOn(role Role, grid Grid) Overlay
	// DragFile carries a file while the button that went down on a surface stays down, and reports whether another
	// program took it. released is called when the button is up.
	DragFile(ctx context.Context, path string, ghost widgets.Ghost, released func()) (dropped bool, err error)
}

// Role is what an overlay is for. Fyne's windows are slow to make and it does not free them fully,
// so each role has one overlay, which is used again. The value is part of the overlay's title.
type Role string

// The roles of overlays.
const (
	// DesktopRole spans the desktop, for the drop-in and the selector.
	DesktopRole   Role = "overlay"
	PreviewRole   Role = "preview"
	ActionBarRole Role = "actions"
	MenuRole      Role = "menu"
	// DragRole follows the pointer while a picture is dragged to another program.
	DragRole     Role = "drag"
	NoticeRole   Role = "notice"
	TrayMenuRole Role = "tray menu"
	// ControlRole is up while an area is recorded or scrolled, and OutlineRole lies around that.
	ControlRole Role = "control"
	OutlineRole Role = "outline"
)

// Overlay is a window without a border or the focus, above all others. Its places are in desktop coordinates.
// Only Hide may be called off the main thread.
type Overlay interface {
	// Scale returns the device pixels to a dp.
	Scale() float64
	// Load readies the overlay to show content over bounds. Nothing shows until Draw and Flush.
	Load(content fyne.CanvasObject, bounds image.Rectangle)
	// Unload drops content, unless the overlay has gone on to show something else.
	Unload(content fyne.CanvasObject)
	// Draw asks for a frame, in which the content covers some parts of the desktop and takes clicks in others.
	Draw(covered, input []image.Rectangle)
	// Input returns where the last Draw takes clicks, as Desktop.Pointer counts.
	Input() []image.Rectangle
	// LimitTo says that the content now stays within an area, so that a compositor need not blend the rest.
	LimitTo(area image.Rectangle)
	// Repaint paints a frame out of sight, so that the next one is quick.
	Repaint()
	// Flush applies the last Draw. It is called just before each frame is painted.
	Flush()
	MoveTo(corner image.Point)
	Hide()
	// LostCompositor reports whether the overlay is translucent and the compositor has gone.
	LostCompositor(now time.Time) bool
}

// WindowOptions describes an ordinary window to the host.
type WindowOptions struct {
	Title string
	// Bare is set for a window without a border, above all others.
	Bare    bool
	Content fyne.CanvasObject
	// Open ends when the window closes or Snapfall quits.
	Open context.Context
	// Clipboard serves the context menus of the window's text fields.
	Clipboard      fyne.Clipboard
	CloseRequested func()
	// Key sees each keystroke before the toolkit does.
	Key func(Keystroke) KeyUse
	// Dropped gets the paths of files that are dropped on the window.
	Dropped func(paths []string)
}

// NativeWindow is the host's side of a Window. Only Handle may be called off the main thread.
type NativeWindow interface {
	// Show opens the window in the middle of the screen, and ShowAt opens a bare one at bounds, in pixels.
	Show(size fyne.Size)
	ShowAt(bounds image.Rectangle)
	// Raise brings the window to the front, also after Hide.
	Raise()
	Hide()
	Close()
	SetTitle(title string)
	// Handle returns the system's ID of the window, or 0 before it shows.
	Handle() uintptr
	Scale() float32

	// KeepAbove, Bounds, Move and Resize are for a bare window. They count in pixels.
	KeepAbove()
	Bounds() image.Rectangle
	Move(corner image.Point)
	Resize(size image.Point)

	HasFocus() bool
	Hovered() bool
	// LeftButtonDown reports whether the pointer's left button is held.
	LeftButtonDown() bool
	HeldKeys() HeldKeys
}

// PointerFollower is a NativeWindow that sees every move of the pointer, and so can follow it exactly.
type PointerFollower interface {
	// FollowPointer keeps a point of the window under the pointer until the button is up. With Ctrl held, the window
	// stays and dragOut is called, unless that is nil.
	FollowPointer(grip image.Point, dragOut func())
}

// HeldKeys says which of the keys that change a drag are down.
type HeldKeys struct {
	Shift bool
	Ctrl  bool
	Space bool
}
