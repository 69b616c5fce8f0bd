package daemon

import (
	"image"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/pin"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/service"
)

// openers holds the windows that can open on a new screenshot.
type openers map[service.View]preview.Opener

func newOpeners(editors *editors, pins *pin.Pins) openers {
	return openers{
		service.Editor: func(picture actions.Picture, _ image.Rectangle, closed func()) error {
			return editors.openUntil(picture, closed)
		},
		service.Pin: func(picture actions.Picture, display image.Rectangle, closed func()) error {
			return pins.OpenOn(editors.manager, editors.actions, picture, display, closed)
		},
	}
}
