package selector

import (
	"cmp"
	"fmt"
	"image"
	"image/color"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// view is the workbench at one moment. Nothing in it changes later, so the main thread can draw it.
type view struct {
	widgets.Workbench
	frozen       *image.RGBA
	modes, tools []button
	cursor       overlay.Cursor
}

func (w *workbench) view() view {
	v := view{frozen: w.frozen.Premultiplied(), modes: w.modeButtons(), cursor: w.cursor()}
	v.Selection = w.shownSelection()
	v.Hint = w.hint(v.Selection)
	v.Notice = cmp.Or(w.notice, w.suggestingNotice())
	v.Magnifier = true
	v.Label = v.Selection.Label()
	if w.selection.Mode == selection.PixelMode {
		v.Undimmed = true
		v.Label = hexOf(w.frozen.NRGBAAt(v.Pointer.X, v.Pointer.Y))
	}
	if w.isKept() || w.hasMarks() {
		w.addMarks(&v)
	}
	v.Modes = looksOf(v.modes)
	v.Tools = looksOf(v.tools)
	return v
}

func (w *workbench) shownSelection() widgets.Selection {
	s := w.selection
	shown := widgets.Selection{
		Pointer:   s.Pointer,
		Display:   s.Displays.At(s.Pointer).Bounds,
		Region:    s.Region,
		Handles:   s.Handles,
		NoWindows: len(s.Windows) == 0 || s.Ratio != image.Point{},
	}
	if !s.Offer.Empty() {
		shown.Region = s.Offer
		shown.Offered = true
	}
	return shown
}

// addMarks adds the marks and, unless the region is being dragged, the tools in place of the magnifier.
func (w *workbench) addMarks(v *view) {
	frame := w.marks.doc.Frame()
	v.Marks = w.marks.shown(frame)
	v.ToolDisplay = displayOf(w.selection.Region, w.selection.Displays)
	if w.hasWork() {
		v.Hint = ""
	}
	if w.selection.Drawing() || w.selection.Resizing() {
		return
	}
	v.Magnifier = false
	v.Label = ""
	if !frame.Probe.Empty() {
		v.Label = hexOf(frame.Color)
	}
	if w.isKept() && !w.selection.Moving() {
		v.tools = w.toolButtons(frame)
	}
}

// displayOf returns the display that shows most of a region.
func displayOf(region image.Rectangle, displays capture.Displays) image.Rectangle {
	best := displays.At(region.Min).Bounds
	most := 0
	for _, display := range displays {
		if part := display.Bounds.Intersect(region); part.Dx()*part.Dy() > most {
			best = display.Bounds
			most = part.Dx() * part.Dy()
		}
	}
	return best
}

// hint says what the user can do now.
func (w *workbench) hint(shown widgets.Selection) string {
	switch mode := w.selection.Mode; {
	case shown.Handles && w.finish.IsStream():
		return lang.L("Enter starts   ·   Arrows nudge   ·   Esc cancels")
	case shown.Handles:
		return shown.Hint()
	case mode == selection.WindowMode:
		return lang.L("Click a window   ·   Esc cancels")
	case mode == selection.ScreenMode:
		return lang.L("Click a monitor   ·   Esc cancels")
	case mode == selection.PixelMode:
		return lang.L("Click to copy the colour   ·   Arrows nudge   ·   Esc cancels")
	case w.selection.Fixed != image.Point{}:
		return lang.L("Click where the region should be   ·   Esc cancels")
	case w.finish == flow.FinishScroll:
		return lang.L("Drag over what scrolls, or click a window   ·   Esc cancels")
	case w.finish == flow.FinishRecord:
		return lang.L("Drag a region or click a window to record   ·   Enter records the monitor   ·   Esc cancels")
	case w.finish == flow.FinishText:
		return lang.L("Drag over the text to copy   ·   Esc cancels")
	default:
		return shown.Hint()
	}
}

func hexOf(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }
