package daemon

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/internal/ui/recents"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

// views opens the windows that a command or the tray menu asks for.
type views struct {
	running   context.Context
	actionEnv actionui.Env
	lacks     func() feature.Lacks
	screen    capture.Screen
	folder    screenshotsFolder
	recents   recentWindows
	settings  settingsSource
	showSetup func() error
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
		return v.runAction(action, actions.Picture{Path: string(opening.Path), Frame: opening.Picture})
	}
	return fmt.Errorf("this version has no window %q; quit Snapfall and start it again", opening.View)
}

// runAction takes the last screenshot if the picture has no pixels.
func (v *views) runAction(action actions.Action, picture actions.Picture) error {
	env := v.actionEnv.Actions
	if picture.Frame.NRGBA == nil {
		path, err := v.folder.lastScreenshot(v.running)
		if err != nil {
			return err
		}
		picture, err = env.Backend.Load(actions.Picture{Path: path})
		if err != nil {
			return err
		}
	}
	_, err := action.Do(v.running, env, picture)
	return err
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
