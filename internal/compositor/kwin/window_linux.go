package kwin

import (
	"context"
	"image"
	"slices"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
)

// GrabWindow implements compositor.WindowGrabber.
func (k *KWin) GrabWindow(ctx context.Context, window compositor.Window) (compositor.Picture, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	w, pointer, err := k.lookUp(ctx, window)
	if err != nil {
		return compositor.Picture{}, err
	}
	conn, err := k.session(ctx)
	if err != nil {
		return compositor.Picture{}, err
	}
	s, err := startShot(ctx, conn, subject{method: captureWindow, name: w.Handle}, false)
	if err != nil {
		return compositor.Picture{}, err
	}
	defer s.close()
	// Older versions take the picture when they next draw a monitor, which a window that is out of sight does not
	// make them do. A picture of one pixel does, and the pointer is always on a monitor.
	pixel := image.Rect(0, 0, 1, 1).Add(image.Pt(int(pointer.X), int(pointer.Y)))
	repaint, err := startShot(ctx, conn, subject{method: captureArea, area: pixel}, false)
	if err != nil {
		return compositor.Picture{}, err
	}
	defer repaint.close()

	picture, err := s.read(ctx, false)
	if name := bus.ErrorName(err); name == invalidWindow || name == cancelled {
		return compositor.Picture{}, compositor.ErrWindowGone
	}
	if err != nil {
		return compositor.Picture{}, err
	}
	return placed(picture, w)
}

// lookUp returns what the script has told of a window, and where the pointer was then.
func (k *KWin) lookUp(ctx context.Context, window compositor.Window) (reportedWindow, compositor.Point, error) {
	k.mu.Lock()
	listed := k.latest
	k.mu.Unlock()
	isWindow := func(w reportedWindow) bool { return w.Handle == window.Handle }
	i := slices.IndexFunc(listed.Windows, isWindow)
	if i >= 0 && listed.Windows[i].Frame == window.Frame {
		return listed.Windows[i], listed.Pointer, nil
	}
	listed, err := k.list(ctx)
	if err != nil {
		return reportedWindow{}, compositor.Point{}, err
	}
	i = slices.IndexFunc(listed.Windows, isWindow)
	if i < 0 {
		return reportedWindow{}, compositor.Point{}, compositor.ErrWindowGone
	}
	return listed.Windows[i], listed.Pointer, nil
}
