package wayland

import (
	"context"

	"snapfall/capture"
)

// Track implements capture.WindowTracker.
func (d direct) Track(left func(capture.Still), gone func(token string)) (capture.Tracker, error) {
	if _, err := d.Limits(); err != nil {
		return nil, err
	}
	return startTracker(d, left, gone), nil
}

func (d direct) watchWindows(ctx context.Context, changed func()) error {
	return d.compositor.Watch(ctx, changed)
}

func (d direct) readableWindows(ctx context.Context) (capture.Windows, windowReader, error) {
	s, err := d.scene(ctx)
	if err != nil {
		return nil, nil, err
	}
	read := func(ctx context.Context, id capture.WindowID) (capture.Frame, error) { return d.content(ctx, s, id) }
	return s.windows(), read, nil
}

// content is a windowReader for a scene.
func (d direct) content(ctx context.Context, s scene, id capture.WindowID) (capture.Frame, error) {
	w, _ := s.find(id)
	picture, err := d.grabWindow(ctx, w)
	if err != nil {
		return capture.Frame{}, err
	}
	if !s.ownPixels {
		return capture.FrameOf(picture.Image), nil
	}
	home := s.monitors.home(w.Frame)
	frame := capture.FrameOf(home.placePicture(picture).SubImage(home.place(w.Content)))
	if frame.Rect.Empty() {
		return frame, capture.ErrChanged
	}
	return s.monitors.displays().OwnPixels(frame), nil
}
