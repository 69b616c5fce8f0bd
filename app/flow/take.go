package flow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"sync"
	"time"

	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/picture"
)

// selfFlashing is a screen whose desktop may flash and sound by itself.
type selfFlashing interface{ FlashesItself() bool }

// take gets a request's picture. The screen lock is held when it starts and when it ends.
func (f *Flow) take(ctx, userCtx context.Context, req Request) (shot Shot, err error) {
	if err := f.Saver.Room(ctx); err != nil {
		return shot, err
	}
	err = f.onClearScreen(ctx, userCtx, func(ctx context.Context) error {
		shot.Settings = f.Settings()
		if req.Kind == Provided {
			return f.provide(ctx, req, &shot)
		}
		return f.photograph(ctx, req, &shot)
	})
	shot.Taken = time.Now()
	if err == nil && req.Selects() {
		err = f.runSelector(userCtx, req, &shot)
	}
	if err != nil || req.IsStream() || shot.pick.wantsNewPicture() || shot.pick.Finish == FinishColor {
		return shot, err
	}
	if !shot.Provided {
		shot.Frame = shot.inOwnPixels()
	}
	shot.Frame, err = transformed(shot.Frame, req.Transform)
	return shot, err
}

// inOwnPixels returns the frame in the pixels of its monitor, with their density.
func (s Shot) inOwnPixels() capture.Frame {
	var frame capture.Frame
	if s.pick.Marked.NRGBA == nil {
		frame = s.Displays.OwnPixels(s.Frame)
	} else {
		frame = picture.AveragedOwnPixels(s.Displays, s.Frame)
	}
	frame.Density = s.Displays.Density(s.Frame.Rect)
	return frame
}

// transformed turns and resizes a frame, and its density with it.
func transformed(frame capture.Frame, transform capture.Transform) (capture.Frame, error) {
	result, err := transform.Apply(frame)
	if err != nil {
		return result, err
	}
	result.Density = frame.Density.Oriented(transform.Turn).Resized(frame.Rect.Size(), result.Rect.Size())
	return result, nil
}

func (f *Flow) onClearScreen(ctx, userCtx context.Context, do func(ctx context.Context) error) error {
	ctx, cancel := capture.WithUserTimeout(ctx, userCtx, Timeout, errDisplayTimeout)
	defer cancel()
	release, err := f.Feedback.Clear(ctx)
	if err != nil {
		return err
	}
	defer release()
	return do(ctx)
}

func (f *Flow) provide(ctx context.Context, req Request, shot *Shot) error {
	if req.Picture.NRGBA == nil {
		return errors.New("the request holds no image")
	}
	shot.Frame = req.Picture
	shot.From = req.From
	shot.Insets = req.Insets
	shot.Provided = true
	shot.Window.Title = req.Title
	shot.Window.Class = req.App
	if req.Target == nil {
		// The picture is here already. Without a display it gets no preview, but is saved.
		shot.Scene, _ = f.scene(ctx)
	}
	return nil
}

func viewOf(req Request, s settings.Settings) capture.View {
	view := capture.View{Pointer: s.Pointer, Filter: req.Filter, Protected: s.Protected}
	if req.Pointer != nil {
		view.Pointer = *req.Pointer
	}
	return view
}

// photograph takes what the request names. For the selector that is the whole desktop.
func (f *Flow) photograph(ctx context.Context, req Request, shot *Shot) (err error) {
	// Each answer is mostly a wait for another process.
	var locked bool
	var asking sync.WaitGroup
	asking.Go(func() { locked = f.Locked(ctx) })
	shot.Displays, err = f.Screen.Displays(ctx)
	asking.Wait()
	switch {
	case err != nil:
		return err
	case shot.Settings.ProtectedUnknown:
		return errProtectedUnknown
	case locked:
		return errLocked
	case req.Kind == Window:
		err = f.photographChosenWindow(ctx, req, shot)
	default:
		err = f.photographArea(ctx, req, shot)
	}
	showsNothing := req.Target != nil && !req.Selects()
	if err != nil || showsNothing {
		return err
	}
	// On Wayland, the search for the pointer can close a menu or a tooltip, so it comes after the picture.
	shot.Pointer, _ = f.Screen.Pointer(ctx) // without it, the preview shows on another monitor
	return nil
}

func (f *Flow) photographChosenWindow(ctx context.Context, req Request, shot *Shot) error {
	windows, err := f.Screen.Windows(ctx)
	if err != nil {
		return err
	}
	var pointer image.Point
	if req.Window == capture.PointerWindow {
		pointer, err = capture.ExactPointer(ctx, f.Screen)
		if err != nil {
			return err
		}
	}
	w, err := windows.Pick(req.Window, pointer)
	if err != nil {
		return err
	}
	return f.photographWindow(ctx, req, w, shot)
}

func (f *Flow) photographArea(ctx context.Context, req Request, shot *Shot) (err error) {
	shot.From, err = f.area(ctx, req, *shot)
	if err != nil {
		return err
	}
	if req.Selects() {
		err = f.freeze(ctx, req, shot)
	} else {
		shot.Frame, err = capture.Photograph(ctx, f.Screen, shot.From, viewOf(req, shot.Settings))
	}
	if err != nil {
		return err
	}
	shot.Frame.BlankOutside(shot.Displays)
	if screen, ok := f.Screen.(selfFlashing); ok {
		shot.Flashed = screen.FlashesItself()
	}
	if req.Selects() {
		shot.Windows, _ = f.Screen.Windows(ctx) // without them, regions can still be dragged
		for i, w := range shot.Windows {
			if !req.Filter.Keeps(w) {
				shot.Windows[i].State = capture.Hidden // but it stays in the list, to protect its dialogs
			}
		}
	}
	return nil
}

func (f *Flow) photographWindow(ctx context.Context, req Request, w capture.Window, shot *Shot) error {
	frame, err := capture.PhotographWindow(ctx, f.Screen, w.ID, !req.NoFrame, viewOf(req, shot.Settings))
	if err == nil {
		shot.Frame = frame
		shot.From = frame.Rect
		shot.Window = w
	}
	return err
}

func (f *Flow) scene(ctx context.Context) (Scene, error) {
	displays, err := f.Screen.Displays(ctx)
	if err != nil {
		return Scene{}, err
	}
	pointer, err := f.Screen.Pointer(ctx)
	return Scene{Displays: displays, Pointer: pointer}, err
}

func (f *Flow) displayArea(
	ctx context.Context, choice capture.DisplayChoice, displays capture.Displays,
) (area image.Rectangle, err error) {
	var pointer image.Point
	if choice == capture.PointerDisplay {
		pointer, err = f.Screen.Pointer(ctx)
		if err != nil {
			return area, err
		}
	}
	return displays.Area(choice, pointer)
}

func (f *Flow) area(ctx context.Context, req Request, shot Shot) (image.Rectangle, error) {
	switch {
	case req.Kind == Screen:
		return f.displayArea(ctx, cmp.Or(req.Display, shot.Settings.Display), shot.Displays)
	case req.Kind != Region:
		return image.Rectangle{}, fmt.Errorf(
			"%q is not a kind of screenshot that this version takes; quit Snapfall and start it again", req.Kind,
		)
	case req.Selects():
		return shot.Displays.Bounds(), nil
	default:
		return f.givenRegion(req, shot.Displays)
	}
}

func (f *Flow) givenRegion(req Request, displays capture.Displays) (image.Rectangle, error) {
	if !req.Last {
		return displays.Clip(req.Region)
	}
	last, err := f.Regions.Last()
	if err != nil {
		return image.Rectangle{}, err
	}
	return displays.Clip(last)
}
