package appenv

import (
	"context"

	"snapfall/app/doctor"
	"snapfall/internal/compositor/gnome"
)

// Extension is Snapfall's GNOME Shell extension.
type Extension interface {
	Status(ctx context.Context) gnome.Status
	// Turn returns once the Shell has followed.
	Turn(ctx context.Context, on bool) error
	// Follow calls changed whenever it may have started or stopped serving, until ctx ends.
	Follow(ctx context.Context, changed func())
}

// checkExtension tells the doctor how the extension is, in a session that has one.
func checkExtension(ctx context.Context) (state doctor.State, message string) {
	extension := SessionExtension()
	if extension == nil {
		return "", ""
	}
	status := extension.Status(ctx)
	switch status.State {
	case gnome.NoShell:
		// Other desktops call themselves GNOME too.
		return "", ""
	case gnome.Serving:
		return doctor.Fine, `Snapfall's GNOME extension is on; "snapfall setup" turns it off`
	case gnome.Off, gnome.UnknownShell:
		// Neither is a fault.
		return doctor.Limited, status.Problem()
	default:
		return doctor.Warning, status.Problem()
	}
}
