// Package oneshot takes one screenshot in the command's own process, as --output does.
package oneshot

import (
	"context"
	"runtime/debug"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/selector"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/desktop/clipboard"
)

// Runner runs the same flow as the background process does, with no feedback.
type Runner struct {
	Env appenv.Env
	// OpenHost is called only if the selector is needed.
	OpenHost func() ui.Host
	// CopyText has the background process copy a text, which then outlives this one.
	CopyText func(ctx context.Context, text string) error
	// Warn writes a line to standard error.
	Warn func(text string)
}

// Run takes a screenshot. It must be called on the main goroutine.
func (r Runner) Run(ctx context.Context, req flow.Request) flow.Outcome {
	screen := r.openScreen(req)
	defer screen.Close()
	worker := r.Env.NewWorker()
	swept := worker.Sweep()
	defer awaitBriefly(swept)

	var feedback remoteFeedback
	// A provided image is not on the screen, so it needs nothing of the background process.
	if daemon, err := appenv.Daemon(); err == nil && req.Kind != flow.Provided {
		feedback.daemon = &daemon
	}
	parts := flow.Parts{
		Screen:   screen,
		Feedback: feedback,
		Claim:    feedback.selectorClaim(),
		Saver:    worker,
		Regions:  r.Env.State,
		Locked:   appenv.LockCheck(screen),
		Settings: r.Env.CurrentSettings,
		Notify:   func(string, string) {},
		Log:      r.Env.State.Logger(),
	}
	if req.IsStream() {
		parts.Streams = r.openStreams(ctx, screen)
	}
	if !req.Selects() {
		outcome, _ := flow.New(parts).Run(ctx, req)
		return outcome
	}
	if _, err := appenv.Displays(ctx); err != nil {
		return flow.OutcomeOf(err)
	}
	return r.runWithSelector(ctx, parts, req)
}

func (r Runner) openScreen(req flow.Request) platform.Screen {
	if req.IsStream() {
		return platform.OpenScreen(r.Env.Manifest.Details.ID)
	}
	// This process ends before it has made much garbage, and a collection would take a tenth of its time.
	debug.SetGCPercent(1000)
	return platform.OpenOneshotScreen(r.Env.Manifest.Details.ID)
}

// openStreams first mends the recordings that were cut short, for those who never start the background process.
func (r Runner) openStreams(ctx context.Context, screen platform.Screen) flow.Streams {
	runner := r.Env.NewStreams(screen)
	runner.Hint = r.Warn
	recovered, err := runner.Journal.Recover(ctx)
	for _, recording := range recovered {
		r.Warn("recovered an unfinished recording: " + recording.Path)
	}
	if err != nil {
		r.Warn(err.Error())
	}
	return runner
}

// runWithSelector gives the main goroutine to the toolkit while the flow runs.
func (r Runner) runWithSelector(ctx context.Context, parts flow.Parts, req flow.Request) flow.Outcome {
	manager := ui.NewManager(r.OpenHost())
	frozen := selector.Selector{
		Manager:   manager,
		Styles:    r.Env.State,
		CopyText:  func(text string) error { return r.CopyText(ctx, text) },
		PasteText: pasteText,
		Lacks:     func() feature.Lacks { return r.Env.Lacks },
	}
	parts.Selector = clearingSelector{
		selector: selector.Watched{Selector: frozen, Displays: parts.Screen.Displays},
		manager:  manager,
	}
	ended := make(chan flow.Outcome)
	go func() {
		outcome, _ := flow.New(parts).Run(ctx, req)
		manager.Close()
		ended <- outcome
	}()
	_ = manager.Run(func() {}) // the selector reports the same error
	return <-ended
}

func pasteText(ctx context.Context) (string, error) {
	board, err := clipboard.Open()
	if err != nil {
		return "", err
	}
	defer board.Close()
	return board.ReadText(ctx)
}

func awaitBriefly(done <-chan struct{}) {
	select {
	case <-done:
	case <-time.After(time.Second):
	}
}

// remoteFeedback shows nothing, but has the background process, if there is one, clear the screen.
type remoteFeedback struct{ daemon *service.Client }

func (f remoteFeedback) Clear(ctx context.Context) (release func(), err error) {
	if f.daemon == nil {
		return func() {}, nil
	}
	return f.daemon.Hold(ctx)
}

func (remoteFeedback) Present(flow.Shot) flow.Showing { return flow.Unseen() }

func (f remoteFeedback) selectorClaim() service.SelectorClaim {
	if f.daemon == nil {
		return "" // a claim that cannot be locked is never held
	}
	return f.daemon.Address.SelectorClaim()
}

// clearingSelector returns only when its overlay has left the screen, since no other process could wait for that.
type clearingSelector struct {
	selector flow.Selector
	manager  *ui.Manager
}

func (s clearingSelector) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	pick, err := s.selector.Select(ctx, frozen, scene)
	ctx, cancel := flow.WithTimeout(context.WithoutCancel(ctx))
	defer cancel()
	_ = s.manager.Clear(ctx) // the picture is taken either way
	return pick, err
}
