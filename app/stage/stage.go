// Package stage offers Snapfall's windows to other programs. Snapfall itself uses the packages that this one
// calls: app/internal/fynehost and those under app/internal/ui.
package stage

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/fynehost"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/chooser"
	"snapfall/app/internal/ui/editor"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/notice"
	"snapfall/app/internal/ui/pin"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/internal/ui/recents"
	"snapfall/app/internal/ui/selector"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/filedialog"
	"snapfall/internal/system/memory"
	"snapfall/widgets"
	editorview "snapfall/widgets/editor"
)

// What the windows are given. The methods of the interfaces may block, and are never called on the main thread.
type (
	// Picture is a screenshot or a file that the user acts on.
	Picture = actions.Picture
	// Actions is what can be done with a picture.
	Actions = actions.Backend
	// Share is a way to hand a picture on.
	Share = actions.Share
	// Code is the content of a QR code.
	Code = actions.Code
	// EditorStore is where an editor's work goes.
	EditorStore = editor.Store
	// Folder is what the History window shows.
	Folder = history.Folder
	// Prefs is what the settings window shows and does.
	Prefs = prefs.Source
	// PrefsState is the settings, and what has become of them.
	PrefsState = prefs.State
	// Recents is what the Recents window shows and does.
	Recents = recents.Source
)

// ErrDisplayLost ends Run when the display server has gone.
var ErrDisplayLost = ui.ErrDisplayLost

// FreeMemory hands unused memory back to the system, which Go would take minutes to do.
func FreeMemory() { memory.Release() }

// Probe checks that an OpenGL window can be made.
func Probe() error { return fynehost.Probe() }

// Stage shows the drop-in, the preview, the selector, notices and the ordinary windows.
type Stage struct {
	// Shutter plays the sound, and must not block.
	Shutter func()
	Actions Actions
	Lacks   feature.Lacks

	manager   *ui.Manager
	presenter preview.Presenter
	editors   editor.Editors
	pins      pin.Pins
}

// New connects to the display. Nothing shows until Run. Without a display, whatever would open a window fails.
func New(app fyne.App) *Stage {
	s := &Stage{manager: ui.NewManager(fynehost.NewShared(app))}
	s.manager.ReportError = func(err error) { s.Actions.Tell(err) }
	s.manager.CopyText = func(text string) error { return s.Actions.CopyTextOf(Picture{}, text) }
	return s
}

func (s *Stage) env() actionui.Env {
	return actionui.Env{Manager: s.manager, Actions: actions.Env{Backend: s.Actions, Pin: s.Pin}, Lacks: s.Lacks}
}

// Run serves on the main goroutine until Close, and calls started once it does. Without OpenGL it returns
// the reason at once. If the display goes, it returns ErrDisplayLost, and the editors save their work.
func (s *Stage) Run(started func()) error {
	// The program may have Fyne windows of its own, so the driver starts also where the overlays do not need it.
	s.manager.Go(func() { _ = s.manager.Host.DoWithWindows(func() {}) }) // a window that is opened tells the reason
	return s.manager.Run(started)
}

// Close clears the screen and ends Run.
func (s *Stage) Close() { s.manager.Close() }

// Clear returns once no preview, flash, selector or notice is left on the screen.
func (s *Stage) Clear(ctx context.Context) error { return s.manager.Clear(ctx) }

// ExpectForeign makes Clear also wait for the tray menu or a notification to fade.
func (s *Stage) ExpectForeign() { s.manager.ExpectForeign() }

// Forget closes the preview and the pins that show a picture, and has History read it anew.
func (s *Stage) Forget(picture Picture) { s.manager.Forget(picture) }

// Place returns where a part of the desktop lies for Notice and Actions.Display.
func (s *Stage) Place(displays capture.Displays, part image.Rectangle) image.Rectangle {
	return s.manager.Place(displays, part)
}

// WarmUp paints a drop-in out of sight, so that the first real one is quick. The channel is closed when it is over.
func (s *Stage) WarmUp(desktop image.Rectangle) <-chan struct{} {
	return preview.WarmUp(s.manager, desktop)
}

// Rehearse is the old name of WarmUp.
//
// Deprecated: Use WarmUp.
func (s *Stage) Rehearse(desktop image.Rectangle) <-chan struct{} { return s.WarmUp(desktop) }

// Present sounds the shutter and drops the picture into its corner.
func (s *Stage) Present(shot flow.Shot) flow.Showing {
	return s.presenter.Present(s.env(), shot, s.Shutter)
}

// Flying reports whether a screenshot is being saved and dropped in.
func (s *Stage) Flying() bool { return s.presenter.Flying() }

// Select shows the frozen desktop and returns the region that the user picks.
func (s *Stage) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	return selector.Selector{Manager: s.manager}.Select(ctx, frozen, scene)
}

// Notice shows a message on a display, in place of the one before, until it is clicked or its time is up.
func (s *Stage) Notice(message widgets.Message, display image.Rectangle, stay time.Duration) {
	notice.Show(s.manager, message, display, stay)
}

// AskPath shows our own file dialog, and waits for the user.
func (s *Stage) AskPath(ctx context.Context, q filedialog.Request) (string, error) {
	return chooser.Ask(ctx, s.manager, q)
}

// Pin opens a pin on the user's display. It may block.
func (s *Stage) Pin(picture Picture) error { return s.pins.Open(s.manager, s.Actions, picture) }

// ShowEditor opens an editor, or raises the one that has this picture. The original has no name if there is no file.
func (s *Stage) ShowEditor(
	subject Picture, original editorview.Original, style annotate.Style, store EditorStore,
) error {
	return s.editors.Open(s.manager, editor.Options{Picture: subject, Original: original, Style: style, Store: store})
}

// ShowHistory opens the History window, or brings it to the front.
func (s *Stage) ShowHistory(folder Folder) error { return history.Show(s.env(), folder) }

// ShowPrefs opens the settings window, or brings it to the front.
func (s *Stage) ShowPrefs(source Prefs, displays capture.Displays) error {
	return prefs.Show(s.manager, source, displays, s.Lacks)
}

// ShowRecents opens the Recents window, or brings it to the front.
func (s *Stage) ShowRecents(source Recents, explanation string) error {
	return recents.Show(s.manager, source, explanation)
}
