// Package dwm models how Windows composes its desktop: which windows hide what lies behind them, and how their
// pictures fit the screen. It makes no system calls, so it is tested on every system.
package dwm

import (
	"slices"
	"strings"

	"snapfall/capture"
)

// Abilities returns what capture can do on Windows. Any window may be translucent:
// DwmEnableBlurBehindWindow makes it so, and sets nothing that another process can read.
func Abilities() capture.Abilities {
	return capture.Abilities{Windows: true, Covered: true, Blended: true, SeeThrough: true}
}

// Constants of the Windows SDK.
const (
	caption             = 0x00c00000 // WS_CAPTION
	transparent         = 0x00000020 // WS_EX_TRANSPARENT
	layered             = 0x00080000 // WS_EX_LAYERED
	noRedirectionBitmap = 0x00200000 // WS_EX_NOREDIRECTIONBITMAP
	byColourKey         = 1          // LWA_COLORKEY
	byAlpha             = 2          // LWA_ALPHA
	excludeFromCapture  = 0x11       // WDA_EXCLUDEFROMCAPTURE
	desktopBand         = 1          // ZBID_DESKTOP
)

// Attributes is what Windows reports about a window. What it does not report is zero.
type Attributes struct {
	Style, ExStyle uint32
	// LayerFlags and LayerAlpha are from GetLayeredWindowAttributes, which fails if each pixel has its own alpha.
	LayerFlags uint32
	LayerAlpha byte
	// Affinity is from GetWindowDisplayAffinity.
	Affinity uint32
	// Band is from GetWindowBand. Start, flyouts and the touch keyboard lie in bands above that of ordinary windows.
	Band uint32
}

// Titled reports whether the window has a title bar.
func (a Attributes) Titled() bool { return a.Style&caption == caption }

// LetsClicksThrough reports whether the pointer reaches what lies behind the window.
func (a Attributes) LetsClicksThrough() bool {
	return a.ExStyle&(layered|transparent) == layered|transparent
}

// Uncaptured reports whether screenshots show what lies behind the window, though the user sees the window.
func (a Attributes) Uncaptured() bool { return a.Affinity == excludeFromCapture }

// ShellOverlay reports a part of the shell that lies above all programs. Many of those are invisible.
func (a Attributes) ShellOverlay() bool { return a.Band > desktopBand && !a.Titled() }

// IsShadow reports whether a window class is one of those that only draw the shadow or glow of another window.
func IsShadow(class string) bool {
	return slices.ContainsFunc([]string{"sysshadow", "glowwindow", "bordereffect"}, func(word string) bool {
		return strings.Contains(strings.ToLower(class), word)
	})
}

// Translucency says how a window is blended in a screenshot. It errs towards alpha,
// so that a protected window is covered even where it only might show through.
func (a Attributes) Translucency() (alpha bool, opacity float64) {
	if a.Uncaptured() {
		return true, 0
	}
	// Without a redirection bitmap most windows are opaque, but a terminal may not be. Only its pixels tell.
	alpha = a.ExStyle&noRedirectionBitmap != 0 || a.ShellOverlay()
	if a.ExStyle&layered == 0 {
		return alpha, 1
	}
	opacity = 1
	if a.LayerFlags&byAlpha != 0 {
		opacity = float64(a.LayerAlpha) / 0xff
	}
	perPixel := a.LayerFlags == 0 || a.LayerFlags&byColourKey != 0
	return alpha || perPixel || a.LetsClicksThrough(), opacity
}
