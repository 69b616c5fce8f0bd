package flow

import (
	"context"
	"errors"
	"fmt"
	"image"

	"snapfall/capture"
)

// take gets a request's picture while it has the turn. For the selector that is
// the whole desktop, and comes with the claim, which the caller gives back.
func (f *Flow) take(ctx context.Context, req Request) (shot Shot, unclaim func(), err error) {
	if err := f.Saver.Room(ctx); err != nil {
		return Shot{}, nil, err
	}
	ctx, cancel := WithTimeout(ctx)
	defer cancel()
	release, err := f.Feedback.Clear(ctx)
	if err != nil {
		return Shot{}, nil, err
	}
	defer release()

	shot.Settings = f.Settings()
	if req.Kind == Provided {
		return f.provided(ctx, req, shot)
	}
	if shot.Scene, err = f.scene(ctx); err != nil {
		return Shot{}, nil, err
	}
	if shot.From, err = f.area(req, shot); err != nil {
		return Shot{}, nil, err
	}
	opts := capture.GrabOptions{Pointer: shot.Settings.Pointer}
	if req.Pointer != nil {
		opts.Pointer = *req.Pointer
	}
	if shot.Frame, err = f.Screen.Grab(ctx, shot.From, opts); err != nil {
		return Shot{}, nil, err
	}
	shot.Frame.BlankOutside(shot.Displays)

	if req.Selects() {
		var ok bool
		if unclaim, ok = f.Claim.Take(); !ok {
			return Shot{}, nil, ErrBusy
		}
	}
	return shot, unclaim, nil
}

func (f *Flow) provided(ctx context.Context, req Request, shot Shot) (Shot, func(), error) {
	if req.Picture.NRGBA == nil {
		return Shot{}, nil, errors.New("the request holds no picture")
	}
	shot.Frame, shot.From, shot.Insets, shot.Provided = req.Picture, req.From, req.Insets, true
	if req.Target == nil {
		// The picture is here already. Without a display it gets no preview, but is saved.
		shot.Scene, _ = f.scene(ctx)
	}
	return shot, nil, nil
}

func (f *Flow) scene(ctx context.Context) (Scene, error) {
	displays, err := f.Screen.Displays(ctx)
	if err != nil {
		return Scene{}, err
	}
	pointer, err := f.Screen.Pointer(ctx)
	return Scene{Displays: displays, Pointer: pointer}, err
}

func (f *Flow) area(req Request, shot Shot) (image.Rectangle, error) {
	switch {
	case req.Kind == Screen && req.Display != "":
		return shot.Displays.Area(req.Display, shot.Pointer)
	case req.Kind == Screen:
		return shot.Displays.Area(shot.Settings.Display, shot.Pointer)
	case req.Kind != Region:
		return image.Rectangle{}, fmt.Errorf("%q is not a kind of screenshot that this version takes; quit Snapfall and start it again", req.Kind)
	case req.Selects():
		return shot.Displays.Bounds(), nil
	case req.Last:
		last, err := f.Regions.Last()
		if err != nil {
			return image.Rectangle{}, err
		}
		return shot.Displays.Clip(last)
	default:
		return shot.Displays.Clip(req.Region)
	}
}
