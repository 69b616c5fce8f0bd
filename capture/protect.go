package capture

import (
	"bytes"
	"context"
	"image"
	"slices"
	"time"
)

// fadeProbe is long enough for a window that is fading out to change.
const fadeProbe = 100 * time.Millisecond

// grabProtected takes the screen as it is, and paints anew wherever a protected window may show.
func grabProtected(ctx context.Context, screen Screen, area image.Rectangle, view View, can Abilities) (Frame, error) {
	before, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	frame, err := screen.Grab(ctx, area)
	if err != nil {
		return Frame{}, err
	}
	// A compositor goes on showing a window that has closed, and no list has it.
	// It gives itself away by changing, so whatever moves is composed instead.
	var moving Region
	var later Frame
	if can.Blended {
		time.Sleep(fadeProbe)
		later, err = screen.Grab(ctx, area)
		if err != nil {
			return Frame{}, err
		}
		moving = changedTiles(frame, later)
	}
	after, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	now := stackOf(after, view, can.Blended)
	were := stackOf(before, view, can.Blended).secrets(area)
	are := now.secrets(area)
	// A decoration cannot be composed. It stays where it has not changed, and is covered where it has.
	decorations := moving.Within(now.decorations(area)...)
	changed := slices.DeleteFunc(slices.Clone(decorations), func(r image.Rectangle) bool {
		return !differ(frame, later, r)
	})
	anew := are.With(moving.Without(decorations...))
	if can.SeeThrough {
		anew = anew.With(now.cards(area))
	}
	if err := now.compose(ctx, screen, frame.Premultiplied(), anew); err != nil {
		return Frame{}, err
	}
	copyRegion(frame.Premultiplied(), image.NewUniform(CardColour), changed)
	if !slices.Equal(were, are) { // it was somewhere on its way
		copyRegion(frame.Premultiplied(), image.NewUniform(CardColour), Region{were.Bounds().Union(are.Bounds())})
	}
	return frame, nil
}

// changedTiles returns a coarse region around the pixels in which two frames differ.
func changedTiles(a, b Frame) Region {
	const size = 64
	var changed Region
	for y := a.Rect.Min.Y; y < a.Rect.Max.Y; y += size {
		for x := a.Rect.Min.X; x < a.Rect.Max.X; x += size {
			tile := image.Rect(x, y, x+size, y+size).Intersect(a.Rect)
			if !differ(a, b, tile) {
				continue
			}
			if last := len(changed) - 1; last >= 0 && changed[last].Max == image.Pt(x, tile.Max.Y) {
				changed[last].Max = tile.Max
			} else {
				changed = append(changed, tile)
			}
		}
	}
	return changed
}

// differ reports whether two frames with the same bounds differ in an area.
func differ(a, b Frame, area image.Rectangle) bool {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		i := a.PixOffset(area.Min.X, y)
		if !bytes.Equal(a.Pix[i:][:4*area.Dx()], b.Pix[i:][:4*area.Dx()]) {
			return true
		}
	}
	return false
}
