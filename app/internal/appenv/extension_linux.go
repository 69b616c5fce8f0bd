package appenv

import (
	"snapfall/internal/compositor/gnome"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/system/wayland"
)

// SessionExtension returns Snapfall's GNOME Shell extension, or nil outside GNOME's Wayland session.
func SessionExtension() Extension {
	if shortcuts.Current() != shortcuts.GNOME || !wayland.Active() {
		return nil
	}
	return gnome.New()
}
