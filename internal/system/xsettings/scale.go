package xsettings

import (
	"cmp"
	"os"
	"regexp"
	"strconv"

	"snapfall/internal/system/xconn"
)

const (
	baseDPI = 96
	// dpiUnit is what XSETTINGS multiplies a density by.
	dpiUnit  = 1024
	maxScale = 4
)

var dpiResource = regexp.MustCompile(`(?m)^Xft\.dpi:\s*([0-9.]+)`)

// Scale returns the scale factor that the user has set, from 1 to 4.
func Scale(conn *xconn.Conn) float64 {
	return scaleOf(Read(conn), string(conn.Property(conn.Root, "RESOURCE_MANAGER")), os.Getenv)
}

// scaleOf combines the two settings of a desktop: a whole factor for windows, and a density for text.
func scaleOf(settings Settings, resources string, getenv func(string) string) float64 {
	text := max(0, float64(settings.Numbers["Xft/DPI"])/dpiUnit/baseDPI)
	if match := dpiResource.FindStringSubmatch(resources); match != nil && text == 0 {
		text = positive(match[1]) / baseDPI
	}
	text = cmp.Or(text, 1)
	factor := max(1, float64(settings.Numbers["Gdk/WindowScalingFactor"]))
	unscaledText := float64(settings.Numbers["Gdk/UnscaledDPI"]) / dpiUnit / baseDPI
	if forced, err := strconv.Atoi(getenv("GDK_SCALE")); err == nil && forced > 1 {
		factor = float64(forced)
		unscaledText = text * positive(getenv("GDK_DPI_SCALE"))
	}

	scale := text
	switch {
	case unscaledText > 0:
		scale = factor * unscaledText
	case text < factor:
		// Most desktops multiply the density by the factor, for programs that know only the density. Xfce does not.
		scale = factor * text
	}
	return max(1, min(scale, maxScale))
}

// positive returns the number in a text, or 0 if there is none above 0.
func positive(text string) float64 {
	number, err := strconv.ParseFloat(text, 64)
	if err == nil && number > 0 {
		return number
	}
	return 0
}
