// Package streams takes scrolling screenshots and recordings for the flow. It opens the stream of frames, keeps the
// control out of it, and watches the screen lock.
package streams

import (
	"context"
	"errors"
	"image"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/video"
)

// Runner implements flow.Streams.
type Runner struct {
	Screen   capture.Screen
	Lacks    func() feature.Lacks
	Settings func() settings.Settings
	Locked   func(ctx context.Context) bool
	// Claim is service.Address.ClaimStream.
	Claim   func(stop func()) (release func(flow.Outcome), err error)
	Journal video.Journal
	// Controls is not used for a request with a Target.
	Controls Controls
	// Hint, if it is set, tells the user of such a request what the control would have shown.
	Hint func(text string)
}

// Offers implements flow.Streams.
func (r *Runner) Offers() bool { return r.Lacks().Supports(feature.Streams) }

// Reserve implements flow.Streams.
func (r *Runner) Reserve(ctx context.Context, req flow.Request, stop func()) (release func(flow.Outcome), err error) {
	if err := r.Lacks().Refuse(feature.Streams); err != nil {
		return nil, err
	}
	// The recorder checks this too, but only after the user has waited or selected. It costs a run of ffmpeg.
	if req.Record != nil && (req.Selects() || req.Delay > 0) {
		options, err := recordOptions(*req.Record, r.Settings())
		if err != nil {
			return nil, err
		}
		if err := video.Check(ctx, options.Format, options.Audio); err != nil {
			return nil, err
		}
	}
	return r.Claim(stop)
}

// view is an open stream, with the control that belongs to it.
type view struct {
	stream  capture.Stream
	control Control
	// area is the part of the desktop that it shows, and trimmed is set if that has made room for the control.
	area    image.Rectangle
	trimmed bool
}

// close takes the control away last, since the stream would show what it leaves behind.
func (v view) close() {
	v.stream.Close()
	v.control.Close()
}

func (v view) warning() string {
	if !v.trimmed {
		return ""
	}
	return "the strip under the control is left out, since this desktop does not show what lies beneath it; " +
		"with --output there is no control"
}

// open puts up the control, unless the request has a Target, and opens a stream that does not show it.
func (r *Runner) open(
	ctx context.Context, req flow.Request, spec ControlSpec, want capture.StreamRequest,
) (view, error) {
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	v := view{control: noControl{}, area: spec.Area}
	if req.Target == nil {
		spec.TakesStrip = !capture.SeesBeneathOverlays(ctx, r.Screen)
		control, err := r.Controls.Show(ctx, spec)
		if err != nil {
			return view{}, err
		}
		v.control = control
	}
	overlay := v.control.Bounds()
	if want.Window == 0 && overlay.Overlaps(v.area) && spec.TakesStrip {
		v.area.Min.Y = min(overlay.Max.Y, v.area.Max.Y)
		v.trimmed = true
	}
	if v.area.Empty() {
		v.control.Close()
		return view{}, errors.New("the control leaves no room on this screen; use --output, which has none")
	}
	want.Area = v.area
	want.Overlay = overlay
	var err error
	v.stream, err = capture.OpenStream(ctx, r.Screen, want)
	if err != nil {
		v.control.Close()
	}
	return v, err
}
