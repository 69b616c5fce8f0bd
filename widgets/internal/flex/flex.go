// Package flex has the layouts that let a window become narrow or low.
//
// Fyne takes an object's MinSize as a limit. Here its width is only a preference: an object may be given less, and
// the height in its MinSize is then the one that it needs at that width. So a layout sets a width before it asks for
// a height, as HeightAt does. Window keeps the preferences from becoming the window's minimum size.
package flex

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// HeightAt gives an object a width, and returns the height that it then needs.
func HeightAt(object fyne.CanvasObject, width float32) float32 {
	object.Resize(fyne.NewSize(width, object.Size().Height))
	return object.MinSize().Height
}

// Place moves and resizes an object.
func Place(object fyne.CanvasObject, x, y, width, height float32) {
	object.Move(fyne.NewPos(x, y))
	object.Resize(fyne.NewSize(width, height))
}

// SizeWithin returns the size that an object prefers, or as much of it as there is room for.
func SizeWithin(object fyne.CanvasObject, room fyne.Size) fyne.Size {
	width := max(0, min(ceil(object.MinSize().Width), room.Width))
	return fyne.NewSize(width, max(0, min(ceil(HeightAt(object, width)), room.Height)))
}

// Lengths and positions are rounded to whole dp, so that edges and text stay sharp.
func ceil(length float32) float32  { return float32(math.Ceil(float64(length))) }
func floor(length float32) float32 { return float32(math.Floor(float64(length))) }

func visible(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(object fyne.CanvasObject) bool { return !object.Visible() })
}

// fillLayout is embedded by layouts whose one object fills the container.
type fillLayout struct{}

func (fillLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// Window holds the whole content of a window, which can then be made as small as 420 by 300 dp.
func Window(content fyne.CanvasObject) *fyne.Container {
	return container.New(window{}, content)
}

type window struct{ fillLayout }

func (window) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(420, 300) }

// Reserve keeps the room of an object while it is hidden, so that its neighbours stay where they are.
func Reserve(object fyne.CanvasObject) *fyne.Container {
	return container.New(reserve{}, object)
}

type reserve struct{ fillLayout }

func (reserve) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// Column lays objects under each other, each as high as it needs to be at the column's width.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{layout.NewCustomPaddedVBoxLayout(gap)}, objects...)
}

type column struct{ box fyne.Layout }

func (c column) MinSize(objects []fyne.CanvasObject) fyne.Size { return c.box.MinSize(objects) }

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range visible(objects) {
		HeightAt(object, size.Width)
	}
	c.box.Layout(objects, size)
}

// Center puts objects in the middle, and keeps them within its own size.
func Center(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(center{}, objects...)
}

type center struct{}

func (center) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := layout.NewStackLayout().MinSize(objects)
	return fyne.NewSize(ceil(size.Width), ceil(size.Height))
}

func (center) Layout(objects []fyne.CanvasObject, room fyne.Size) {
	for _, object := range objects {
		size := SizeWithin(object, room)
		Place(object, floor((room.Width-size.Width)/2), floor((room.Height-size.Height)/2), size.Width, size.Height)
	}
}
