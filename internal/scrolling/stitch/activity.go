package stitch

// Activity counts how often each tile changes while the page stands still. The zero value has seen no change.
type Activity struct {
	changes []int
}

// Note counts the tiles in which two frames differ.
func (a *Activity) Note(before, after *Frame) {
	if a.changes == nil {
		a.changes = make([]int, after.tiles())
	}
	for band := range after.bands {
		for y := 0; y < after.height; y++ {
			if before.hash(band, y) != after.hash(band, y) {
				a.changes[after.tile(band, y)]++
				y += tileHeight - 1 - y%tileHeight
			}
		}
	}
}

// Mark tells a frame which of its tiles change by themselves. A tile that changed once, as when an image has
// loaded, is not one of them.
func (a *Activity) Mark(f *Frame) {
	for tile, count := range a.changes {
		if count < 2 {
			continue
		}
		if f.animated == nil {
			f.animated = make([]bool, len(a.changes))
		}
		f.animated[tile] = true
	}
}
