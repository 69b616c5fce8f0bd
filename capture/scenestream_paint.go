package capture

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"time"

	"snapfall/internal/picture"
)

// paintScreen takes the source's next picture, if the windows were still as in the view afterwards.
func (s *sceneStream) paintScreen(ctx, work context.Context, view sceneView) error {
	if s.source == nil {
		if err := s.openSource(work, view); err != nil {
			return err
		}
	}
	wait, cancel := context.WithTimeout(ctx, sceneWait)
	defer cancel()
	update, err := s.source.Next(wait)
	switch {
	case err == nil:
		view = s.watcher.look(work)
	case wait.Err() == nil || !errors.Is(err, context.Cause(wait)):
		return err
	}
	if view.epoch != s.sourceEpoch {
		return nil
	}
	patched := view.patchRegion(s.req)
	if err == nil {
		if update.Frame.Rect != view.inFrame(Region{view.area}).Bounds() {
			return errors.New("the monitors were changed")
		}
		s.paste(update.Frame.Premultiplied(), update.Changed.Without(view.inFrame(patched.With(view.covered))...))
		s.fill(s.outside(update), image.Black)
	}
	return s.patch(work, view, patched, update.Changed)
}

// outside returns what a window that has shrunk leaves of the frame, at the first update of a source.
func (s *sceneStream) outside(update Update) Region {
	if update.Changed.Bounds() != update.Frame.Rect {
		return nil
	}
	return Region{s.frame.Rect}.Without(update.Frame.Rect)
}

// patch composes a region of the desktop from cards and the windows' own pixels. That is slow, so it is done only
// when the screen has changed nearby, and now and then for what an overlay hides.
func (s *sceneStream) patch(ctx context.Context, view sceneView, region, screenChanged Region) error {
	const (
		nearby     = 8
		staleAfter = 250 * time.Millisecond
	)
	around := view.inFrame(region).Bounds().Inset(-nearby)
	if len(region) == 0 || len(screenChanged.Within(around)) == 0 && time.Since(s.patchedAt) < staleAfter {
		return nil
	}
	composed := image.NewRGBA(region.Bounds())
	err := view.layers(s.req).patch(ctx, s.screen, composed, region, View{})
	if errors.Is(err, ErrChanged) {
		s.patchedAt = time.Time{}
		return nil
	}
	if err != nil {
		return err
	}
	s.patchedAt = time.Now()
	for _, r := range region {
		part := Opaque(composed).Crop(r)
		if view.isEnlarged() {
			part = view.Displays.OwnPixels(part)
		}
		placed := *part.Premultiplied()
		placed.Rect = placed.Rect.Sub(placed.Rect.Min).Add(picture.OwnArea(view.Displays, view.area, r).Min)
		s.paste(&placed, Region{placed.Rect}.Without(view.inFrame(view.covered)...))
	}
	return nil
}

func (s *sceneStream) paintCovered(view sceneView) {
	if s.coveredEpoch != view.epoch {
		s.coveredEpoch = view.epoch
		s.fill(view.inFrame(view.covered), image.NewUniform(CardColour))
	}
}

func (s *sceneStream) paste(src *image.RGBA, region Region) {
	for _, r := range region {
		s.changed = s.changed.With(picture.Paste(s.frame, src.SubImage(r).(*image.RGBA)))
	}
}

func (s *sceneStream) fill(region Region, colour *image.Uniform) {
	for _, r := range region.Within(s.frame.Rect) {
		draw.Draw(s.frame, r, colour, image.Point{}, draw.Src)
		s.changed = s.changed.With(Region{r})
	}
}
