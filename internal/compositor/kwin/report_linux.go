package kwin

import (
	"encoding/json"
	"fmt"

	"snapfall/internal/compositor"
)

// report is what script.js sends.
type report struct {
	// Error is set if the script has failed.
	Error string `json:"error"`
	// Gone is set if the window to activate was not found.
	Gone bool `json:"gone"`

	// Windows run from bottom to top.
	Windows []reportedWindow `json:"windows"`
	// Closing is set while KWin still draws a window that has closed.
	Closing bool `json:"closing"`
	// Complete is set if the list has KWin's own windows, and the menus of X11 programs.
	Complete bool             `json:"complete"`
	Pointer  compositor.Point `json:"pointer"`
}

// role is what a window is for.
type role string

const (
	normalRole  role = "normal"
	dialogRole  role = "dialog"
	menuRole    role = "menu"
	tooltipRole role = "tooltip"
	// noticeRole is a popup that comes from no window: a notification, the launcher, or an icon that is dragged.
	noticeRole  role = "notice"
	dockRole    role = "dock"
	desktopRole role = "desktop"
	// layerRole is a layer-shell surface with none of the other roles.
	layerRole role = "layer"
	// outlineRole is KWin's preview of where a dragged window will be tiled.
	outlineRole role = "outline"
)

type reportedWindow struct {
	// Handle and Owner are UUIDs in braces.
	Handle   string `json:"handle"`
	Owner    string `json:"owner"`
	Title    string `json:"title"`
	Class    string `json:"class"`
	Instance string `json:"instance"`
	// PID is negative for KWin's own windows.
	PID  int32 `json:"pid"`
	Role role  `json:"role"`
	// Managed is false for an override-redirect window. X11 is told only by KWin 5.
	Managed bool `json:"managed"`
	X11     bool `json:"x11"`

	Active     bool `json:"active"`
	Minimized  bool `json:"minimized"`
	Maximized  bool `json:"maximized"`
	Fullscreen bool `json:"fullscreen"`
	RolledUp   bool `json:"rolledUp"`
	// Hidden is set for a panel that has slid away, and for a window that the user keeps out of screenshots.
	Hidden bool `json:"hidden"`
	// Elsewhere is set on another virtual desktop or activity.
	Elsewhere bool    `json:"elsewhere"`
	Opacity   float64 `json:"opacity"`

	// Buffer is what the program draws, with its own shadow. Client is told only by KWin 6.
	Frame  compositor.Rect  `json:"frame"`
	Buffer compositor.Rect  `json:"buffer"`
	Client *compositor.Rect `json:"client"`
}

func parseReport(text string) (report, error) {
	var r report
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return report{}, fmt.Errorf("cannot read the answer of KWin's script: %w", err)
	}
	if r.Error != "" {
		return report{}, fmt.Errorf("the script that lists the windows does not work with this KWin: %s", r.Error)
	}
	return r, nil
}
