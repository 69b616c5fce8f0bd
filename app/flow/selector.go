package flow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"time"

	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/selection"
)

// Selector lets the user pick a region or a window of the frozen desktop.
type Selector interface {
	Select(ctx context.Context, frozen capture.Frame, scene Scene) (Pick, error)
}

// SelectorOptions is what a request asks of the selector.
type SelectorOptions struct {
	// Adjust keeps it open after a drag. With a given region or the last one, it opens on that.
	Adjust bool `json:",omitempty"`
	// Ratio holds the region's width and height in proportion, and Fixed holds them at a size.
	Ratio image.Point `json:",omitzero"`
	Fixed image.Point `json:",omitzero"`
	// Color has the user pick a pixel, and makes its colour the outcome.
	Color bool `json:",omitempty"`
	// Text opens it in the mode that copies the text in a region, and keeps no picture.
	Text bool `json:",omitempty"`
}

// SelectorSetup is what the selector is to offer.
type SelectorSetup struct {
	SelectorOptions
	// Workbench is set by a caller that heeds all of a Pick. Without it the selector has no bars and no tools,
	// since a caller that crops the frozen desktop by itself would lose a redaction.
	Workbench bool
	// Start is the region that it opens on, if any.
	Start image.Rectangle
	// Last returns the last region. It may block, and may be nil.
	Last func() (image.Rectangle, error)
	// Saves is set if FinishTake puts a file into the screenshots folder.
	Saves bool
	// AllFinishes is set if the picture may go elsewhere than the request says.
	AllFinishes bool
	// Streams is set if the user may choose FinishScroll or FinishRecord.
	Streams bool
	// Only, if it is one of those two, is the finish of every pick.
	Only Finish
	// HasPointer is set if the frozen desktop shows the pointer.
	HasPointer bool
	// OtherPointer is the place of the pointer as it looks with the pointer switched.
	// If it is nil, the switch needs a new picture.
	OtherPointer *image.NRGBA
	// TextLanguages are those in which it looks for what to redact. None means those that are installed.
	TextLanguages []string
}

// Finish is what the user wants done with a pick.
type Finish int

// The ways to finish.
const (
	// FinishTake does what the request says.
	FinishTake Finish = iota
	// FinishCopy only copies the picture.
	FinishCopy
	FinishPin
	// FinishText copies the text in the picture, and FinishColor the colour of its first pixel. They keep no picture.
	FinishText
	FinishColor
	// FinishScroll and FinishRecord start a scrolling screenshot or a recording of the place.
	FinishScroll
	FinishRecord
)

// IsStream reports whether a finish leaves the frozen desktop behind, and follows the screen.
func (f Finish) IsStream() bool { return f == FinishScroll || f == FinishRecord }

// Pick is what the user chose. For a window, Region is its part of the desktop.
type Pick struct {
	Region image.Rectangle
	Window capture.WindowID
	// Marked is the region with what the user has drawn on it, if anything. It is then the only picture.
	Marked capture.Frame
	Finish Finish
	// SwitchedPointer is set if the pointer is to show although the frozen desktop lacks it, or the reverse.
	SwitchedPointer bool
	// Delay asks for a new picture of the region or the window, after that time.
	Delay time.Duration
	// Reopen asks for a new selector, on a new picture. It opens on Region, unless that is empty.
	Reopen bool
}

// wantsNewPicture reports whether the frozen desktop is of no further use. Marks belong to it, so they rule that out.
func (p Pick) wantsNewPicture() bool {
	return p.Marked.NRGBA == nil && (p.Delay > 0 || p.Reopen || p.Finish.IsStream())
}

// WithOtherPointer returns a copy of the frozen desktop, or of a part of it, with the pointer switched.
func (s SelectorSetup) WithOtherPointer(frame capture.Frame) capture.Frame {
	if s.OtherPointer == nil {
		return frame
	}
	switched := image.NewNRGBA(frame.Rect)
	draw.Draw(switched, frame.Rect, frame.NRGBA, frame.Rect.Min, draw.Src)
	draw.Draw(switched, s.OtherPointer.Rect, s.OtherPointer, s.OtherPointer.Rect.Min, draw.Src)
	frame.NRGBA = switched
	return frame
}

// freeze takes the picture that the selector shows, and notes what it is to offer.
func (f *Flow) freeze(ctx context.Context, req Request, shot *Shot) (err error) {
	view := viewOf(req, shot.Settings)
	shot.Selector, err = f.selectorSetup(req, *shot)
	if err != nil {
		return err
	}
	// Where the pointer's own picture can be had, it can be switched without a new screenshot.
	cursor, cursorErr := f.Screen.Cursor(ctx)
	view.Pointer = view.Pointer && cursorErr != nil
	shot.Frame, err = capture.Photograph(ctx, f.Screen, shot.From, view)
	if err == nil && cursorErr == nil {
		shot.Selector.OtherPointer = placePointer(shot.Frame, cursor, shot.Selector.HasPointer)
	}
	return err
}

