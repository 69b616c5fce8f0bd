package fynehost

import (
	"context"
	"image"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/internal/desktop/appearance"
	"snapfall/widgets"
)

// wantedVariant asks the desktop, unless the user has set a variant for Fyne. It may block.
func wantedVariant(ctx context.Context, preferences *appearance.Desktop) fyne.ThemeVariant {
	if forced := os.Getenv("FYNE_THEME"); forced == "dark" || forced != "light" && preferences.Dark(ctx) {
		return theme.VariantDark
	}
	return theme.VariantLight
}

func (h *Host) setVariant(variant fyne.ThemeVariant) {
	h.variant = variant
	h.app.Settings().SetTheme(widgets.ThemeOf(variant))
}

// FollowTheme implements ui.Appearance.
func (h *Host) FollowTheme(ctx context.Context) { h.followTheme(ctx, h.appearance, func() {}) }

// followTheme calls changed on the main thread if the theme has changed.
func (h *Host) followTheme(ctx context.Context, preferences *appearance.Desktop, changed func()) {
	wanted := wantedVariant(ctx, preferences)
	scale := preferences.Scale()
	_ = h.loop.do(func() { // fails only while quitting
		if ctx.Err() != nil {
			return
		}
		rescaled := rescale(preferences, scale)
		if rescaled || wanted != h.variant {
			h.setVariant(wanted)
			changed()
		}
	})
}

// ReducedMotion implements ui.Appearance.
func (h *Host) ReducedMotion(ctx context.Context) bool { return h.appearance.ReducedMotion(ctx) }

// DesktopScale implements ui.Appearance.
func (h *Host) DesktopScale() float64 { return h.appearance.Scale() }

// Look implements ui.Appearance.
func (h *Host) Look() widgets.Look {
	return widgets.Look{
		Palette:     widgets.PaletteOf(h.variant),
		Translucent: h.desktop.Translucent() && h.hasAlpha(),
	}
}

// WorkArea implements ui.Appearance.
func (*Host) WorkArea() image.Point {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return image.Point{}
	}
	_, _, width, height := monitor.GetWorkarea()
	return image.Pt(width, height)
}
