package annotate

import "image"

type rectangle struct{ box }

func (rectangle) draw(f *markSpec) rendering {
	r := f.box()
	corners := []image.Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}, r.Min}
	return rendering{layers: []paintLayer{{f.color, stroke(alignToPixels(corners, f.width), float64(f.width))}}}
}
