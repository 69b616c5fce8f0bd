// Package editor owns what the editor's window shows: its bars, and the surface
// that the picture lies on. It is given a State and reports through Actions.
package editor

import (
	"image"
	"image/color"

	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// State is what the window shows.
type State struct {
	Scene
	Controls
}

// Controls is the state of the bars.
type Controls struct {
	Tool     Tool
	Color    color.NRGBA
	Width    int
	Backdrop Backdrop
	Zoom     float64
	// Size is that of the result, in pixels.
	Size             image.Point
	CanUndo, CanRedo bool
}

// Actions is what the user asks for. Places and sizes are in the surface's device pixels.
type Actions struct {
	Input
	Choose      func(Tool)
	SetColor    func(color.NRGBA)
	SetWidth    func(int)
	SetBackdrop func(Backdrop)
	// Key gets the keys that no part of the window needs.
	Key func(widgets.Key)

	Undo, Redo, ResetCrop, EndCrop   func()
	ZoomIn, ZoomOut, Fit, ActualSize func()
	Copy, Save, SaveAs               func()
	// Replace is nil if there is no original.
	Replace func()
}

// Editor fills a frame.
type Editor struct {
	frame    *widgets.Frame
	actions  Actions
	surface  *surface
	tools    *toolBar
	styles   *styleBar
	backdrop *backdropPanel
	root     *fyne.Container
	shown    Controls
}

// New puts an editor into a frame. The fills are those that a backdrop can have, after the first, which stands for none.
func New(frame *widgets.Frame, fills []Fill, actions Actions) *Editor {
	e := &Editor{frame: frame, actions: actions, surface: newSurface(actions.Input)}
	e.tools, e.styles, e.backdrop = e.newToolBar(), e.newStyleBar(), e.newBackdropPanel(fills)
	top := widgets.Down(0, e.tools.root, widgets.Divider())
	bottom := widgets.Down(0, widgets.Divider(), e.styles.root)
	e.root = container.New(&windowLayout{editor: e}, top, e.surface, e.backdrop.root, bottom)
	frame.SetContent(flex.Window(e.root))
	frame.OnKey = e.key
	return e
}

// Margins returns the room that the window needs around a picture, in dp.
func Margins() fyne.Size { return fyne.NewSize(64, 64+2*(barHeight+1)) }

// Show brings the window up to date.
func (e *Editor) Show(state State) {
	e.surface.show(state.Scene, state.Tool, state.Color)
	if state.Controls != e.shown {
		e.tools.show(state.Controls)
		e.styles.show(state.Controls)
		e.backdrop.show(state.Backdrop)
		e.shown = state.Controls
	}
}

// ToggleBackdrop opens or closes the backdrop's panel. Opening it puts a backdrop behind a picture that has none.
func (e *Editor) ToggleBackdrop() {
	open := !e.backdrop.root.Visible()
	if open {
		e.backdrop.root.Show()
	} else {
		e.backdrop.root.Hide()
		e.frame.Focus(e.surface)
	}
	if b := e.shown.Backdrop; open && b.Fill == 0 {
		b.Fill = 1
		e.actions.SetBackdrop(b)
	}
	setChosen(e.tools.backdrop, open)
	e.root.Refresh()
}

func (e *Editor) key(key widgets.Key) bool {
	if e.frame.Focused() == nil {
		e.frame.Focus(e.surface)
	}
	onSurface := e.frame.Focused() == fyne.Focusable(e.surface)
	switch key.Name {
	case fyne.KeyTab:
		return false
	case fyne.KeyEscape:
		if !onSurface {
			e.frame.Focus(e.surface)
			return true
		}
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown, fyne.KeyReturn, fyne.KeySpace:
		if !onSurface {
			return false
		}
	default:
		if _, ok := ToolFor(key); ok && !onSurface {
			e.frame.Focus(e.surface)
		}
	}
	e.actions.Key(key)
	// The key may yet turn out to be a letter of a text.
	return false
}

func setChosen(button *widgets.Button, chosen bool) {
	if button.Chosen != chosen {
		button.Chosen = chosen
		button.Refresh()
	}
}
