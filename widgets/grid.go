package widgets

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
)

// GridActions connect a grid with its items.
type GridActions[T comparable] struct {
	// Describe returns the two lines under a picture.
	Describe func(T) (heading, detail string)
	// Same reports whether a and b are versions of the same item.
	Same func(a, b T) bool
	// Want is called with the visible items that have no thumbnail yet, whenever that may have changed.
	Want func([]T)
	// Select is called when the selection changes.
	Select func()
	// Activate is called on a double click or Enter.
	Activate func()
	// Menu and DragOut may be nil.
	Menu    func(near fyne.CanvasObject)
	DragOut func()
}

// Grid shows any number of items as tiles. It keeps tiles and thumbnails only for the visible ones.
type Grid[T comparable] struct {
	actions  GridActions[T]
	items    []T
	selected int
	columns  int
	// tileSize is smaller than usual in a narrow window.
	tileSize fyne.Size
	// ellipsisInMiddle shortens a long heading in its middle, since file names tend to differ at their ends.
	ellipsisInMiddle bool
	// badge returns the text of the mark that a recording has. It may be nil.
	badge func(T) (text string, shown bool)
	// hits returns what to mark on a picture. It may be nil.
	hits    func(T) Hits
	visible []*slot[T]

	tiles  *fyne.Container
	scroll *container.Scroll
}

// slot is a visible item with its tile.
type slot[T comparable] struct {
	*tile
	item   T
	index  int
	loaded bool
}

func newGrid[T comparable](actions GridActions[T]) *Grid[T] {
	g := &Grid[T]{actions: actions, columns: 1, tileSize: tileSizeAt(tileWidth)}
	g.tiles = container.New(gridLayout[T]{g})
	g.scroll = container.NewVScroll(g.tiles)
	g.scroll.OnScrolled = func(fyne.Position) { g.arrange() }
	return g
}

// SetItems replaces the items. The selected one stays selected if it is still there.
func (g *Grid[T]) SetItems(items []T) {
	before, had := g.Selected()
	g.items = items
	if had {
		if i := slices.IndexFunc(items, func(item T) bool { return g.actions.Same(item, before) }); i >= 0 {
			g.selected = i
		}
	}
	g.selected = max(0, min(g.selected, len(items)-1))
	g.scroll.Refresh()
	g.arrange()
	if after, has := g.Selected(); has != had || after != before {
		g.actions.Select()
	}
}

// Selected returns the selected item, if there is any.
func (g *Grid[T]) Selected() (item T, ok bool) {
	if g.selected < len(g.items) {
		return g.items[g.selected], true
	}
	return item, false
}

// Choose selects the item at an index, and scrolls to it.
func (g *Grid[T]) Choose(index int) {
	before := g.selected
	g.selected = max(0, min(index, len(g.items)-1))
	top := float32(g.selected/g.columns) * g.rowHeight()
	offset := min(max(g.scroll.Offset.Y, top+g.rowHeight()-g.scroll.Size().Height), top)
	g.scroll.ScrollToOffset(fyne.NewPos(0, max(0, offset)))
	g.arrange()
	if g.selected != before {
		g.actions.Select()
	}
}

// SetPicture gives an item its thumbnail, or nil if it has none. An item that is no longer visible is ignored.
func (g *Grid[T]) SetPicture(item T, thumbnail *image.RGBA, scale float64) {
	for _, s := range g.visible {
		if s.item == item {
			s.loaded = true
			s.setPicture(thumbnail, scale)
			g.updateTile(s) // what was read with the picture may be in the captions
		}
	}
}

// DropPictures forgets every thumbnail, and asks for them again.
func (g *Grid[T]) DropPictures() {
	for _, s := range g.visible {
		s.loaded = false
		s.clear()
	}
	g.arrange()
}

// SelectedPicture returns the selected item's thumbnail, or nil.
func (g *Grid[T]) SelectedPicture() *image.RGBA {
	for _, s := range g.visible {
		if picture, ok := s.picture.Image.(*image.RGBA); ok && s.selected {
			return picture
		}
	}
	return nil
}

// Pictures returns how many thumbnails the grid holds, and how many it waits for.
func (g *Grid[T]) Pictures() (held, missing int) {
	for _, s := range g.visible {
		if s.loaded {
			held++
		}
	}
	return held, len(g.visible) - held
}

func (g *Grid[T]) rowHeight() float32 { return g.tileSize.Height + tileGap }

