package annotate

func newArrowTool() *toolImpl {
	return &toolImpl{handler: drawHandler{}, shape: arrow{}}
}

// arrow is a line that widens toward a head at its second point.
type arrow struct{ line }

func (a arrow) draw(spec *markSpec) rendering {
	ends := alignToPixels(spec.points, spec.width)
	tail := ends[0]
	tip := ends[1]
	length := tip.minus(tail).length()
	if length < 1 {
		return a.line.draw(spec)
	}
	along := tip.minus(tail).times(1 / length)
	across := vector{-along.y, along.x}
	// corner returns a point by its distances back from the tip and sideways from the axis.
	corner := func(back, sideways float64) vector {
		return tip.minus(along.times(back)).plus(across.times(sideways))
	}
	width := float64(spec.width)
	headSize := min(10+3.5*width, 0.7*length)
	halfNeck := min(0.75*width, headSize/5)
	halfTail := max(0.5, halfNeck/3)
	return solid(spec.color, polygon(
		tip,
		corner(headSize, headSize/2),
		corner(0.8*headSize, halfNeck),
		corner(length, halfTail),
		corner(length, -halfTail),
		corner(0.8*headSize, -halfNeck),
		corner(headSize, -headSize/2),
	))
}
