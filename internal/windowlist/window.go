// Package windowlist describes the windows of a desktop, and finds them by ID, place and program.
// Package capture has an alias for each of its types.
package windowlist

import (
	"fmt"
	"image"
	"strconv"
	"strings"

	"snapfall/internal/picture"
)

// WindowID names a window while it lives. The system may then give it to another.
type WindowID uint32

func (id WindowID) String() string { return fmt.Sprintf("0x%08x", uint32(id)) }

// ParseWindowID reads a decimal ID, or a hexadecimal one after 0x.
func ParseWindowID(text string) (WindowID, bool) {
	digits, hex := strings.CutPrefix(strings.ToLower(text), "0x")
	base := 10
	if hex {
		base = 16
	}
	id, err := strconv.ParseUint(digits, base, 32)
	return WindowID(id), err == nil
}

// WindowKind is what a window is for.
type WindowKind string

// The kinds of window.
const (
	Normal WindowKind = "normal"
	Dialog WindowKind = "dialog"
	// Popup is a menu, a tooltip or a notification.
	Popup WindowKind = "popup"
	Panel WindowKind = "panel"
	// Backdrop is a file manager's window that stands in for the wallpaper.
	Backdrop WindowKind = "desktop"
)

// WindowState says whether and how a window shows.
type WindowState string

// The states of a window.
const (
	Shown      WindowState = "normal"
	Maximized  WindowState = "maximized"
	Fullscreen WindowState = "fullscreen"
	Minimized  WindowState = "minimized"
	// Hidden is a window that the user cannot see: on another workspace, in a hidden tab, or fully transparent.
	Hidden WindowState = "hidden"
)

// Window is a window with its frame.
type Window struct {
	// ID is the program's own window, and Outer the one around it that is stacked on the desktop.
	ID, Outer WindowID
	Title     string
	// Class names the program, and Instance is its second name.
	Class, Instance string
	Kind            WindowKind
	State           WindowState
	// MayShow is set if it is hidden but still drawn, as a hidden tab is, which shows through a translucent one.
	MayShow bool
	Active  bool
	// Z counts from 1 at the bottom.
	Z int

	// Extent holds everything that it draws. Bounds leaves out its own shadow, and Content also the frame.
	// Content is empty while it is rolled up.
	Extent, Bounds, Content image.Rectangle
	Shape                   picture.Region
	// Decoration is the part of Shape that the compositor draws straight to the screen. It has no own pixels there.
	Decoration picture.Region
	// Corners is the part of Shape that may be translucent even without Alpha.
	Corners picture.Region
	// Alpha is set if its pixels may be translucent. Opacity, from 0 to 1, applies to all of them.
	Alpha   bool
	Opacity float64
	// Uncaptured is set if its program keeps it out of screenshots, which then show what lies behind it.
	Uncaptured bool
	// ClickThrough is set if it is translucent and lets the pointer through, as an overlay does.
	ClickThrough bool
	// Detached is set for a popup that is no part of another window's picture, such as a notification.
	Detached bool
	// Mirrored is set while the compositor may also draw it elsewhere: in an overview, a switcher or a magnifier.
	Mirrored bool
	// UnlistedPopups is set if the desktop does not tell whether it has a menu or tooltip open, or where.
	UnlistedPopups bool

	// Owner is the window that a dialog or menu belongs to. Program is equal among the windows of one program.
	Owner   WindowID
	Program uint32
	// Token is a name that no other window ever has. It is empty until snapshots need one.
	Token string
}

// Visible reports whether the window is on the screen, covered or not.
func (w Window) Visible() bool { return w.State != Minimized && w.State != Hidden }

// Is reports whether the window is of one of the classes, in any letter case.
func (w Window) Is(classes ...string) bool { return ShareClass([]string{w.Class, w.Instance}, classes) }

// HasID reports whether an ID is the window's own or its frame's.
func (w Window) HasID(id WindowID) bool { return id != 0 && (id == w.ID || id == w.Outer) }

// Name identifies the window in a message. It leaves out the title, which may be private.
func (w Window) Name() string {
	if w.Class == "" {
		return "window " + w.ID.String()
	}
	return fmt.Sprintf("window %s (%s)", w.ID, w.Class)
}
