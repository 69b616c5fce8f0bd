package app

import (
	"fmt"

	"snapfall/app/service"
	"snapfall/app/stage"
)

// Open shows one of the windows.
func (r *resident) Open(o service.Opening) error {
	picture := stage.Picture{Path: o.Path, Frame: o.Picture}
	switch o.View {
	case service.Recents:
		return r.showRecents()
	case service.Editor:
		return r.edit(picture)
	default:
		return fmt.Errorf("this version has no window %q; quit Snapfall and start it again", o.View)
	}
}
