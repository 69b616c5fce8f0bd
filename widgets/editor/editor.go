// Package editor has the widgets of the editor's window: its bars, and the surface
// that the picture lies on. It is given a State and reports through Actions.
package editor

import (
	"image"
	"image/color"

	"snapfall/internal/annotate"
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
	Tool  Tool
	Color color.NRGBA
	Width int
	// Variant is an index into the variants of VariantTool, which is the selected mark's tool or else the active one.
	VariantTool Tool
	Variant     int
	Backdrop    Backdrop
	Zoom        float64
	// Size is that of the result, in pixels.
	Size             image.Point
	CanUndo, CanRedo bool
	// Text matters while the tool that selects text is active.
	Text annotate.TextStatus
	// Suggesting is set while the picture is searched for what to redact.
	Suggesting bool
}

// Actions are the callbacks for the user's input. Positions and sizes are in the surface's device pixels.
type Actions struct {
	Input
	Choose      func(Tool)
	SetColor    func(color.NRGBA)
	SetWidth    func(int)
	SetVariant  func(index int)
	Rotate      func(clockwise bool)
	SetBackdrop func(Backdrop)
	// Key gets the keys that no part of the window needs.
	Key func(widgets.Key)

	Undo, Redo, ResetCrop, EndCrop   func()
	ZoomIn, ZoomOut, Fit, ActualSize func()
	// Resize should lead to AskForSize.
	Resize, Paste      func()
	Copy, Save, SaveAs func()
	// Suggest looks for what to redact. CopyText copies the text that is selected in the picture.
	Suggest, CopyText func()
	// Replace is nil if there is no original.
	Replace func()
}

// Editor is the content of an editor window.
type Editor struct {
	frame    *widgets.WindowRoot
	actions  Actions
	surface  *surface
	tools    *toolBar
	styles   *styleBar
	backdrop *backdropPanel
	root     *fyne.Container
	shown    Controls
	// preface goes before the next word that the picture is saved or copied.
	preface string
}

// New puts an editor into a frame. Fills lists what a backdrop can have; the first stands for no backdrop.
func New(frame *widgets.WindowRoot, fills []Fill, actions Actions) *Editor {
	e := &Editor{frame: frame, actions: actions, surface: newSurface(actions.Input)}
	e.tools = e.newToolBar()
	e.styles = e.newStyleBar()
	e.backdrop = newBackdropPanel(fills, actions.SetBackdrop)
	top := widgets.VBox(0, e.tools.root, widgets.Divider())
	bottom := widgets.VBox(0, widgets.Divider(), e.styles.root)
	e.root = container.New(&windowLayout{editor: e}, top, e.surface, e.backdrop.root, bottom)
	frame.SetContent(flex.Window(e.root))
	frame.OnKey = e.handleKey
	return e
}

// Margins returns the room that the window needs around a picture, in dp.
func Margins() fyne.Size { return fyne.NewSize(64, 64+2*(barHeight+1)) }

// Corner returns the origin of a Scene's coordinates in the window, in device pixels.
func (e *Editor) Corner() image.Point { return e.surface.corner }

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