// arrange gives each visible item a tile, takes the tiles from all others, and asks for missing thumbnails.
func (g *Grid[T]) arrange() {
	spare := g.updateSlots()
	g.tiles.Objects = nil
	var wanted []T
	for _, s := range g.visible {
		if s.tile == nil {
			g.assignTile(s, &spare)
		}
		g.updateTile(s)
		g.tiles.Objects = append(g.tiles.Objects, s.tile)
		if !s.loaded {
			wanted = append(wanted, s.item)
		}
	}
	for _, s := range spare {
		s.clear() // Fyne caches the tile for a while, which would keep its thumbnail in memory
	}
	if c := canvasOf(g.scroll); c != nil {
		c.Refresh(g.scroll)
	}
	g.actions.Want(wanted)
}

// updateSlots makes a slot for each visible item, keeping those that it has. It returns the slots no longer needed.
func (g *Grid[T]) updateSlots() (spare []*slot[T]) {
	top := g.scroll.Offset.Y
	bottom := top + g.scroll.Size().Height
	first := int(top/g.rowHeight()) * g.columns
	end := min(len(g.items), int(bottom/g.rowHeight()+1)*g.columns)
	spare = g.visible
	g.visible = nil
	for index := first; index < end; index++ {
		item := g.items[index]
		s := &slot[T]{}
		if i := slices.IndexFunc(spare, func(s *slot[T]) bool { return g.actions.Same(s.item, item) }); i >= 0 {
			s = spare[i]
			spare = slices.Delete(spare, i, i+1)
		}
		s.loaded = s.loaded && s.item == item
		s.item = item
		s.index = index
		g.visible = append(g.visible, s)
	}
	return spare
}

// updateTile sets the size, captions, selection mark and position of a slot's tile.
func (g *Grid[T]) updateTile(s *slot[T]) {
	s.Resize(g.tileSize)
	heading, detail := g.actions.Describe(s.item)
	s.describe(heading, detail, g.ellipsisInMiddle)
	if g.badge != nil {
		s.setBadge(g.badge(s.item))
	}
	if g.hits != nil {
		s.setHits(g.hits(s.item))
	}
	if selected := s.index == g.selected; selected != s.selected {
		s.selected = selected
		s.Refresh()
	}
	columnWidth := g.tileSize.Width + tileGap
	left := ceil((g.scroll.Size().Width - (float32(g.columns)*columnWidth - tileGap)) / 2)
	column := float32(s.index % g.columns)
	row := float32(s.index / g.columns)
	s.Move(fyne.NewPos(left+column*columnWidth, tileGap/2+row*g.rowHeight()))
}

// assignTile gives a slot a spare tile, or a new one.
func (g *Grid[T]) assignTile(s *slot[T], spare *[]*slot[T]) {
	if len(*spare) > 0 {
		s.tile = (*spare)[0].tile
		*spare = (*spare)[1:]
		s.clear()
	} else {
		s.tile = newTile()
	}
	s.activate = g.actions.Activate
	s.dragOut = func() {}
	if g.actions.DragOut != nil {
		s.dragOut = g.actions.DragOut
	}
	s.pressed = func(button desktop.MouseButton) {
		g.Choose(s.index)
		if button == desktop.MouseButtonSecondary && g.actions.Menu != nil {
			g.actions.Menu(s.heading)
		}
	}
}

// gridLayout tells the scroller how high all rows are. The tiles are placed by arrange.
type gridLayout[T comparable] struct{ g *Grid[T] }

func (l gridLayout[T]) MinSize([]fyne.CanvasObject) fyne.Size {
	rows := (len(l.g.items) + l.g.columns - 1) / l.g.columns
	return fyne.NewSize(tileWidth+2*tileGap, float32(rows)*l.g.rowHeight())
}

func (gridLayout[T]) Layout([]fyne.CanvasObject, fyne.Size) {}

// viewLayout makes the scroller fill its container, and fits the number of columns to the width.
type viewLayout[T comparable] struct{ g *Grid[T] }

func (viewLayout[T]) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(tileWidth+2*tileGap, tileHeight+tileGap)
}

func (l viewLayout[T]) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	l.g.columns = max(1, int((size.Width-tileGap)/(tileWidth+tileGap)))
	l.g.tileSize = tileSizeAt(tileWidth)
	// Two smaller tiles make better use of a narrow window than one.
	const (
		margin   = tileGap + 4
		minWidth = 180
	)
	if half := ceil((size.Width - 2*margin - tileGap) / 2); l.g.columns == 1 && half >= minWidth {
		l.g.columns = 2
		l.g.tileSize = tileSizeAt(half)
	}
	l.g.scroll.Resize(size)
	l.g.arrange()
}
