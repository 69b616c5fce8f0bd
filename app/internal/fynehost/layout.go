package fynehost

import "fyne.io/fyne/v2"

// fillLayout gives each object all the room.
type fillLayout struct {
	onMeasure func()
	// minSize may be nil.
	minSize func() fyne.Size
}

func (l fillLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	l.onMeasure()
	if l.minSize != nil {
		return l.minSize()
	}
	return fyne.NewSize(1, 1)
}

func (fillLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
}
