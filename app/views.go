package app

import (
	"fmt"

	"snapfall/app/service"
	"snapfall/app/stage"
)

// Open shows one of the windows.
func (r *resident) Open(o service.Opening) (err error) {
	picture := stage.Picture{Path: string(o.Path), Frame: o.Picture}
	if (o.View == service.Editor || o.View == service.Pin) && o.Picture.NRGBA == nil {
		picture, err = r.lastShot()
		if err != nil {
			return err
		}
	}
	switch o.View {
	case service.Pin:
		return r.feedback.Pin(picture)
	case service.History:
		return r.feedback.ShowHistory(history{r})
	case service.Recents:
		return r.showRecents()
	case service.Editor:
		return actions{r}.Edit(picture)
	case service.Settings:
		return r.showSettings()
	case service.Setup:
		return r.showSetup()
	default:
		return fmt.Errorf("this version has no window %q; quit Snapfall and start it again", o.View)
	}
}
