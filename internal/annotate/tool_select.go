package annotate

import "image"

func newSelectTool() *toolImpl {
	return &toolImpl{
		handler:        selectHandler{},
		grabs:          grabAny,
		keepsSelection: true,
	}
}

// selectHandler moves and resizes any mark. A drag that starts on no mark pans the view.
type selectHandler struct{}

func (selectHandler) press(e *Editor, c click) *drag {
	if grabbed := e.grab(c.at, c.double); grabbed != nil {
		return grabbed
	}
	e.selected = none
	offset := e.pointer.Sub(e.view.origin)
	return &drag{
		move: func(image.Point, bool) {
			origin := e.pointer.Sub(offset)
			e.Pan(origin.Sub(e.view.origin))
		},
	}
}

func (selectHandler) confirm(*Editor) {}
