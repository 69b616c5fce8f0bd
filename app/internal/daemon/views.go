package daemon

import (
	"context"
	"errors"
	"fmt"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/internal/ui/recents"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

// views opens the windows that a command or the tray menu asks for.
type views struct {
	running       context.Context
	actionEnv     actionui.Env
	lacks         func() feature.Lacks
	screen        capture.Screen
	folder        screenshotsFolder
	recents       recentWindows
	settings      settingsSource
	showSetup     func() error
	openers       openers
	loadClipboard func(context.Context) (actions.Picture, error)
}

// open shows a window, or runs the action on a picture that the view is named after.
func (v *views) open(opening service.Opening) error {
	windows := map[service.View]func() error{
		service.History:  v.showHistory,
		service.Recents:  v.showRecents,
		service.Settings: v.showSettings,
		service.Setup:    v.showSetup,
	}
	if show, ok := windows[opening.View]; ok {
		return show()
	}
	if action, ok := actions.ForRequest(string(opening.View)); ok {
		return v.runAction(action, opening)
	}
	return fmt.Errorf("this version has no window %q; quit Snapfall and start it again", opening.View)
}

func (v *views) runAction(action actions.Action, opening service.Opening) error {
	picture, err := v.pictureOf(opening)
	if err != nil {
		return err
	}
	_, err = action.Do(v.running, v.actionEnv.Actions, picture)
	return err
}

// pictureOf returns the clipboard's picture, the given one, or else the last screenshot.
func (v *views) pictureOf(opening service.Opening) (actions.Picture, error) {
	if opening.Clipboard {
		return v.loadClipboard(v.running)
	}
	if opening.Picture.NRGBA != nil {
		return actions.Picture{Path: string(opening.Path), Frame: opening.Picture}, nil
	}
	path, err := v.folder.lastScreenshot(v.running)
	if err != nil {
		return actions.Picture{}, err
	}
	return v.actionEnv.Actions.Backend.Load(actions.Picture{Path: path})
}

// openShot opens the editor or a pin on a screenshot that another process has taken.
// It returns a channel that is closed when the window has closed.
func (v *views) openShot(opening service.Opening) (closed <-chan struct{}, err error) {
	open, ok := v.openers[opening.View]
	if !ok || opening.Picture.NRGBA == nil {
		return nil, errors.New("only the editor and a pin open on a screenshot, and they need its pixels")
	}
	ctx, cancel := flow.WithTimeout(v.running)
	defer cancel()
	shot := flow.Shot{Frame: opening.Picture, From: opening.From, Taken: time.Now()}
	shot.Displays, _ = v.screen.Displays(ctx) // then a pin opens in the middle
	picture, display := preview.Locate(v.actionEnv.Manager, shot)
	picture.Path = string(opening.Path)
	done := make(chan struct{})
	return done, open(picture, display, func() { close(done) })
}

func (v *views) showHistory() error {
	env := v.actionEnv
	env.Lacks = v.lacks()
	return history.Show(env, v.folder)
}

func (v *views) showRecents() error {
	v.recents.snapshots.TakeVisible(v.running)
	return recents.Show(v.actionEnv.Manager, v.recents, lang.L(snapshot.Explanation))
}

func (v *views) showSettings() error {
	ctx, cancel := flow.WithTimeout(v.running)
	defer cancel()
	displays, _ := v.screen.Displays(ctx) // then none is offered by name
	return prefs.Show(v.actionEnv.Manager, v.settings, displays, v.lacks())
}
