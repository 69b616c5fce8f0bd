package widgets

import "fyne.io/fyne/v2"

// Frame is the old name of WindowRoot.
//
// Deprecated: Use WindowRoot.
type Frame = WindowRoot

// NewFrame is the old name of NewWindowRoot.
//
// Deprecated: Use NewWindowRoot.
func NewFrame() *WindowRoot { return NewWindowRoot() }

// Say is the old name of ShowMessage.
//
// Deprecated: Use ShowMessage.
func (r *WindowRoot) Say(text string, choices ...Choice) { r.ShowMessage(text, choices...) }

// Hush is the old name of HideMessage.
//
// Deprecated: Use HideMessage.
func (r *WindowRoot) Hush() { r.HideMessage() }

// IsAsking is the old name of HasSheet.
//
// Deprecated: Use HasSheet.
func (r *WindowRoot) IsAsking() bool { return r.HasSheet() }

// Deed is the old name of Action.
//
// Deprecated: Use Action.
type Deed = Action

// Across is the old name of HBox.
//
// Deprecated: Use HBox.
func Across(gap float32, objects ...fyne.CanvasObject) *fyne.Container { return HBox(gap, objects...) }

// Down is the old name of VBox.
//
// Deprecated: Use VBox.
func Down(gap float32, objects ...fyne.CanvasObject) *fyne.Container { return VBox(gap, objects...) }

// Line is the old name of TextLine.
//
// Deprecated: Use TextLine.
func Line(text string, size float32, colour fyne.ThemeColorName, bold bool) fyne.CanvasObject {
	return TextLine(text, size, colour, bold)
}
