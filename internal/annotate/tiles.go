package annotate

import (
	"image"
	"slices"
)

const tileSize = 256

// tiles caches what the view shows, as squares of the zoomed picture. Panning only
// moves them, and a change replaces only those that it touches.
type tiles struct {
	shown  document
	zoom   float64
	cells  map[image.Point]*image.RGBA
	scaler scaler
}

// update returns the visible tiles. It never modifies a tile that it has returned before.
func (t *tiles) update(d document, v view) []*image.RGBA {
	var damage []image.Rectangle
	if v.zoom != t.zoom || !d.sameCanvas(t.shown) || d.hasSpotlight() != t.shown.hasSpotlight() {
		t.cells = nil
	} else {
		for _, area := range d.changedAreas(t.shown) {
			damage = append(damage, v.rectToView(area).Sub(v.origin).Inset(-1))
		}
	}
	whole := v.rectToView(d.bounds()).Sub(v.origin)
	visible := whole.Intersect(v.bounds().Sub(v.origin))
	cells := map[image.Point]*image.RGBA{}
	var all []*image.RGBA
	for y := visible.Min.Y &^ (tileSize - 1); y < visible.Max.Y; y += tileSize {
		for x := visible.Min.X &^ (tileSize - 1); x < visible.Max.X; x += tileSize {
			area := image.Rect(x, y, x+tileSize, y+tileSize).Intersect(whole)
			tile := t.cells[area.Min]
			dirty := image.Rectangle{}
			for _, r := range damage {
				dirty = dirty.Union(r.Intersect(area))
			}
			if tile == nil {
				tile = image.NewRGBA(area)
				dirty = area
			} else if !dirty.Empty() {
				tile = &image.RGBA{Pix: slices.Clone(tile.Pix), Stride: tile.Stride, Rect: area}
			}
			t.scaler.draw(tile, dirty, d, v.zoom)
			cells[area.Min] = tile
			all = append(all, tile)
		}
	}
	t.shown = d
	t.zoom = v.zoom
	t.cells = cells
	return all
}
