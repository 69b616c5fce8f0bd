package kwin

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"snapfall/internal/compositor"
	"snapfall/internal/windowlist"
)

// shadowReach is how far a shadow that KWin draws may reach beyond a window. Scripts are not told, so this is more
// than Breeze's largest.
const shadowReach = 112

var (
	uuidPattern = regexp.MustCompile(`^\{([0-9a-f]{8})(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}$`)
	// copyNumber is what KWin 5 adds to the title of a window when another has the same.
	copyNumber = regexp.MustCompile(` <\d+>\x{200e}$`)
)

// idOf returns the start of a window's random UUID, or 0 if the handle is none.
func idOf(handle string) windowlist.WindowID {
	match := uuidPattern.FindStringSubmatch(handle)
	if match == nil {
		return 0
	}
	id, _ := strconv.ParseUint(match[1], 16, 32) // the pattern admits only eight digits
	return windowlist.WindowID(max(1, id))
}

func sceneOf(listed report, e effects) compositor.Scene {
	scene := compositor.Scene{
		Pointer:     &listed.Pointer,
		Animating:   listed.Closing || e.has(animation),
		ListsPopups: listed.Complete || !slices.ContainsFunc(listed.Windows, listed.mayHaveX11Menu),
	}
	mirrored := e.has(mirror) || slices.ContainsFunc(listed.Windows, listed.mayShowThumbnails)
	for _, w := range listed.Windows {
		if w.isOverlay() || idOf(w.Handle) == 0 {
			continue
		}
		window := w.describe()
		window.Mirrored = mirrored
		isProgramWindow := window.Kind == windowlist.Normal || window.Kind == windowlist.Dialog
		if e.showingDesktop && isProgramWindow && !w.Minimized {
			// KWin does not tell which windows it has spared, and an effect may leave their edges in sight.
			window.State = windowlist.Hidden
			window.Mirrored = true
		}
		scene.Windows = append(scene.Windows, window)
	}
	return scene
}

// mayHaveX11Menu reports whether a window is an X11 program's, and has the focus or the pointer.
func (r report) mayHaveX11Menu(w reportedWindow) bool {
	return w.X11 && w.shows() && (w.Active || holds(w.Frame, r.Pointer))
}

func (w reportedWindow) shows() bool { return !w.Minimized && !w.Hidden && !w.Elsewhere }

// mayShowThumbnails reports whether a window may be KWin's window switcher, or the tooltip of a panel's task manager.
// A tooltip may have the role of a menu.
func (r report) mayShowThumbnails(w reportedWindow) bool {
	switch {
	case !w.shows() || w.Role == outlineRole:
		return false
	case w.PID < 0:
		return true
	case w.Role != tooltipRole && w.Role != menuRole:
		return false
	default:
		return slices.ContainsFunc(r.Windows, func(panel reportedWindow) bool {
			return panel.PID == w.PID && panel.Role.kind() == windowlist.Panel && !panel.isOverlay()
		})
	}
}

// isOverlay reports whether it is one of Snapfall's overlays. A pin that is a layer-shell surface counts too:
// KWin tells no surface's namespace, and its class is the name of its program's file.
func (w reportedWindow) isOverlay() bool {
	isOurs := strings.EqualFold(w.Class, "snapfall") || int(w.PID) == os.Getpid()
	return isOurs && (!w.Managed || w.Role == layerRole)
}

func (w reportedWindow) describe() compositor.Window {
	return compositor.Window{
		ID:       idOf(w.Handle),
		Handle:   w.Handle,
		Title:    copyNumber.ReplaceAllString(w.Title, ""),
		Class:    w.Class,
		Instance: w.Instance,
		Kind:     w.Role.kind(),
		State:    w.state(),
		Active:   w.Active,
		Owner:    idOf(w.Owner),
		PID:      uint32(max(0, w.PID)),
		Detached: w.Role == noticeRole || w.Role == outlineRole,
		Extent:   w.extent(),
		Frame:    w.Frame,
		Content:  w.content(),
		Opacity:  w.Opacity,
	}
}

func (r role) kind() windowlist.WindowKind {
	switch r {
	case normalRole:
		return windowlist.Normal
	case dialogRole:
		return windowlist.Dialog
	case dockRole, layerRole:
		return windowlist.Panel
	case desktopRole:
		return windowlist.Backdrop
	default:
		return windowlist.Popup
	}
}

func (w reportedWindow) state() windowlist.WindowState {
	switch {
	case w.Minimized:
		return windowlist.Minimized
	case !w.shows():
		return windowlist.Hidden
	case w.Fullscreen:
		return windowlist.Fullscreen
	case w.Maximized:
		return windowlist.Maximized
	default:
		return windowlist.Shown
	}
}

func (w reportedWindow) extent() compositor.Rect {
	if w.Role == desktopRole || w.Fullscreen {
		return union(w.Frame, w.Buffer)
	}
	return union(grown(w.Frame, shadowReach), w.Buffer)
}

func (w reportedWindow) content() compositor.Rect {
	switch {
	case w.RolledUp:
		return compositor.Rect{X: w.Frame.X, Y: w.Frame.Y}
	case w.Client != nil:
		return *w.Client
	default:
		// The buffer of an X11 window includes the title bar, which then counts as content.
		return intersection(w.Frame, w.Buffer)
	}
}
