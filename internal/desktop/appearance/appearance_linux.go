package appearance

import (
	"cmp"
	"context"
	"os"
	"strings"
	"time"

	"snapfall/internal/system/bus"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xsettings"

	"github.com/godbus/dbus/v5"
)

// Desktop reads the preferences of the session, from its portal and its X display.
type Desktop struct {
	// conn is nil without a display.
	conn *xconn.Conn
}

// WithoutDisplay returns a Desktop that asks only the portal, and so starts no XWayland. It need not be closed.
func WithoutDisplay() *Desktop { return &Desktop{} }

// HasDisplay reports whether the scale is that of an X display.
func (d *Desktop) HasDisplay() bool { return d.conn != nil }

func (d *Desktop) settings() xsettings.Settings {
	if d.conn == nil {
		return xsettings.Settings{}
	}
	return xsettings.Read(d.conn)
}

// Connect opens the display.
func Connect() (*Desktop, error) {
	conn, err := xconn.Dial(nil)
	return &Desktop{conn}, err
}

// Close ends the connection.
func (d *Desktop) Close() { d.conn.Close() }

// Scale returns the device pixels to a dp that the user has set, or 1.
func (d *Desktop) Scale() float64 {
	if d.conn == nil {
		return 1
	}
	return xsettings.Scale(d.conn)
}

// ReducedMotion reports whether the user has turned animations off.
func (d *Desktop) ReducedMotion(ctx context.Context) bool {
	if enabled, set := d.settings().Numbers["Gtk/EnableAnimations"]; set && enabled == 0 {
		return true
	}
	all := portalSettings(ctx)
	reduced := all[standardNamespace]["reduced-motion"].Value() == uint32(1)
	return reduced || all[gnomeNamespace]["enable-animations"].Value() == false
}

// Dark reports whether the user wants dark windows. Many desktops tell only by the name of their theme.
func (d *Desktop) Dark(ctx context.Context) bool {
	const (
		prefersDark  = uint32(1)
		prefersLight = uint32(2)
	)
	scheme := portalSettings(ctx)[standardNamespace]["color-scheme"].Value()
	if scheme == prefersDark || scheme == prefersLight {
		return scheme == prefersDark
	}
	theme := cmp.Or(os.Getenv("GTK_THEME"), d.settings().Texts["Net/ThemeName"])
	return strings.Contains(strings.ToLower(theme), "dark")
}

const (
	standardNamespace = "org.freedesktop.appearance"
	gnomeNamespace    = "org.gnome.desktop.interface"
)

func portalSettings(ctx context.Context) (all map[string]map[string]dbus.Variant) {
	// The preview's animation waits for this answer, so a slow portal counts as no preference.
	ctx, cancel := context.WithTimeout(ctx, 50*time.Millisecond)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return nil
	}
	const readAll = "org.freedesktop.portal.Settings.ReadAll"
	portal := conn.Object("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop")
	namespaces := []string{standardNamespace, gnomeNamespace}
	_ = portal.CallWithContext(ctx, readAll, dbus.FlagNoAutoStart, namespaces).Store(&all)
	return all
}
