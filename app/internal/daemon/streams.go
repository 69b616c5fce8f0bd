package daemon

import (
	"context"
	"sync/atomic"

	"snapfall/app/flow"
	"snapfall/app/internal/streams"
	"snapfall/app/internal/ui/control"
)

// watchedStreams is flow.Streams for the background process, whose tray and keys can stop what is under way.
type watchedStreams struct {
	*streams.Runner
	// changed is called when something starts or ends.
	changed func()
	current atomic.Pointer[runningStream]
}

type runningStream struct {
	isRecording bool
	stop        func()
}

func (d *daemon) buildStreams() {
	runner := d.env.NewStreams(d.screen)
	runner.Lacks = d.features.lacks
	runner.Controls = control.Controls{
		Manager:      d.manager,
		BetweenShots: func(show func()) { d.notifier.Queue.Add(show) },
	}
	d.streams = &watchedStreams{Runner: runner, changed: func() { d.tray.showFeatures() }}
}

func (s *watchedStreams) Reserve(ctx context.Context, req flow.Request, stop func()) (func(flow.Outcome), error) {
	release, err := s.Runner.Reserve(ctx, req, stop)
	if err != nil {
		return nil, err
	}
	s.current.Store(&runningStream{isRecording: req.Record != nil, stop: stop})
	s.changed()
	return func(outcome flow.Outcome) {
		s.current.Store(nil)
		s.changed()
		release(outcome)
	}, nil
}

// running returns what is under way, or nil.
func (s *watchedStreams) running() *runningStream { return s.current.Load() }

// stopIfSameKey lets the key that has started a recording or a scrolling screenshot end it, and reports whether it has.
func (s *watchedStreams) stopIfSameKey(req flow.Request) bool {
	isKey := req.Source == flow.Hotkey || req.Source == flow.Chord || req.Launcher == flow.Desktop
	current := s.running()
	if !isKey || !req.IsStream() || current == nil || current.isRecording != (req.Record != nil) {
		return false
	}
	current.stop()
	return true
}

// recoverRecordings mends what a crash has cut short, and says where it is.
func (d *daemon) recoverRecordings() {
	recovered, err := d.streams.Journal.Recover(d.running)
	for _, recording := range recovered {
		d.notifier.Notify("An unfinished recording was recovered", recording.Path)
	}
	if err != nil && d.running.Err() == nil {
		d.notifier.Notify("An unfinished recording could not be recovered", err.Error())
	}
}
