package kwin

import "snapfall/internal/compositor"

func between(left, top, right, bottom float64) compositor.Rect {
	return compositor.Rect{X: left, Y: top, Width: max(0, right-left), Height: max(0, bottom-top)}
}

func union(a, b compositor.Rect) compositor.Rect {
	return between(min(a.X, b.X), min(a.Y, b.Y), max(a.X+a.Width, b.X+b.Width), max(a.Y+a.Height, b.Y+b.Height))
}

func intersection(a, b compositor.Rect) compositor.Rect {
	return between(max(a.X, b.X), max(a.Y, b.Y), min(a.X+a.Width, b.X+b.Width), min(a.Y+a.Height, b.Y+b.Height))
}

func grown(r compositor.Rect, margin float64) compositor.Rect {
	return between(r.X-margin, r.Y-margin, r.X+r.Width+margin, r.Y+r.Height+margin)
}

func holds(r compositor.Rect, p compositor.Point) bool {
	return p.X >= r.X && p.X < r.X+r.Width && p.Y >= r.Y && p.Y < r.Y+r.Height
}
