package annotate

import "image"

type rectangle struct{ box }

func (rectangle) draw(f *form) figure {
	r := f.box()
	corners := []image.Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}, r.Min}
	return figure{coats: []coat{{f.color, stroke(onGrid(corners, f.width), float64(f.width))}}}
}
