package kwin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"sync"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
)

var errMonitorsChanged = errors.New("the monitors changed during the screenshot; try again")

// GrabScreen implements compositor.ScreenGrabber.
func (k *KWin) GrabScreen(ctx context.Context, request compositor.ScreenRequest) ([]*image.RGBA, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	if err := k.checkDisplay(ctx); err != nil {
		return nil, err
	}
	conn, err := k.session(ctx)
	if err != nil {
		return nil, err
	}
	// All are asked for at once, so that they show the same moment.
	shots := make([]shot, len(request.Monitors))
	for i, monitor := range request.Monitors {
		shots[i], err = startShot(ctx, conn, subject{method: captureScreen, name: monitor.Name}, request.Pointer)
		if err != nil {
			return nil, err
		}
		defer shots[i].close()
	}
	// KWin writes from a few threads in an order of its own, so a pipe that nobody reads could hold up the others.
	pictures := make([]*image.RGBA, len(shots))
	failures := make([]error, len(shots))
	var readers sync.WaitGroup
	for i, monitor := range request.Monitors {
		readers.Go(func() { pictures[i], failures[i] = readMonitor(ctx, shots[i], monitor) })
	}
	readers.Wait()
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	return pictures, nil
}

func readMonitor(ctx context.Context, s shot, monitor compositor.Monitor) (*image.RGBA, error) {
	picture, err := s.read(ctx, true)
	switch name := bus.ErrorName(err); {
	case name == invalidScreen:
		return nil, errMonitorsChanged
	case name == cancelled:
		return nil, fmt.Errorf("%w: KWin gave no image of %s", compositor.ErrUnavailable, monitor.Name)
	case err != nil:
		return nil, err
	default:
		return fitted(picture, monitor.Pixels)
	}
}

// fitted returns a monitor's picture at the monitor's size. At a fractional scale KWin rounds the logical size and
// scales that, which can add or lose a pixel or two. A missing one repeats its neighbour.
func fitted(picture scaledImage, size image.Point) (*image.RGBA, error) {
	given := picture.Rect.Size()
	if given == size {
		return picture.RGBA, nil
	}
	excess := given.Sub(size)
	if float64(max(excess.X, -excess.X, excess.Y, -excess.Y)) > math.Ceil(picture.scale) {
		return nil, errMonitorsChanged
	}
	out := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		source := picture.Pix[min(y, given.Y-1)*picture.Stride:][:4*given.X]
		row := out.Pix[y*out.Stride:][:out.Stride]
		for filled := copy(row, source); filled < len(row); filled += 4 {
			copy(row[filled:], source[len(source)-4:])
		}
	}
	return out, nil
}
