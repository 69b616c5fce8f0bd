package appenv

import (
	"snapfall/assets"
	"snapfall/internal/desktop/notify"
)

// DesktopNotifier returns the way to the desktop's notifications.
func (e Env) DesktopNotifier() *notify.Notifier {
	return &notify.Notifier{Name: e.Manifest.Details.Name, ID: e.Manifest.Details.ID, Icon: assets.Icon}
}
