package stitch

// change is how two frames differ at the same places of the screen, outside animations.
type change struct {
	// changed and kept count the plain edges.
	changed, kept int
	// keptBeside counts the kept edges in bands that changed.
	keptBeside int
	// rows is where edges changed.
	rows span
	// sides is set if an outer band changed, as when a scroll bar moves.
	sides bool
}

func (p pair) change() change {
	var c change
	for band := range p.after.bands {
		kept, changed := c.kept, c.changed
		for y := 1; y < p.after.height; y++ {
			p.noteChange(&c, band, y)
		}
		if c.changed > changed {
			c.keptBeside += c.kept - kept
		}
	}
	return c
}

func (p pair) noteChange(c *change, band, y int) {
	if !p.before.isEdge(band, y) && !p.after.isEdge(band, y) {
		return
	}
	if p.before.isAnimated(band, y) || p.after.isAnimated(band, y) {
		return
	}
	switch same := p.before.key(band, y) == p.after.key(band, y); {
	case same && p.isPlain(band, y):
		c.kept++
	case same:
	case p.after.isOuter(band):
		c.sides = true
	case p.isPlain(band, y):
		c.changed++
		c.rows = c.rows.with(y)
	}
}

// isLocal reports whether the change is that of a part of a page which stands still.
func (c change) isLocal(height int) bool {
	return c.changed == 0 || c.keptBeside > c.changed || c.kept > c.changed/2 && c.rows.length() < height/3
}
