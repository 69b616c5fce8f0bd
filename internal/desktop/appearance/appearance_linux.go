package appearance

import (
	"cmp"
	"context"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"snapfall/internal/desktop/bus"
	"snapfall/internal/xconn"

	"github.com/godbus/dbus/v5"
)

// Desktop reads the preferences of the X session.
type Desktop struct{ conn *xconn.Conn }

// Connect opens the display.
func Connect() (*Desktop, error) {
	conn, err := xconn.Dial(nil)
	return &Desktop{conn}, err
}

// Close ends the connection.
func (d *Desktop) Close() { d.conn.Close() }

var dpiResource = regexp.MustCompile(`(?m)^Xft\.dpi:\s*([0-9.]+)`)

// Scale returns the device pixels to a dp that the user has set, or 1.
func (d *Desktop) Scale() float64 {
	dpi := float64(d.xsettings().numbers["Xft/DPI"]) / 1024
	if m := dpiResource.FindSubmatch(d.conn.Property(d.conn.Root, "RESOURCE_MANAGER")); m != nil && dpi <= 0 {
		dpi, _ = strconv.ParseFloat(string(m[1]), 64)
	}
	return max(1, min(dpi/96, 4))
}

// ReducedMotion reports whether the user has turned animations off.
func (d *Desktop) ReducedMotion(ctx context.Context) bool {
	if enabled, set := d.xsettings().numbers["Gtk/EnableAnimations"]; set && enabled == 0 {
		return true
	}
	all := portalSettings(ctx)
	return all[standard]["reduced-motion"].Value() == uint32(1) || all[gnome]["enable-animations"].Value() == false
}

// Dark reports whether the user wants dark windows. Many desktops tell only by the name of their theme.
func (d *Desktop) Dark(ctx context.Context) bool {
	const prefersDark, prefersLight = uint32(1), uint32(2)
	if scheme := portalSettings(ctx)[standard]["color-scheme"].Value(); scheme == prefersDark || scheme == prefersLight {
		return scheme == prefersDark
	}
	return strings.Contains(strings.ToLower(cmp.Or(os.Getenv("GTK_THEME"), d.xsettings().texts["Net/ThemeName"])), "dark")
}

const standard, gnome = "org.freedesktop.appearance", "org.gnome.desktop.interface"

func portalSettings(ctx context.Context) (all map[string]map[string]dbus.Variant) {
	// The drop-in waits for this answer, so a slow portal counts as no preference.
	ctx, cancel := context.WithTimeout(ctx, 50*time.Millisecond)
	defer cancel()
	if conn, err := bus.Session(ctx); err == nil {
		_ = conn.Object("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop").
			CallWithContext(ctx, "org.freedesktop.portal.Settings.ReadAll", dbus.FlagNoAutoStart, []string{standard, gnome}).Store(&all)
	}
	return all
}

func (d *Desktop) xsettings() xsettings {
	owner := d.conn.SelectionOwner("_XSETTINGS_S")
	if owner == 0 {
		return xsettings{}
	}
	return parseXSettings(d.conn.Property(owner, "_XSETTINGS_SETTINGS"))
}
