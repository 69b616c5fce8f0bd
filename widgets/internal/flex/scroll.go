package flex

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Scroll prefers the size of its content, and scrolls where it is given less height.
func Scroll(content fyne.CanvasObject) *fyne.Container {
	return container.New(scroll{content}, container.NewVScroll(container.New(anyWidth{}, content)))
}

type scroll struct{ content fyne.CanvasObject }

func (s scroll) MinSize([]fyne.CanvasObject) fyne.Size {
	size := s.content.MinSize()
	return fyne.NewSize(ceil(size.Width), ceil(size.Height))
}

func (s scroll) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	HeightAt(s.content, size.Width)
	objects[0].Resize(size)
}

// anyWidth reports no minimum width, so that Fyne's scroller does not widen its content to the preferred width.
type anyWidth struct{ fillLayout }

func (anyWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, objects[0].MinSize().Height)
}

// Pinned puts a footer under a body, which takes the height that is left.
func Pinned(body, footer fyne.CanvasObject) *fyne.Container {
	return container.New(pinned{}, body, footer)
}

type pinned struct{}

func (pinned) MinSize(objects []fyne.CanvasObject) fyne.Size {
	body := objects[0].MinSize()
	footer := objects[1].MinSize()
	return fyne.NewSize(max(body.Width, footer.Width), body.Height+footer.Height)
}

func (pinned) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	footer := HeightAt(objects[1], size.Width)
	body := max(0, size.Height-footer)
	Place(objects[0], 0, 0, size.Width, body)
	Place(objects[1], 0, body, size.Width, footer)
}

// Reveal scrolls every scroller between root and one of its descendants, so that the descendant is visible.
func Reveal(root, part fyne.CanvasObject) { reveal(root, part) }

// reveal returns the distance from the top of object to part, if object contains it.
func reveal(object, part fyne.CanvasObject) (top float32, found bool) {
	const margin = 8
	switch object := object.(type) {
	case *fyne.Container:
		for _, child := range object.Objects {
			top, found = reveal(child, part)
			if found {
				return child.Position().Y + top, true
			}
		}
	case *container.Scroll:
		top, found = reveal(object.Content, part)
		if found {
			minOffset := top + part.Size().Height + margin - object.Size().Height
			object.ScrollToOffset(fyne.NewPos(0, max(0, min(max(object.Offset.Y, minOffset), top-margin))))
			return top - object.Offset.Y, true
		}
	}
	return 0, object == part
}
