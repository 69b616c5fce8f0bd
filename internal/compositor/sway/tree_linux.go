package sway

import (
	"cmp"
	"image"
	"slices"
	"time"

	"snapfall/internal/compositor"
	"snapfall/internal/windowlist"
)

// lag covers sway's wait of up to 200 ms for programs to draw a new layout. Its tree has that layout at once.
const lag = 250 * time.Millisecond

type nodeType string

const workspaceNode nodeType = "workspace"

type layoutKind string

const (
	tabbed  layoutKind = "tabbed"
	stacked layoutKind = "stacked"
)

// scratchpad is the workspace of the windows that are put away.
const scratchpad = "__i3_scratch"

// node is the root, an output, a workspace, a container or a window.
type node struct {
	ID      windowlist.WindowID `json:"id"`
	Type    nodeType            `json:"type"`
	Name    string              `json:"name"`
	Layout  layoutKind          `json:"layout"`
	Focused bool                `json:"focused"`
	// Recent lists its children, from the one that had the focus last.
	Recent   []windowlist.WindowID `json:"focus"`
	Tiled    []node                `json:"nodes"`
	Floating []node                `json:"floating_nodes"`
	// Rect leaves out the title bar. WindowRect counts from its corner, and TitleBar from the parent's.
	Rect       rect `json:"rect"`
	WindowRect rect `json:"window_rect"`
	TitleBar   rect `json:"deco_rect"`
	Fullscreen int  `json:"fullscreen_mode"`

	// The rest is for windows, which alone have a Shell.
	Shell        string `json:"shell"`
	Visible      bool   `json:"visible"`
	PID          int32  `json:"pid"`
	AppID        string `json:"app_id"`
	SandboxAppID string `json:"sandbox_app_id"`
	ToplevelID   string `json:"foreign_toplevel_identifier"`
	X11ID        uint32 `json:"window"`
	X11          struct {
		Class    string `json:"class"`
		Instance string `json:"instance"`
		Owner    uint32 `json:"transient_for"`
	} `json:"window_properties"`
}

type rect struct{ X, Y, Width, Height int }

func (r rect) bounds() image.Rectangle { return image.Rect(r.X, r.Y, r.X+r.Width, r.Y+r.Height) }

// leaf is a window with its place in the tree.
type leaf struct {
	node
	parent, workspace node
	// floats is set if it or a container around it floats, and floatsAlone if it does itself.
	floats, floatsAlone bool
}

func sceneOf(root node) compositor.Scene {
	leaves := leavesOf(leaf{node: root})
	// sway draws the floating windows of all outputs over the tiled ones, each in the order of the tree.
	slices.SortStableFunc(leaves, func(a, b leaf) int { return cmp.Compare(a.layer(), b.layer()) })
	byX11ID := map[uint32]windowlist.WindowID{}
	for _, l := range leaves {
		if l.X11ID != 0 {
			byX11ID[l.X11ID] = l.ID
		}
	}
	scene := compositor.Scene{Lag: lag}
	active := root.lastFocused()
	for _, l := range leaves {
		l.Focused = l.Focused || l.ID == active
		scene.Windows = append(scene.Windows, l.window(byX11ID[l.X11.Owner]))
	}
	return scene
}

// lastFocused returns the node that has the focus, or that gets it back when a pin or a launcher lets go of it.
func (n node) lastFocused() windowlist.WindowID {
	if n.Focused || len(n.Recent) == 0 {
		return n.ID
	}
	for _, child := range slices.Concat(n.Tiled, n.Floating) {
		if child.ID == n.Recent[0] {
			return child.lastFocused()
		}
	}
	return n.ID
}

// leavesOf returns the windows at or below a place in the tree.
func leavesOf(at leaf) []leaf {
	if at.Shell != "" {
		return []leaf{at}
	}
	below := leaf{parent: at.node, workspace: at.workspace, floats: at.floats}
	if at.Type == workspaceNode {
		below.workspace = at.node
	}
	var leaves []leaf
	for _, child := range at.Tiled {
		below.node = child
		leaves = append(leaves, leavesOf(below)...)
	}
	below.floats = true
	below.floatsAlone = true
	for _, child := range at.Floating {
		below.node = child
		leaves = append(leaves, leavesOf(below)...)
	}
	return leaves
}

// layer puts a full-screen window below the floating ones, of which only its dialogs still show.
func (l leaf) layer() int {
	if l.floats && l.Fullscreen == 0 {
		return 1
	}
	return 0
}

func (l leaf) window(owner windowlist.WindowID) compositor.Window {
	frame, content := l.geometry()
	w := compositor.Window{
		ID:         l.ID,
		Handle:     l.ID.String(),
		ToplevelID: l.ToplevelID,
		Title:      l.Name,
		Class:      cmp.Or(l.AppID, l.X11.Class),
		Instance:   cmp.Or(l.X11.Instance, l.SandboxAppID),
		Kind:       windowlist.Normal,
		State:      l.state(),
		Active:     l.Focused,
		Owner:      owner,
		PID:        uint32(max(0, l.PID)),
		Extent:     compositor.RectOf(frame),
		Frame:      compositor.RectOf(frame),
		Content:    compositor.RectOf(content),
		Opacity:    1,
	}
	if owner != 0 {
		w.Kind = windowlist.Dialog
	}
	return w
}

func (l leaf) state() windowlist.WindowState {
	switch {
	case l.workspace.Name == scratchpad:
		return windowlist.Minimized
	case !l.Visible:
		return windowlist.Hidden
	case l.Fullscreen != 0:
		return windowlist.Fullscreen
	default:
		return windowlist.Shown
	}
}

// geometry returns the window with and without its frame. A row of tabs belongs to none of its windows.
func (l leaf) geometry() (frame, content image.Rectangle) {
	frame = l.Rect.bounds()
	if l.Fullscreen != 0 {
		return frame, frame
	}
	if l.floatsAlone && l.TitleBar.Height > 0 && l.workspace.Layout == stacked {
		// There sway takes off one title bar for each floating window.
		frame.Min.Y = l.workspace.Rect.Y + l.TitleBar.Y + l.TitleBar.Height
	}
	inner := l.WindowRect
	if l.TitleBar.Height > 0 {
		inner.Y = 0 // sway 1.7 counts a top border even where a tab takes its place
	}
	content = inner.bounds().Add(frame.Min)
	hasTab := !l.floatsAlone && (l.parent.Layout == tabbed || l.parent.Layout == stacked)
	if !hasTab {
		frame.Min.Y -= l.TitleBar.Height
	}
	return frame, content.Intersect(frame)
}
