package app

import (
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/tray"
)

const menuDelay = 5 * time.Second

// shotEntry is a line at the top of the tray menu, for a shot that has a hotkey.
type shotEntry struct {
	label  string
	kind   flow.Kind
	action hotkey.Action
}

func (r *resident) shotEntries() []shotEntry {
	entries := []shotEntry{
		{lang.L("Capture screen"), flow.Screen, hotkey.Screen},
		{lang.L("Capture region"), flow.Region, hotkey.Region},
	}
	if r.lacks.Supports(feature.Windows) {
		entries = append(entries, shotEntry{lang.L("Capture window"), flow.Window, hotkey.Window})
	}
	return entries
}

func (r *resident) showTray() *tray.Tray {
	var menu []tray.Entry
	for _, entry := range r.shotEntries() {
		menu = append(menu, tray.Entry{Label: entry.label, Chosen: func() {
			r.feedback.ExpectForeign() // the menu is still on the screen
			r.trigger(flow.Request{Kind: entry.kind, Source: flow.Tray})
		}})
	}
	opening := func(view service.View) func() {
		return func() { go func() { r.tell(r.Open(service.Opening{View: view})) }() }
	}
	menu = append(menu,
		tray.Entry{Label: lang.L("Capture screen after a {{.}}-second delay", menuDelay.Seconds()), Chosen: func() {
			r.trigger(flow.Request{Kind: flow.Screen, Source: flow.Tray, Delay: menuDelay})
		}},
		tray.Entry{},
		tray.Entry{Label: lang.L("Screenshots"), Chosen: opening(service.History)},
	)
	if r.lacks.Supports(feature.Snapshots) {
		menu = append(menu, tray.Entry{Label: lang.L("Recent windows"), Chosen: opening(service.Recents)})
	}
	menu = append(menu,
		tray.Entry{Label: lang.L("Open folder"), Chosen: func() { go func() { r.tell(r.openFolder()) }() }},
		tray.Entry{Label: lang.L("Settings"), Chosen: opening(service.Settings)},
		tray.Entry{},
		tray.Entry{Label: lang.L("Quit"), Chosen: r.quit},
	)
	name := r.manifest.Details.Name
	icon := tray.Icon{Title: name, Draw: assets.Icon, Clicked: r.trayClicked, ShowMenu: r.showTrayMenu}
	return tray.Show(icon, menu)
}

func (r *resident) trayClicked() {
	kind := flow.Region
	if r.settings.Load().TrayClick == settings.ClickScreen {
		kind = flow.Screen
	}
	r.trigger(flow.Request{Kind: kind, Source: flow.Tray})
}

// nameKeys shows in the menu the keys that work.
func (r *resident) nameKeys(bindings []hotkey.Binding) {
	for i, entry := range r.shotEntries() {
		label := entry.label
		if key := hotkey.KeyFor(bindings, entry.action); !key.Off() {
			label += " (" + key.String() + ")"
		}
		r.tray.Relabel(i, label)
	}
}
