package capture

import (
	"context"
	"image"
	"slices"
	"time"

	"snapfall/capture/internal/live"
)

// fadeCheckDelay is long enough for a window that is fading out to change.
const fadeCheckDelay = 100 * time.Millisecond

// grabProtected takes the screen as it is, and repaints it wherever a protected window may show.
func grabProtected(
	ctx context.Context, screen Screen, area image.Rectangle, view View, abilities Abilities,
) (Frame, error) {
	before, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	frame, err := screen.Grab(ctx, area)
	if err != nil {
		return Frame{}, err
	}
	// A compositor goes on showing a closed window while it fades out, though no list has it any more.
	// Its pixels change between two grabs, so whatever changes is composed instead.
	var moving Region
	var later Frame
	if abilities.Blended {
		time.Sleep(fadeCheckDelay)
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
	now := stackOf(after, view, abilities.Blended)
	protectedBefore := stackOf(before, view, abilities.Blended).protectedVisible(area)
	protectedAfter := now.protectedVisible(area)
	// A decoration cannot be composed. It stays where it has not changed, and is covered where it has.
	decorations := moving.Within(now.decorations(area)...)
	changed := slices.DeleteFunc(slices.Clone(decorations), func(r image.Rectangle) bool {
		return !differ(frame, later, r)
	})
	repaint := protectedAfter.With(moving.Without(decorations...))
	if abilities.SeeThrough {
		repaint = repaint.With(now.protectedAll(area))
	}
	if err := now.compose(ctx, screen, frame.Premultiplied(), repaint); err != nil {
		return Frame{}, err
	}
	copyRegion(frame.Premultiplied(), image.NewUniform(CardColour), changed)
	// A protected window that has moved may have been anywhere between its two places.
	if !slices.Equal(protectedBefore, protectedAfter) {
		path := protectedBefore.Bounds().Union(protectedAfter.Bounds())
		copyRegion(frame.Premultiplied(), image.NewUniform(CardColour), Region{path})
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

// differ reports whether two frames differ in an area that both hold.
func differ(a, b Frame, area image.Rectangle) bool {
	return !live.Equal((*image.RGBA)(a.NRGBA), (*image.RGBA)(b.NRGBA), area)
}
