// Package windowlist describes the windows of a desktop, and finds them by ID, place and program.
// Package capture has an alias for each of its types.
package windowlist

import (
	"errors"
	"fmt"
	"image"
	"slices"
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
	id, err := strconv.ParseUint(digits, map[bool]int{false: 10, true: 16}[hex], 32)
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
	// Class names the program, and Instance is a second name that it goes by.
	Class, Instance string
	Kind            WindowKind
	State           WindowState
	// MayShow is set if it is hidden but still drawn, as a hidden tab is, which shows through a translucent one.
	MayShow bool
	Active  bool
	// Z counts from 1 at the bottom.
	Z int

	// Extent holds all that it draws, Bounds that less its own shadow, and Content that less the frame.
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

// Windows are the windows of a desktop, from bottom to top.
type Windows []Window

// ByID finds a window by its own ID or its frame's. No window has the ID 0.
func (ws Windows) ByID(id WindowID) (Window, bool) {
	i := slices.IndexFunc(ws, func(w Window) bool { return w.HasID(id) })
	if i < 0 {
		return Window{}, false
	}
	return ws[i], true
}

// Bounds returns the smallest rectangle that holds all the windows.
func (ws Windows) Bounds() image.Rectangle {
	var all image.Rectangle
	for _, w := range ws {
		all = all.Union(w.Bounds)
	}
	return all
}

// At returns the topmost window at a point.
func (ws Windows) At(p image.Point) (Window, bool) {
	for _, w := range slices.Backward(ws) {
		canPick := w.Visible() && w.Kind != Backdrop && !w.Uncaptured && !w.ClickThrough
		if canPick && p.In(w.Bounds) && w.Shape.Holds(p) {
			return w, true
		}
	}
	return Window{}, false
}

// ShowsPlainly reports whether a window is an opaque rectangle with nothing over it, and has no menu open.
func (ws Windows) ShowsPlainly(w Window) bool {
	covered := slices.ContainsFunc(ws, func(above Window) bool {
		return above.Z > w.Z && above.Visible() && above.Extent.Overlaps(w.Bounds)
	})
	opaque := !w.Alpha && w.Opacity == 1 && len(w.Corners) == 0 && len(w.Decoration) == 0
	return !covered && opaque && len(picture.Region{w.Bounds}.Without(w.Shape...)) == 0 && len(ws.PopupsOf(w)) == 0
}

// Family returns the classes that a window goes by: its own, and those of the windows whose dialog or menu it is.
func (ws Windows) Family(w Window) []string {
	var classes []string
	for range len(ws) + 1 { // owners can form a loop
		classes = append(classes, w.Class, w.Instance)
		for _, kin := range ws {
			// Many menus name neither a class nor an owner.
			if w.Class == "" && kin.Program == w.Program {
				classes = append(classes, kin.Class, kin.Instance)
			}
		}
		var owned bool
		w, owned = ws.ByID(w.Owner)
		if !owned {
			break
		}
	}
	slices.Sort(classes)
	return slices.Compact(classes)
}

// Protects reports whether a window is of a protected class, or a dialog or menu of one that is.
func (ws Windows) Protects(w Window, classes []string) bool {
	return len(classes) > 0 && NamesAny(classes, ws.Family(w))
}

// ShareClass reports whether two lists have a class in common, in any letter case.
func ShareClass(these, those []string) bool {
	return slices.ContainsFunc(these, func(this string) bool {
		return this != "" && slices.ContainsFunc(those, func(that string) bool { return strings.EqualFold(this, that) })
	})
}

// WindowChoice picks a window: one of the constants below, or an ID.
type WindowChoice string

// The choices that are not an ID.
const (
	ActiveWindow  WindowChoice = "active"
	PointerWindow WindowChoice = "pointer"
	// FrontWindow is the active window, or the topmost one if the desktop, a panel or nothing is active.
	FrontWindow WindowChoice = "front"
)

// ParseWindowChoice reads a choice. Whether that window exists shows only when it is used.
func ParseWindowChoice(text string) (WindowChoice, error) {
	choice := WindowChoice(strings.ToLower(strings.TrimSpace(text)))
	if _, isID := ParseWindowID(string(choice)); !isID && choice != ActiveWindow && choice != PointerWindow {
		return "", fmt.Errorf(`%q is not a window; write active, pointer, or an ID from "snapfall windows"`, text)
	}
	return choice, nil
}

// Pick returns the window that a choice stands for. No choice is the active window.
func (ws Windows) Pick(choice WindowChoice, pointer image.Point) (Window, error) {
	if id, isID := ParseWindowID(string(choice)); isID {
		if w, ok := ws.ByID(id); ok {
			return w, nil
		}
		return Window{}, NotFoundError(string(choice))
	}
	if choice == PointerWindow {
		if w, ok := ws.At(pointer); ok {
			return w, nil
		}
		return Window{}, errors.New("there is no window under the pointer")
	}
	if choice == FrontWindow {
		return ws.front()
	}
	if i := slices.IndexFunc(ws, func(w Window) bool { return w.Active && w.Visible() }); i >= 0 {
		return ws[i], nil
	}
	return Window{}, errors.New("no window is active; click one first")
}

func (ws Windows) front() (Window, error) {
	ordinary := slices.DeleteFunc(slices.Clone(ws), func(w Window) bool {
		return !w.Visible() || w.ClickThrough || w.Kind != Normal && w.Kind != Dialog
	})
	if len(ordinary) == 0 {
		return Window{}, errors.New("there is no window on the screen; open one first")
	}
	if i := slices.IndexFunc(ordinary, func(w Window) bool { return w.Active }); i >= 0 {
		return ordinary[i], nil
	}
	return ordinary[len(ordinary)-1], nil
}

// NotFoundError returns the error for an ID that names no window.
func NotFoundError(id string) error {
	return fmt.Errorf(`there is no window %s; "snapfall windows" lists them`, id)
}
