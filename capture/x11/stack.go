package x11

import (
	"image"
	"slices"
	"sync"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// topLevel is a child of the root window: a frame, a menu, or a program's window where there is no window manager.
type topLevel struct {
	id       xproto.Window
	viewable bool
	// unmanaged is set for a window that the window manager leaves alone.
	unmanaged bool
	visual    xproto.Visualid
	depth     byte
	// extent includes the border, which lies outside inner.
	extent, inner image.Rectangle
	shape         capture.Region
}

// mapConcurrently runs query for all items at once, so that their requests share round trips.
// It returns, in order, the results for which query reports true.
func mapConcurrently[In, Out any](items []In, query func(In) (Out, bool)) []Out {
	results := make([]Out, len(items))
	found := make([]bool, len(items))
	var wg sync.WaitGroup
	// xgb blocks once a thousand requests are unanswered.
	slots := make(chan struct{}, 32)
	for i, item := range items {
		slots <- struct{}{}
		wg.Go(func() {
			results[i], found[i] = query(item)
			<-slots
		})
	}
	wg.Wait()
	var kept []Out
	for i, result := range results {
		if found[i] {
			kept = append(kept, result)
		}
	}
	return kept
}

// readStack returns the top-level windows that have pixels, from bottom to top.
func readStack(conn *xconn.Conn) ([]topLevel, error) {
	tree, err := xproto.QueryTree(conn.Conn, conn.Root).Reply()
	if err != nil {
		return nil, err
	}
	read := func(id xproto.Window) (topLevel, bool) { return readTopLevel(conn, id) }
	return mapConcurrently(tree.Children, read), nil
}

// readTopLevel also works for a window that is not top-level, whose coordinates are then those in its parent.
func readTopLevel(conn *xconn.Conn, id xproto.Window) (topLevel, bool) {
	geometry := xproto.GetGeometry(conn.Conn, xproto.Drawable(id))
	a, attributesErr := xproto.GetWindowAttributes(conn.Conn, id).Reply()
	g, geometryErr := geometry.Reply()
	if attributesErr != nil || geometryErr != nil || a.Class == xproto.WindowClassInputOnly {
		return topLevel{}, false
	}
	t := topLevel{
		id:        id,
		viewable:  a.MapState == xproto.MapStateViewable,
		unmanaged: a.OverrideRedirect,
		visual:    a.Visual,
		depth:     g.Depth,
		extent:    xconn.Rect(g.X, g.Y, g.Width+2*g.BorderWidth, g.Height+2*g.BorderWidth),
	}
	t.inner = t.extent.Inset(int(g.BorderWidth))
	t.shape = capture.Region{t.extent}
	if !t.viewable || !conn.Has(xconn.Shape) {
		return t, true
	}
	// The server's rectangles for a window without a shape miss part of the border.
	if extents, err := shape.QueryExtents(conn.Conn, id).Reply(); err != nil || !extents.BoundingShaped {
		return t, true
	}
	if reply, err := shape.GetRectangles(conn.Conn, id, shape.SkBounding).Reply(); err == nil {
		t.shape = nil
		for _, r := range reply.Rectangles {
			t.shape = append(t.shape, xconn.Rect(r.X, r.Y, r.Width, r.Height).Add(t.inner.Min))
		}
		t.shape = t.shape.Within(t.extent)
	}
	return t, true
}

// coveredOrOffScreen returns the parts of a region of a top-level window that are covered or off the screen.
func coveredOrOffScreen(
	stack []topLevel, id xproto.Window, region capture.Region, screen image.Rectangle,
) capture.Region {
	seen := region.Within(screen)
	for _, above := range slices.Backward(stack) {
		if above.id == id {
			break
		}
		if above.viewable {
			seen = seen.Without(above.shape...)
		}
	}
	return region.Without(seen...)
}

func children(conn *xconn.Conn, id xproto.Window) []xproto.Window {
	tree, err := xproto.QueryTree(conn.Conn, id).Reply()
	if err != nil {
		return nil
	}
	return tree.Children
}

// topLevelOf returns the top-level window that holds a window, or 0.
func topLevelOf(conn *xconn.Conn, id xproto.Window) xproto.Window {
	for {
		tree, err := xproto.QueryTree(conn.Conn, id).Reply()
		if err != nil {
			return 0
		}
		if tree.Parent == conn.Root {
			return id
		}
		id = tree.Parent
	}
}

// findDescendant searches from id down, level by level.
// It returns the topmost match of the first level with one, or 0.
func findDescendant(conn *xconn.Conn, id xproto.Window, matches func(xproto.Window) bool) xproto.Window {
	const maxDepth = 4
	matching := func(w xproto.Window) (xproto.Window, bool) { return w, matches(w) }
	childrenOf := func(w xproto.Window) ([]xproto.Window, bool) { return children(conn, w), true }
	level := []xproto.Window{id}
	for range maxDepth {
		if found := mapConcurrently(level, matching); len(found) > 0 {
			return found[len(found)-1]
		}
		level = slices.Concat(mapConcurrently(level, childrenOf)...)
	}
	return 0
}
