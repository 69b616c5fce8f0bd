package windowlist

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
)

// WindowChoice picks a window: one of the constants below, or an ID.
type WindowChoice string

// The choices that are not an ID.
const (
	ActiveWindow  WindowChoice = "active"
	PointerWindow WindowChoice = "pointer"
	// FrontWindow is the active window, or the topmost one if the desktop, a panel or nothing is active.
	FrontWindow WindowChoice = "front"
)

// ParseWindowChoice reads a choice. It does not check that the window exists.
func ParseWindowChoice(text string) (WindowChoice, error) {
	choice := WindowChoice(strings.ToLower(strings.TrimSpace(text)))
	if _, isID := ParseWindowID(string(choice)); !isID && choice != ActiveWindow && choice != PointerWindow {
		return "", fmt.Errorf(`%q is not a window; write active, pointer, or an ID from "snapfall windows"`, text)
	}
	return choice, nil
}

// Pick returns the window that a choice stands for. An empty choice means the active window.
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
