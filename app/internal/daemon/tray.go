package daemon

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/kinds"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/traymenu"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/tray"
)

// trayIcon is the icon in the tray, and its menu.
type trayIcon struct {
	running  context.Context
	env      appenv.Env
	lacks    func() feature.Lacks
	manager  *ui.Manager
	notifier *notices.Notifier
	displays func(context.Context) (capture.Displays, error)
	trigger  func(flow.Request)
	// stream returns the recording or scrolling screenshot under way, or nil.
	stream func() *runningStream
	views  *views
	quit   func()

	tray *tray.Tray
}

func (t *trayIcon) show() {
	icon := tray.Icon{
		Title:    t.env.Manifest.Details.Name,
		Draw:     assets.Icon,
		Clicked:  t.clicked,
		ShowMenu: t.showOwnMenu,
	}
	t.tray = tray.Show(icon, t.menu())
}

func (t *trayIcon) close() { t.tray.Close() }

// menu starts with the kinds of screenshot, which showKeys relies on. What the desktop lacks for now is hidden.
func (t *trayIcon) menu() []tray.Entry {
	const delay = 5 * time.Second
	var menu []tray.Entry
	lacks := t.lacks()
	for _, spec := range kinds.All() {
		take := t.taking(flow.Request{Kind: spec.Kind})
		menu = append(menu, tray.Entry{Label: lang.L(spec.Label), Chosen: take, Hidden: !lacks.Supports(spec.Needs)})
	}
	delayed := tray.Entry{
		Label:  lang.L("Capture screen after a {{.}}-second delay", delay.Seconds()),
		Chosen: func() { t.trigger(flow.Request{Kind: flow.Screen, Source: flow.Tray, Delay: delay}) },
	}
	separator := tray.Entry{}
	recents := t.entry(lang.L("Recent windows"), t.views.showRecents)
	recents.Hidden = !lacks.Supports(feature.Snapshots)
	menu = append(menu, delayed)
	menu = append(menu, t.streamEntries(lacks)...)
	return append(menu,
		separator,
		t.entry(lang.L("Screenshots"), t.views.showHistory),
		recents,
		t.entry(lang.L("Open folder"), t.views.folder.OpenFolder),
		t.entry(lang.L("Settings"), t.views.showSettings),
		separator,
		tray.Entry{Label: lang.L("Quit"), Chosen: t.quit},
	)
}

func (t *trayIcon) taking(req flow.Request) func() {
	req.Source = flow.Tray
	return func() {
		t.manager.ExpectForeign() // the menu is still on the screen
		t.trigger(req)
	}
}

// streamEntries returns the lines that start a scrolling screenshot or a recording, and those that take their place.
func (t *trayIcon) streamEntries(lacks feature.Lacks) []tray.Entry {
	current := t.stream()
	cannotStart := current != nil || !lacks.Supports(feature.Streams)
	scroll := t.taking(flow.Request{Kind: flow.Region, Scroll: &flow.ScrollOptions{}})
	record := t.taking(flow.Request{Kind: flow.Region, Record: &flow.RecordOptions{}})
	stop := func() {
		if current := t.stream(); current != nil {
			current.stop()
		}
	}
	return []tray.Entry{
		{Label: lang.L("Scrolling screenshot"), Chosen: scroll, Hidden: cannotStart},
		{Label: lang.L("Record a video"), Chosen: record, Hidden: cannotStart},
		{Label: lang.L("Stop scrolling"), Chosen: stop, Hidden: current == nil || current.isRecording},
		{Label: lang.L("Stop recording"), Chosen: stop, Hidden: current == nil || !current.isRecording},
	}
}

// entry returns a line whose action may block, and so runs in the background.
func (t *trayIcon) entry(label string, action func() error) tray.Entry {
	return tray.Entry{Label: label, Chosen: func() {
		t.manager.Go(func() { t.notifier.ReportError(action()) })
	}}
}

func (t *trayIcon) clicked() {
	kind := flow.Region
	if t.env.CurrentSettings().TrayClick == settings.ClickScreen {
		kind = flow.Screen
	}
	t.trigger(flow.Request{Kind: kind, Source: flow.Tray})
}

// showFeatures leaves in the menu what can be done now.
func (t *trayIcon) showFeatures() {
	for i, entry := range t.menu() {
		t.tray.SetHidden(i, entry.Hidden)
	}
}

// showKeys names in the menu the keys that work.
func (t *trayIcon) showKeys(bindings []hotkey.Binding) {
	for i, spec := range kinds.All() {
		label := lang.L(spec.Label)
		if key := hotkey.KeyFor(bindings, spec.Action()); !key.Off() {
			label += " (" + key.String() + ")"
		}
		t.tray.Relabel(i, label)
	}
}

// showOwnMenu opens the menu in an overlay, for a tray that cannot show it. It returns at once.
func (t *trayIcon) showOwnMenu(entries []tray.Entry, icon image.Rectangle) {
	menu := traymenu.Spec{
		Icon:   icon,
		Chosen: func(index int) { entries[index].Chosen() },
		Failed: t.notifier.ReportError,
	}
	for _, entry := range entries {
		menu.Labels = append(menu.Labels, entry.Label)
	}
	t.notifier.BetweenShots(t.running, func(ctx context.Context) {
		displays, err := t.displays(ctx)
		if err != nil {
			t.notifier.ReportError(err)
			return
		}
		menu.Display = displays.At(icon.Min.Add(icon.Size().Div(2))).Bounds
		traymenu.Show(t.manager, menu)
	})
}
