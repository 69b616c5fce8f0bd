package fynehost

import (
	"context"
	"image"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// wantedVariant asks the desktop, unless the user has set a variant for Fyne. It may block.
func (h *Host) wantedVariant(ctx context.Context) fyne.ThemeVariant {
	if forced := os.Getenv("FYNE_THEME"); forced == "dark" || forced != "light" && h.appearance.Dark(ctx) {
		return theme.VariantDark
	}
	return theme.VariantLight
}

// FollowTheme implements ui.Appearance.
func (h *Host) FollowTheme(ctx context.Context) {
	wanted := h.wantedVariant(ctx)
	scale := h.appearance.Scale()
	_ = h.loop.do(func() { // fails only while quitting
		if ctx.Err() != nil {
			return
		}
		rescaled := rescale(scale)
		if rescaled || wanted != h.variant {
			h.variant = wanted
			h.app.Settings().SetTheme(widgets.ThemeOf(wanted))
		}
	})
}

// ReducedMotion implements ui.Appearance.
func (h *Host) ReducedMotion(ctx context.Context) bool { return h.appearance.ReducedMotion(ctx) }

// DesktopScale implements ui.Appearance.
func (h *Host) DesktopScale() float64 { return h.appearance.Scale() }

// Scale implements ui.Appearance.
func (h *Host) Scale() float64 { return h.Overlay(ui.DesktopRole, h.Look().Translucent).Scale() }

// Look implements ui.Appearance.
func (h *Host) Look() widgets.Look {
	return widgets.Look{
		Palette:     widgets.PaletteOf(h.variant),
		Translucent: h.desktop.Translucent() && h.overlay(ui.DesktopRole, true).surface.HasAlpha(),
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
