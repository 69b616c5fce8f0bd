package platform

import (
	"cmp"
	"maps"

	"snapfall/app/feature"
	"snapfall/capture"
)

// noSnapshots is the reason for a back end whose entry gives none.
const noSnapshots = "window snapshots are not offered on this desktop"

// entry is a capture back end in a system's list.
type entry struct {
	// name is the kind of session that it serves, such as "Wayland".
	name string
	// applies reports whether it suits this session. It must be quick. The last entry is the fallback, and needs none.
	applies func() bool
	// open must not connect to anything, since Lacks opens the back end to look at its interfaces.
	open func(options) capture.Backend
	// refusals are the errors for calls that the back end cannot serve.
	refusals capture.Refusals
	// reasons says why features are missing. Those for Windows, Pointer, Snapshots and Streams are optional, and
	// count only if the back end lacks the interfaces. Any other feature is missing if it has a reason here.
	reasons feature.Lacks
	// dragsOut, if it is set, reports whether the preview can be dragged out here in spite of its reason.
	dragsOut func() bool
}

// options says what a back end is opened for.
type options struct {
	// appID names the program to a desktop that asks the user's permission.
	appID string
	// oneshot is set for a process that takes one picture and exits.
	oneshot bool
}

// choose returns the first entry that applies, or else the last.
func choose(entries []entry) entry {
	last := len(entries) - 1
	for _, e := range entries[:last] {
		if e.applies() {
			return e
		}
	}
	return entries[last]
}

func (e entry) lacks() feature.Lacks {
	backend := e.open(options{})
	refusals := capture.Adapt(backend, e.refusals).Refusals()
	_, tracks := backend.(capture.WindowTracker)

	lacks := feature.Lacks{}
	maps.Copy(lacks, e.reasons)
	if e.dragsOut != nil && e.dragsOut() {
		delete(lacks, feature.DragOut)
	}
	derive := func(f feature.Feature, supported bool, defaultReason string) {
		if supported {
			delete(lacks, f)
		} else {
			lacks[f] = cmp.Or(e.reasons[f], defaultReason)
		}
	}
	derive(feature.Windows, capture.HandlesWindows(backend), refusals.Windows.Error())
	derive(feature.Pointer, capture.HandlesPointer(backend), refusals.Cursor.Error())
	derive(feature.Snapshots, tracks, noSnapshots)
	_, streams := backend.(capture.Streamer)
	derive(feature.Streams, streams, capture.ErrNoStream.Error())
	if limited, ok := backend.(streamLimiter); ok {
		if reason := limited.StreamLimit(); reason != nil {
			lacks[feature.Streams] = reason.Error()
		}
	}
	if limited, ok := backend.(limiter); ok {
		windows, snapshots := limited.Limits()
		for f, reason := range map[feature.Feature]error{feature.Windows: windows, feature.Snapshots: snapshots} {
			if reason != nil {
				lacks[f] = reason.Error()
			}
		}
	}
	return lacks
}

func (e entry) track(left func(capture.Still), gone func(token string)) (Tracker, error) {
	backend := e.open(options{})
	if tracker, ok := backend.(capture.WindowTracker); ok {
		return tracker.Track(left, gone)
	}
	if !capture.HandlesWindows(backend) {
		return nil, capture.Adapt(backend, e.refusals).Refusals().Windows
	}
	return nil, e.lacks().Refuse(feature.Snapshots)
}