// placePointer draws the pointer into a frame if it is wanted, and returns its place as it would look otherwise.
func placePointer(frame capture.Frame, cursor *image.RGBA, wanted bool) *image.NRGBA {
	area := cursor.Rect.Intersect(frame.Rect)
	other := image.NewNRGBA(area)
	draw.Draw(other, area, frame.NRGBA, area.Min, draw.Src)
	target := capture.Frame{NRGBA: other}
	if wanted {
		target = frame
	}
	draw.Draw(target.Premultiplied(), area, cursor, area.Min, draw.Over)
	return other
}

func (f *Flow) selectorSetup(req Request, shot Shot) (setup SelectorSetup, err error) {
	setup = SelectorSetup{
		SelectorOptions: req.Selector,
		Workbench:       true,
		Saves:           req.Target == nil && !req.NoSave,
		AllFinishes:     req.Target == nil && f.CopyText != nil && f.ReadText != nil,
		HasPointer:      viewOf(req, shot.Settings).Pointer,
		TextLanguages:   shot.Settings.TextLanguages,
	}
	setup.Adjust = setup.Adjust || shot.Settings.Selector == settings.SelectorAdjust
	switch {
	case req.Scroll != nil:
		setup.Only = FinishScroll
	case req.Record != nil:
		setup.Only = FinishRecord
	}
	setup.AllFinishes = setup.AllFinishes && !req.IsStream()
	setup.Streams = setup.AllFinishes && req.Filter.IsZero() && f.offersStreams()
	if f.Regions != nil {
		setup.Last = f.Regions.Last
	}
	if req.Last || !req.Region.Empty() {
		setup.Start, err = f.givenRegion(req, shot.Displays)
	}
	return setup, cmp.Or(err, selection.CheckFit(setup.Fixed, shot.Displays.Bounds()))
}

// following returns the request as the user has changed it in the selector.
func (r Request) following(pick Pick, setup SelectorSetup) Request {
	if pick.SwitchedPointer && !pick.Finish.IsStream() {
		r.Pointer = new(!setup.HasPointer)
	}
	if pick.Finish != FinishTake {
		r.finish = pick.Finish
	}
	switch pick.Finish {
	case FinishCopy:
		r.NoSave = true
		r.After = settings.AfterPreview
	case FinishPin:
		r.After = settings.AfterPin
	case FinishScroll:
		r.Scroll = cmp.Or(r.Scroll, &ScrollOptions{})
	case FinishRecord:
		r.Record = cmp.Or(r.Record, &RecordOptions{})
	case FinishTake, FinishText, FinishColor:
	}
	if !pick.wantsNewPicture() {
		return r
	}
	r.Delay = pick.Delay
	r.Region = pick.Region
	r.Last = false
	r.Selector.Adjust = pick.Reopen && (r.Selector.Adjust || !pick.Region.Empty())
	if pick.Window != 0 && !pick.Reopen {
		r.Kind = Window
		r.Window = capture.WindowChoice(pick.Window.String())
	}
	return r
}

// runSelector has the user pick from the frozen desktop. It releases the screen lock
// meanwhile, so that other requests reach the claim and are answered "busy".
func (f *Flow) runSelector(ctx context.Context, req Request, shot *Shot) error {
	releaseClaim, ok := f.Claim.Take()
	if !ok {
		return ErrBusy
	}
	f.unlockScreen()
	pick, err := f.Selector.Select(ctx, shot.Frame, shot.Scene)
	f.screenLock <- struct{}{}
	releaseClaim()
	shot.pick = pick
	if err != nil || pick.wantsNewPicture() {
		return err
	}
	shot.From = pick.Region
	if pick.Marked.NRGBA != nil {
		shot.Frame = pick.Marked
		return nil
	}
	if pick.SwitchedPointer {
		shot.Frame = shot.Selector.WithOtherPointer(shot.Frame)
	}
	frozen := capture.Frozen{Frame: shot.Frame, Displays: shot.Displays, Windows: shot.Windows}
	shot.Frame = shot.Frame.Crop(pick.Region)
	if w, isWindow := shot.Windows.ByID(pick.Window); isWindow {
		return f.takePickedWindow(ctx, req.following(pick, shot.Selector), w, frozen, shot)
	}
	return nil
}

// takePickedWindow leaves the shot as it is if the frozen desktop, which is the moment that the user saw,
// holds the whole window or all that is left of it.
func (f *Flow) takePickedWindow(
	ctx context.Context, req Request, w capture.Window, frozen capture.Frozen, shot *Shot,
) error {
	if shot.Windows.Protects(w, shot.Settings.Protected) {
		return fmt.Errorf("%s %w", w.Name(), capture.ErrProtected)
	}
	shot.Window = w
	if w.Bounds == shot.From && shot.Windows.ShowsPlainly(w) {
		return nil
	}
	err := f.onClearScreen(context.WithoutCancel(ctx), ctx, func(ctx context.Context) error {
		if f.Locked(ctx) {
			return errLocked
		}
		return f.photographWindow(ctx, req, w, shot)
	})
	switch {
	case errors.Is(err, capture.ErrClosed):
		return nil
	case err != nil:
		return err
	}
	shot.Frame = frozen.Restore(w, shot.Frame)
	shot.From = shot.Frame.Rect
	return nil
}
