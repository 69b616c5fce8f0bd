package stage

import (
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/assets"
	"snapfall/widgets"
)

// Camera is a Folder that can also take screenshots.
type Camera interface {
	// Capture returns the path of the new file, or "". It tells the user of a failure by itself.
	Capture(kind flow.Kind, delay time.Duration) string
}

// captures returns the buttons that take a screenshot.
func (h *historyWindow) captures(folder Folder) []widgets.Choice {
	camera, ok := folder.(Camera)
	if !ok {
		return nil
	}
	choices := []widgets.Choice{
		{Glyph: assets.GlyphScreen, Label: lang.L("Screen"), Do: func() { h.capture(camera, flow.Screen) }},
		{Glyph: assets.GlyphRegion, Label: lang.L("Region"), Do: func() { h.capture(camera, flow.Region) }},
	}
	if h.stage.Lacks.Supports(feature.Windows) {
		window := widgets.Choice{
			Glyph: assets.GlyphWindow,
			Label: lang.L("Window"),
			Do:    func() { h.capture(camera, flow.Window) },
		}
		choices = append(choices, window)
	}
	return choices
}

// capture keeps the window off the screen while the screenshot is taken, and then selects that.
func (h *historyWindow) capture(camera Camera, kind flow.Kind) {
	// On Wayland nothing tells when the compositor has faded the window out.
	const fadeOut = 600 * time.Millisecond
	h.stage.ExpectForeign()
	h.hide()
	h.stage.helpers.Go(func() {
		path := camera.Capture(kind, fadeOut)
		h.do(func() {
			h.restored = path
			h.filter()
			h.raise()
		})
	})
}
