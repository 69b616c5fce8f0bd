package app

import (
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets"
)

const welcomeTime = 12 * time.Second

// welcome names the keys that work, the first time that the user starts Snapfall.
func (r *resident) welcome() {
	if !r.state.IsFirstStart() {
		return
	}
	message := widgets.Message{Title: lang.L("Snapfall is ready"), Body: lang.L("Find your screenshots and the settings in the tray menu.")}
	bindings, _ := r.current.report()
	for _, entry := range r.shotEntries() {
		if key := hotkey.KeyFor(bindings, entry.action); !key.Off() {
			message.Keys = append(message.Keys, widgets.KeyUse{Key: key.String(), Use: entry.label})
		}
	}
	r.feedback.show(message, welcomeTime, nil)
}
