package ui

import "fyne.io/fyne/v2"

// FillLayout gives each object all the room, and tells when it is measured.
type FillLayout struct {
	OnMeasure func()
	// Smallest may be nil.
	Smallest func() fyne.Size
}

// MinSize implements fyne.Layout.
func (l FillLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	l.OnMeasure()
	if l.Smallest != nil {
		return l.Smallest()
	}
	return fyne.NewSize(1, 1)
}

// Layout implements fyne.Layout.
func (FillLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
}
