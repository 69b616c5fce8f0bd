package xconn

import (
	"slices"

	"github.com/jezek/xgb/xproto"
)

// Menu is a window that may be another program's open menu.
type Menu struct {
	ID xproto.Window
	// Certain is set if it has the type of a menu, or is small. A large window without a type may be a screen locker.
	Certain bool
	// OwnedByManager is set for a menu of the window manager's own.
	OwnedByManager bool
}

// Menus lists the windows that show above the managed ones, except those whose type says that they are no menu.
func (c *Conn) Menus() (menus []Menu) {
	tree, err := xproto.QueryTree(c.Conn, c.Root).Reply()
	screen, boundsErr := c.Bounds()
	if err != nil || boundsErr != nil {
		return nil
	}
	cookies := make([]xproto.GetWindowAttributesCookie, len(tree.Children))
	for i, window := range tree.Children {
		cookies[i] = xproto.GetWindowAttributes(c.Conn, window)
	}
	for i, window := range tree.Children {
		a, err := cookies[i].Reply()
		if err != nil || a.MapState != xproto.MapStateViewable || a.Class == xproto.WindowClassInputOnly {
			continue
		}
		hasMenuType := c.hasType(window, "MENU", "POPUP_MENU", "DROPDOWN_MENU", "COMBO")
		if !a.OverrideRedirect && (!hasMenuType || c.IsManaged(window)) {
			continue
		}
		geometry, err := xproto.GetGeometry(c.Conn, xproto.Drawable(window)).Reply()
		if err != nil {
			continue
		}
		size := Rect(geometry.X, geometry.Y, geometry.Width, geometry.Height).Intersect(screen).Size()
		isOther := c.hasType(window, "NOTIFICATION", "DOCK", "DESKTOP", "DND", "SPLASH") || c.isFrame(window)
		if min(size.X, size.Y) <= 1 || isOther {
			continue
		}
		const (
			smallestScreenWidth  = 640
			smallestScreenHeight = 480
		)
		isSmall := size.X < smallestScreenWidth || size.Y < smallestScreenHeight
		menus = append(menus, Menu{ID: window, Certain: isSmall || hasMenuType, OwnedByManager: !a.OverrideRedirect})
	}
	return menus
}

func (c *Conn) hasType(window xproto.Window, types ...string) bool {
	stated := c.Numbers(window, "_NET_WM_WINDOW_TYPE")
	return slices.ContainsFunc(types, func(name string) bool {
		return slices.Contains(stated, uint32(c.Atom("_NET_WM_WINDOW_TYPE_"+name)))
	})
}

// isFrame reports whether a window belongs to the window manager and holds a program's. Some managers, such as i3,
// mark their frames as menus are marked.
func (c *Conn) isFrame(window xproto.Window) bool {
	tree, err := xproto.QueryTree(c.Conn, window).Reply()
	if err != nil {
		return false
	}
	if string(c.Property(window, "WM_CLASS")) == "i3-frame\x00i3-frame\x00" {
		return true // a row of tabs holds no window
	}
	return slices.ContainsFunc(tree.Children, func(child xproto.Window) bool {
		return c.Property(child, "WM_STATE") != nil || c.isFrame(child)
	})
}

// IsManaged reports whether a window lies in one that the window manager looks after.
func (c *Conn) IsManaged(window xproto.Window) bool {
	for window != c.Root && c.Property(window, "WM_STATE") == nil {
		tree, err := xproto.QueryTree(c.Conn, window).Reply()
		if err != nil {
			return false
		}
		window = tree.Parent
	}
	return window != c.Root
}

// ShellIsModal reports whether the compositor takes clicks in the middle of the screen, as Cinnamon and GNOME do
// while one of their own menus is open. Its overlay is the one window that the server does not list.
func (c *Conn) ShellIsModal() bool {
	screen, err := c.Bounds()
	if err != nil {
		return false
	}
	middle := screen.Size().Div(2)
	hit, err := xproto.TranslateCoordinates(c.Conn, c.Root, c.Root, int16(middle.X), int16(middle.Y)).Reply()
	if err != nil || hit.Child == 0 {
		return false
	}
	tree, err := xproto.QueryTree(c.Conn, c.Root).Reply()
	return err == nil && !slices.Contains(tree.Children, hit.Child)
}

// SameProgram reports whether two windows were made over one connection.
func (c *Conn) SameProgram(a, b xproto.Window) bool {
	return uint32(a^b)&^xproto.Setup(c.Conn).ResourceIdMask == 0
}
