// Package sprite paints images and flat colours into memory, without OpenGL, and works out which pixels differ
// between two frames. It knows no toolkit and no display server.
package sprite

import (
	"image"
	"image/color"
	"slices"

	"snapfall/internal/picture"
)

// Sprite is an image or a flat colour at a place. A frame is a list of them, from back to front.
// Equal sprites paint the same pixels, so an image must not change once it is in one.
type Sprite struct {
	// Image is nil for a flat colour. Source is the part of it that is stretched over Bounds.
	Image  *image.RGBA
	Source image.Rectangle
	Colour color.RGBA

	Bounds image.Rectangle
	// Clip is the only area in which the sprite may show.
	Clip image.Rectangle
	// Fade goes from 0, which leaves the sprite as it is, to 255, which makes it invisible.
	Fade uint8
	// Radius rounds the corners.
	Radius int
	// Smooth blends the pixels of a stretched image. Otherwise they are repeated or dropped, which is faster.
	Smooth bool
}

// Visible returns the pixels that the sprite may change.
func (s Sprite) Visible() image.Rectangle {
	if s.Image != nil && s.Source.Empty() {
		return image.Rectangle{}
	}
	return s.Bounds.Intersect(s.Clip)
}

// Moved returns a copy of a frame in which everything has moved by an offset.
func Moved(frame []Sprite, offset image.Point) []Sprite {
	moved := slices.Clone(frame)
	for i, s := range moved {
		moved[i].Bounds = s.Bounds.Add(offset)
		moved[i].Clip = s.Clip.Add(offset)
	}
	return moved
}

// matches reports whether two sprites paint the same wherever both are visible.
func (s Sprite) matches(other Sprite) bool {
	if s.Image == nil && s.Radius == 0 {
		other.Bounds = s.Bounds
	}
	other.Clip = s.Clip
	return s == other
}

// Damage returns an area outside which two frames have the same pixels. Its rectangles do not overlap.
func Damage(before, after []Sprite) picture.Region {
	var damage picture.Region
	add := func(parts ...image.Rectangle) {
		for _, part := range parts {
			if !part.Empty() {
				damage = append(damage, picture.Region{part}.Without(damage...)...)
			}
		}
	}
	// Sprites are paired in their order, so that those left unpaired explain every difference.
	for _, old := range before {
		i := slices.IndexFunc(after, old.matches)
		if i < 0 {
			add(old.Visible())
			continue
		}
		for _, added := range after[:i] {
			add(added.Visible())
		}
		if was, is := old.Visible(), after[i].Visible(); was != is {
			add(picture.Region{was}.Without(is)...)
			add(picture.Region{is}.Without(was)...)
		}
		after = after[i+1:]
	}
	for _, added := range after {
		add(added.Visible())
	}
	return damage
}
