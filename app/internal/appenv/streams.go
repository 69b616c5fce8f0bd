package appenv

import (
	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/streams"
	"snapfall/app/service"
	"snapfall/internal/video"
)

// NewStreams returns what scrolls and records on a screen. It has no controls yet.
func (e Env) NewStreams(screen platform.Screen) *streams.Runner {
	return &streams.Runner{
		Screen:   screen,
		Lacks:    func() feature.Lacks { return e.Lacks },
		Settings: e.CurrentSettings,
		Locked:   LockCheck(screen),
		Claim:    claimStream,
		Journal:  video.Journal(e.State.Recordings()),
	}
}

func claimStream(stop func()) (release func(flow.Outcome), err error) {
	address, err := service.Locate()
	if err != nil {
		return nil, err
	}
	return address.ClaimStream(stop)
}
