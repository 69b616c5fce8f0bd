package annotate

// arrow is a line that widens toward a head at its second point.
type arrow struct{ line }

func (arrow) draw(f *markSpec) rendering {
	ends := alignToPixels(f.points, f.width)
	tail := ends[0]
	tip := ends[1]
	length := tip.minus(tail).length()
	width := float64(f.width)
	if length < 1 {
		return line{}.draw(f)
	}
	along := tip.minus(tail).times(1 / length)
	across := vector{-along.y, along.x}
	head := min(10+3.5*width, 0.7*length)
	neck := min(0.75*width, head/5)
	at := func(back, aside float64) vector { return tip.minus(along.times(back)).plus(across.times(aside)) }
	return rendering{layers: []paintLayer{{f.color, polygon(
		tip, at(head, head/2), at(0.8*head, neck), at(length, max(0.5, neck/3)),
		at(length, -max(0.5, neck/3)), at(0.8*head, -neck), at(head, -head/2),
	)}}}
}
