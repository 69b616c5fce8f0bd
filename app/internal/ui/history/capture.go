package history

import (
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/kinds"
	"snapfall/widgets"
)

// Camera is a Folder that can also take screenshots.
type Camera interface {
	// Capture returns the path of the new file, or "". It tells the user of a failure by itself.
	Capture(kind flow.Kind, delay time.Duration) string
}

// captureButtons returns the buttons that take a screenshot.
func (c *controller) captureButtons(folder Folder) []widgets.Choice {
	camera, ok := folder.(Camera)
	if !ok {
		return nil
	}
	var buttons []widgets.Choice
	for _, spec := range kinds.Supported(c.env.Lacks) {
		take := func() { c.capture(camera, spec.Kind) }
		buttons = append(buttons, widgets.Choice{Glyph: spec.Glyph, Label: lang.L(spec.Button), Do: take})
	}
	return buttons
}

// capture keeps the window off the screen while the screenshot is taken, and then selects that.
func (c *controller) capture(camera Camera, kind flow.Kind) {
	// On Wayland nothing tells when the compositor has faded the window out.
	const fadeOut = 600 * time.Millisecond
	c.env.Manager.ExpectForeign()
	c.window.Native.Hide()
	c.window.Go(func() {
		path := camera.Capture(kind, fadeOut)
		c.window.Do(func() {
			c.toSelect = path
			c.filter()
			c.window.Raise()
		})
	})
}
