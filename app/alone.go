package app

import (
	"context"
	"runtime/debug"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/app/stage"
	"snapfall/capture"
)

// TakeAlone runs the same flow as the resident process does, with no feedback.
func (p *program) TakeAlone(ctx context.Context, req flow.Request) flow.Outcome {
	// This process ends before it has made much garbage, and a collection would take a tenth of its time.
	debug.SetGCPercent(1000)
	screen := platform.OpenBriefScreen(p.manifest.Details.ID)
	defer screen.Close()
	worker := p.newWorker()
	defer awaitBriefly(worker.Sweep())
	others := elsewhere{}
	// A provided image is not on the screen, so it needs nothing of others.
	if client, err := locate(); err == nil && req.Kind != flow.Provided {
		others.resident = &client
	}
	parts := flow.Parts{
		Screen: screen, Feedback: others, Claim: others.claim(), Saver: worker, Regions: p.state, Locked: lockedOn(screen),
		Settings: func() settings.Settings { return p.settings.Load().Settings },
		Notify:   func(string, string) {},
		Log:      p.state.Logger(),
	}
	if !req.Selects() {
		outcome, _ := flow.New(parts).Run(ctx, req)
		return outcome
	}

	if _, err := p.Displays(ctx); err != nil {
		return flow.OutcomeOf(err)
	}
	windows := p.newStage()
	parts.Selector = tidySelector{watchedSelector{windows, screen}, windows}
	ended := make(chan flow.Outcome)
	go func() {
		outcome, _ := flow.New(parts).Run(ctx, req)
		windows.Close()
		ended <- outcome
	}()
	_ = windows.Run(p.signals.reclaim) // the selector reports the same error
	return <-ended
}

func awaitBriefly(done <-chan struct{}) {
	select {
	case <-done:
	case <-time.After(time.Second):
	}
}

// elsewhere stands for the windows of other Snapfall processes on this display.
type elsewhere struct{ resident *service.Client }

func (e elsewhere) Clear(ctx context.Context) (func(), error) {
	if e.resident == nil {
		return func() {}, nil
	}
	return e.resident.Hold(ctx)
}

func (elsewhere) Present(flow.Shot) flow.Showing { return flow.Unseen() }

func (e elsewhere) claim() service.SelectorClaim {
	if e.resident == nil {
		return "" // a claim that cannot be locked is never held
	}
	return e.resident.Address.SelectorClaim()
}

// tidySelector returns only when its veil is gone, since no other process could wait for that.
type tidySelector struct {
	flow.Selector
	stage *stage.Stage
}

func (t tidySelector) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	pick, err := t.Selector.Select(ctx, frozen, scene)
	ctx, cancel := flow.WithTimeout(context.WithoutCancel(ctx))
	defer cancel()
	_ = t.stage.Clear(ctx) // the picture is taken either way
	return pick, err
}
