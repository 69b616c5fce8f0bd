package xsettings

import (
	"cmp"
	"os"
	"regexp"
	"strconv"

	"snapfall/internal/system/xconn"
)

var (
	cursorThemeResource = regexp.MustCompile(`(?m)^Xcursor\.theme:[ \t]*(.+)`)
	cursorSizeResource  = regexp.MustCompile(`(?m)^Xcursor\.size:[ \t]*([0-9]+)`)
)

// CursorTheme returns the name of the user's cursor theme, which may be empty, and the cursors' size in pixels.
func CursorTheme(conn *xconn.Conn) (name string, size int) {
	return cursorThemeOf(Read(conn), string(conn.Property(conn.Root, "RESOURCE_MANAGER")), os.Getenv)
}

func cursorThemeOf(settings Settings, resources string, getenv func(string) string) (name string, size int) {
	const (
		usualSize   = 24
		largestSize = 256
	)
	resource := func(pattern *regexp.Regexp) string {
		if match := pattern.FindStringSubmatch(resources); match != nil {
			return match[1]
		}
		return ""
	}
	name = cmp.Or(settings.Texts["Gtk/CursorThemeName"], resource(cursorThemeResource), getenv("XCURSOR_THEME"))
	size, _ = strconv.Atoi(cmp.Or(resource(cursorSizeResource), getenv("XCURSOR_SIZE"))) // 0 if neither is set
	size = cmp.Or(int(settings.Numbers["Gtk/CursorThemeSize"]), size)
	if size < 1 || size > largestSize {
		size = int(usualSize * scaleOf(settings, resources, getenv))
	}
	return name, size
}
