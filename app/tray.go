package app

import (
	"fmt"
	"os"
	"time"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/tray"
)

const (
	trayIconSize = 64
	menuDelay    = 5 * time.Second
)

// shotEntry is a line at the top of the tray menu, for a shot that has a hotkey.
type shotEntry struct {
	label  string
	kind   flow.Kind
	action hotkey.Action
}

func shotEntries() []shotEntry {
	return []shotEntry{
		{"Capture screen", flow.Screen, hotkey.Screen},
		{"Capture region", flow.Region, hotkey.Region},
		{"Capture window", flow.Window, hotkey.Window},
	}
}

func (r *resident) showTray() *tray.Tray {
	var menu []tray.Entry
	for _, entry := range shotEntries() {
		menu = append(menu, tray.Entry{Label: entry.label, Chosen: func() {
			r.feedback.ExpectForeign() // the menu is still on the screen
			r.trigger(flow.Request{Kind: entry.kind, Source: flow.Tray})
		}})
	}
	menu = append(menu,
		tray.Entry{Label: fmt.Sprintf("Capture screen after a %.0f-second delay", menuDelay.Seconds()), Chosen: func() {
			r.trigger(flow.Request{Kind: flow.Screen, Source: flow.Tray, Delay: menuDelay})
		}},
		tray.Entry{},
		tray.Entry{Label: "Recent windows", Chosen: func() { go r.showRecentsOrTell() }},
		tray.Entry{Label: "Open folder", Chosen: r.openFolder},
		tray.Entry{},
		tray.Entry{Label: "Quit", Chosen: r.quit},
	)
	return tray.Show(r.manifest.Details.Name, assets.Icon(trayIconSize), r.trayClicked, menu)
}

func (r *resident) trayClicked() {
	kind := flow.Region
	if r.settings.Load().TrayClick == settings.ClickScreen {
		kind = flow.Screen
	}
	r.trigger(flow.Request{Kind: kind, Source: flow.Tray})
}

func (r *resident) openFolder() {
	folder := r.settings.Load().Folder.Path()
	_ = os.MkdirAll(folder, 0o777) // if it cannot be made, opening it says so
	r.open(folder)
}

// nameKeys shows in the menu the keys that work.
func (r *resident) nameKeys(bindings []hotkey.Binding) {
	for i, entry := range shotEntries() {
		label := entry.label
		if key := hotkey.KeyFor(bindings, entry.action); !key.Off() {
			label += " (" + key.String() + ")"
		}
		r.tray.Relabel(i, label)
	}
}
