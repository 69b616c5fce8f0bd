package hyprland

import (
	"cmp"
	"hash/crc32"
	"image"
	"slices"
	"strings"
	"time"

	"snapfall/internal/compositor"
	"snapfall/internal/windowlist"
)

// state is what Hyprland answers to the queries for a scene.
type state struct {
	clients  []client
	active   client
	monitors []monitor
	pointer  compositor.Point
	// animations holds the list of animations, and then one of curves.
	animations [][]animation
	// These are options of its configuration.
	animated, zoom, borderSize option
}

type workspace struct {
	ID int `json:"id"`
}

type fullscreenMode int

const (
	maximized  fullscreenMode = 1
	fullscreen fullscreenMode = 2
)

// client is a window. Its place is the one that it is moving to, and leaves out the border.
type client struct {
	Address    string         `json:"address"`
	StableID   string         `json:"stableId"`
	Title      string         `json:"title"`
	Class      string         `json:"class"`
	FirstClass string         `json:"initialClass"`
	PID        int32          `json:"pid"`
	At         [2]int         `json:"at"`
	Size       [2]int         `json:"size"`
	Workspace  workspace      `json:"workspace"`
	Mapped     bool           `json:"mapped"`
	Hidden     bool           `json:"hidden"`
	Floating   bool           `json:"floating"`
	Pinned     bool           `json:"pinned"`
	Fullscreen fullscreenMode `json:"fullscreen"`
	// Visible is missing in older versions.
	Visible *bool `json:"visible"`
}

type monitor struct {
	Active workspace `json:"activeWorkspace"`
	// Special is the workspace that lies over the active one. Its ID is 0 if there is none.
	Special workspace `json:"specialWorkspace"`
}

type animation struct {
	Name    string `json:"name"`
	Enabled bool   `json:"enabled"`
	// Speed is its length in tenths of a second.
	Speed float64 `json:"speed"`
	Curve string  `json:"bezier"`
	// Overridden is not set if it takes its values from a more general one.
	Overridden bool `json:"overridden"`
}

type option struct {
	Float float64 `json:"float"`
	// A switch is a Bool, or in older versions an Int.
	Bool bool `json:"bool"`
	Int  int  `json:"int"`
}

// The layers in which Hyprland draws a workspace's windows, from the bottom up.
const (
	tiledLayer = iota
	fullscreenLayer
	floatingLayer
	layersInWorkspace
	pinnedLayer = 2 * layersInWorkspace
)

func (s state) scene() compositor.Scene {
	clients := slices.DeleteFunc(slices.Clone(s.clients), func(c client) bool { return !c.Mapped })
	slices.SortStableFunc(clients, func(a, b client) int { return cmp.Compare(s.layer(a), s.layer(b)) })
	scene := compositor.Scene{Pointer: &s.pointer, Lag: s.lag()}
	for _, c := range clients {
		scene.Windows = append(scene.Windows, s.window(c))
	}
	return scene
}

func (s state) layer(c client) int {
	base := 0
	if slices.ContainsFunc(s.monitors, func(m monitor) bool { return m.Special == c.Workspace }) {
		base = layersInWorkspace
	}
	switch {
	case c.Pinned:
		return pinnedLayer
	case c.Fullscreen != 0:
		return base + fullscreenLayer
	case c.Floating:
		return base + floatingLayer
	default:
		return base + tiledLayer
	}
}

func (s state) window(c client) compositor.Window {
	corner := image.Pt(c.At[0], c.At[1])
	place := image.Rectangle{Max: image.Pt(c.Size[0], c.Size[1])}.Add(corner)
	extent := place
	if c.Fullscreen&fullscreen == 0 {
		extent = place.Inset(-max(0, s.borderSize.Int))
	}
	// An address is used again after its window has closed, and older versions have no stable ID.
	handle := c.Address + " " + c.StableID
	return compositor.Window{
		ID:         windowlist.WindowID(max(1, crc32.ChecksumIEEE([]byte(handle)))),
		Handle:     handle,
		ToplevelID: c.StableID,
		Title:      c.Title,
		Class:      c.Class,
		Instance:   c.FirstClass,
		Kind:       windowlist.Normal,
		State:      s.stateOf(c),
		Active:     c.Address == s.active.Address,
		PID:        uint32(max(0, c.PID)),
		Extent:     compositor.RectOf(extent),
		Frame:      compositor.RectOf(place),
		Content:    compositor.RectOf(place),
		Opacity:    1,
		Mirrored:   s.zoom.Float > 1,
	}
}

func (s state) stateOf(c client) windowlist.WindowState {
	onShownWorkspace := slices.ContainsFunc(s.monitors, func(m monitor) bool {
		return m.Active == c.Workspace || m.Special == c.Workspace
	})
	isHidden := c.Hidden || c.Visible != nil && !*c.Visible
	switch {
	case isHidden || !onShownWorkspace && !c.Pinned:
		return windowlist.Hidden
	case c.Fullscreen&fullscreen != 0:
		return windowlist.Fullscreen
	case c.Fullscreen&maximized != 0:
		return windowlist.Maximized
	default:
		return windowlist.Shown
	}
}

// lag returns the length of the longest animation that may move or fade a window.
func (s state) lag() time.Duration {
	// That is for the screen to be drawn at all.
	const fewFrames = 50 * time.Millisecond
	if !s.animated.Bool && s.animated.Int == 0 {
		return fewFrames
	}
	var longest time.Duration
	for _, a := range slices.Concat(s.animations...) {
		if a.Enabled && a.Overridden && a.concernsWindows() {
			longest = max(longest, a.length())
		}
	}
	return longest + fewFrames
}

func (a animation) length() time.Duration {
	const (
		tenth = float64(100 * time.Millisecond)
		// A spring has no set length. This is a generous guess.
		springLength = 1500 * time.Millisecond
	)
	if strings.HasPrefix(a.Curve, "spring:") {
		return springLength
	}
	return time.Duration(a.Speed * tenth)
}

func (a animation) concernsWindows() bool {
	families := []string{"global", "windows", "fade", "workspaces", "special"}
	return slices.ContainsFunc(families, func(family string) bool { return strings.HasPrefix(a.Name, family) })
}
