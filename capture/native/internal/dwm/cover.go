package dwm

import (
	"image"

	"snapfall/capture"
)

// Printed is a part of a window, with the picture that PrintWindow gave of it.
type Printed struct {
	capture.Part
	Picture *image.RGBA
}

// Exposed returns what is left to see of a part once the printed windows above it are painted over it.
func Exposed(part capture.Part, printed []Printed) capture.Region {
	left := part.Region
	for _, above := range printed {
		if above.Window.Z <= part.Window.Z || above.Window.Opacity < 1 {
			continue
		}
		painted := above.Region.Within(above.Picture.Rect)
		beneath := left.Within(painted...)
		left = left.Without(painted...)
		for _, r := range beneath {
			left = append(left, seeThrough(above.Picture, r)...)
		}
	}
	return left
}

// seeThrough returns the pixels in an area of a picture that are not opaque, as runs within rows.
func seeThrough(picture *image.RGBA, area image.Rectangle) capture.Region {
	var runs capture.Region
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := picture.Pix[picture.PixOffset(area.Min.X, y):]
		for x := area.Min.X; x < area.Max.X; x++ {
			if row[4*(x-area.Min.X)+3] == 0xff {
				continue
			}
			if last := len(runs) - 1; last >= 0 && runs[last].Max == image.Pt(x, y+1) {
				runs[last].Max.X++
			} else {
				runs = append(runs, image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return runs
}

// OnScreen reports whether a region of a window can be read from the screen, without taking along anything that
// the picture is not to hold. Of the windows above it, only the kept parts may overlap the region.
func OnScreen(part capture.Part, above capture.Windows, kept []capture.Part, displays capture.Region) bool {
	if part.Window.Alpha || part.Window.Opacity < 1 || len(part.Region.Without(displays...)) > 0 {
		return false
	}
	for _, w := range above {
		if !w.Visible() || w.Opacity == 0 {
			continue
		}
		overlap := part.Region.Within(w.Shape...)
		for _, p := range kept {
			if p.Window.ID == w.ID {
				overlap = overlap.Without(p.Region...)
			}
		}
		if len(overlap) > 0 {
			return false
		}
	}
	return true
}
