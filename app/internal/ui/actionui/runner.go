// Package actionui turns the table of actions into buttons and menus, runs them, and shows their results.
// The preview and History share it.
package actionui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// Env is what a window needs in order to act on pictures.
type Env struct {
	Manager *ui.Manager
	Actions actions.Env
	Lacks   feature.Lacks
}

// View is the window in which the user acts on pictures. Its methods are called on the main thread.
type View interface {
	// Picture returns the one to act on. It is asked at the moment that an action is chosen.
	Picture() actions.Picture
	// ShowMessage shows a few words. With none it takes them away.
	ShowMessage(text string)
	// ShowMenu shows choices under a text, which may be empty.
	ShowMenu(text string, choices ...widgets.Choice)
	// HandedOn tells that the picture has gone on to another window or program.
	HandedOn()
	// Trashed tells that the file has gone to the trash, and how to get it back.
	Trashed(undo func() (path string, err error))
}

// Runner runs actions for one view. It belongs to the main thread.
type Runner struct {
	env  Env
	view View
	// shown ends when the view has gone. A job runs on, and reports a failure as a notice.
	shown context.Context
	jobs  int
}

// NewRunner returns the runner for a view that is there until shown ends.
func NewRunner(shown context.Context, env Env, view View) *Runner {
	return &Runner{env: env, view: view, shown: shown}
}

// Busy reports whether a job is running.
func (r *Runner) Busy() bool { return r.jobs > 0 }

// ButtonsFor returns a button for each of some rows of the table.
func (r *Runner) ButtonsFor(rows []actions.Action) []widgets.Action {
	var buttons []widgets.Action
	for _, action := range rows {
		choice := widgets.Choice{Glyph: action.Glyph, Label: lang.L(action.Label), Do: func() { r.do(action) }}
		buttons = append(buttons, widgets.Action{Choice: choice, Key: action.Key})
	}
	return buttons
}

func (r *Runner) do(action actions.Action) {
	picture := r.view.Picture()
	if action.Progress != "" {
		r.view.ShowMessage(lang.L(action.Progress))
	}
	r.run(func() (actions.Result, error) { return action.Do(r.env.Manager.Running(), r.env.Actions, picture) })
}

// run does a job off the main thread, and shows its result.
func (r *Runner) run(job func() (actions.Result, error)) {
	var result actions.Result
	r.Run(func() (err error) {
		result, err = job()
		return err
	}, func() { r.show(result) })
}

// Run does a job off the main thread. If that succeeds, it calls then on the main thread.
func (r *Runner) Run(job func() error, then func()) {
	manager := r.env.Manager
	r.jobs++
	manager.Go(func() {
		err := job()
		cancelled := errors.Is(err, flow.ErrCancelled) || errors.Is(err, context.Canceled)
		if err != nil && !cancelled && manager.Running().Err() == nil {
			r.env.Actions.Backend.Tell(err)
		}
		manager.DoWhile(r.shown, func() {
			r.jobs--
			if err != nil {
				r.view.ShowMessage("")
				return
			}
			then()
		})
	})
}

func (r *Runner) show(result actions.Result) {
	const (
		quoteSize  = 14
		quoteWidth = 440
	)
	switch {
	case result.Message != "":
		r.view.ShowMessage(result.Message)
	case result.CopiedText != "":
		quote := widgets.Shorten(result.CopiedText, quoteSize, quoteWidth, fyne.TextStyle{})
		r.view.ShowMessage(lang.L("Text copied: {{.}}", quote))
	case result.Menu != nil:
		r.showShares(result.Menu)
	case result.Undo != nil:
		r.view.Trashed(result.Undo)
	case result.HandedOn:
		r.view.HandedOn()
	}
}

func (r *Runner) showShares(shares []actions.Share) {
	var choices []widgets.Choice
	for _, share := range shares {
		choices = append(choices, widgets.Choice{Glyph: share.Glyph, Label: share.Label, Do: func() { r.share(share) }})
	}
	r.view.ShowMenu("", choices...)
}

func (r *Runner) share(share actions.Share) {
	r.run(func() (actions.Result, error) {
		if share.More != nil {
			more, err := share.More()
			return actions.Result{Menu: more}, err
		}
		message, err := share.Do()
		return actions.Result{Message: message, HandedOn: message == ""}, err
	})
}

// Open does a picture's default action: it shows an image in the desktop's viewer, and plays a recording in its player.
func (r *Runner) Open() {
	path := r.view.Picture().Path
	r.launch(func() error { return r.env.Actions.Backend.Open(path) })
}

// launch starts another program, and lets the view go without waiting for that.
func (r *Runner) launch(start func() error) {
	r.Run(start, func() {})
	r.view.HandedOn()
}
