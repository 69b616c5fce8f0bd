package daemon

import (
	"context"

	"snapfall/app/flow"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/service"
	"snapfall/app/settings"
)

// feedback implements flow.Feedback.
type feedback struct {
	notifier  *notices.Notifier
	presenter *preview.Presenter
	openers   openers
	env       actionui.Env
	shutter   func()
}

func (f feedback) Clear(ctx context.Context) (release func(), err error) {
	return f.notifier.Clear(ctx)
}

func (f feedback) Present(shot flow.Shot) flow.Showing {
	switch shot.After {
	case settings.AfterEdit:
		return preview.OpenInstead(f.env.Manager, shot, f.shutter, f.openers[service.Editor])
	case settings.AfterPin:
		return preview.OpenInstead(f.env.Manager, shot, f.shutter, f.openers[service.Pin])
	default:
		return f.presenter.Present(f.env, shot, f.shutter)
	}
}
