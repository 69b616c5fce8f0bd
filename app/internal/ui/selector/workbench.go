package selector

import (
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// workbench is the state of one open selector: its region, its switches and its marks. It belongs to one goroutine.
type workbench struct {
	env    Selector
	screen *screen
	setup  flow.SelectorSetup
	// scale is the desktop's pixels to a dp.
	scale float64
	// wake makes the owner call apply, from any goroutine.
	wake func()

	// original is the frozen desktop as it was given, and frozen that with the pointer as it is switched now.
	original, frozen capture.Frame
	selection        *selection.Selection
	// marks is nil until a region has been kept open.
	marks   *marks
	pointer pointerState
	size    sizeField
	// notice says what the last key or click did, or why it did nothing.
	notice string

	finish          flow.Finish
	delay           time.Duration
	switchedPointer bool
	// pendingFinish is set while the selector waits for the suggested marks, and then is to end.
	pendingFinish *flow.Finish
	// suggestError is why the last search has failed, until that has kept the selector from ending once.
	suggestError error
	// reopens is set when the selector has ended in order to open again, on a new picture.
	reopens bool
}

func newWorkbench(env Selector, frozen capture.Frame, scene flow.Scene, wake func()) *workbench {
	zoom := env.Manager.Zoom(frozen.Rect)
	w := &workbench{
		env:      env,
		screen:   &screen{desktop: frozen.Rect, zoom: zoom},
		setup:    scene.Selector,
		scale:    env.Manager.Host.DesktopScale() * float64(zoom),
		wake:     wake,
		original: frozen,
		frozen:   frozen,
	}
	options := selection.Options{
		Displays: scene.Displays,
		Windows:  scene.Windows,
		Picture:  frozen.NRGBA,
		Reach:    w.pixels(widgets.HandleReachDP),
		KeepOpen: w.setup.Adjust,
		Ratio:    w.setup.Ratio,
		Fixed:    w.setup.Fixed,
	}
	w.selection = selection.New(options, scene.Pointer)
	w.pointer.at = w.selection.Pointer
	switch {
	case w.setup.Only.IsStream():
		w.setMode(selection.RegionMode, w.setup.Only)
	case w.setup.Color:
		w.setMode(selection.PixelMode, flow.FinishColor)
	case w.setup.Text:
		w.setMode(selection.RegionMode, flow.FinishText)
	}
	w.selection.Keep(w.setup.Start)
	w.settle()
	return w
}

func (w *workbench) pixels(dp float64) int { return int(dp * w.scale) }

func (w *workbench) isOpen() bool { return w.selection.Outcome == selection.Open && !w.reopens }

// isKept reports whether there is a region that is kept open, and so has the tools.
func (w *workbench) isKept() bool { return w.selection.Handles && w.marks != nil }

func (w *workbench) hasMarks() bool { return w.marks != nil && w.marks.doc.HasMarks() }

// hasWork reports whether there are marks, or some that Redo or the search would bring. They belong to the frozen
// picture, so whatever would replace that or drop the region is then out of reach.
func (w *workbench) hasWork() bool {
	return w.marks != nil && w.marks.doc.HasHistory() || w.isSuggesting()
}

func (w *workbench) close() {
	if w.marks != nil {
		w.marks.close()
	}
}

// apply takes on what an input method has sent, then some events, and then what the search has found.
func (w *workbench) apply(events []selection.Event) {
	if w.marks != nil {
		w.marks.keyboard.ApplyInputMethod()
	}
	for _, e := range events {
		if !w.isOpen() {
			return
		}
		if e.At != overlay.Nowhere() {
			w.pointer.at = w.screen.pixelUnder(e.At)
		}
		e.At = w.pointer.at
		if e.Action == selection.Keystroke {
			w.handleKey(e)
		} else {
			w.handlePointer(e)
		}
		w.settle()
	}
	if w.isOpen() {
		w.pollSuggestions()
		w.settle()
	}
}

// settle brings the parts in step after any change.
func (w *workbench) settle() {
	if !w.isOpen() {
		return
	}
	// Marks belong to the frozen picture. A stream would show what a redaction was to hide.
	if w.finish.IsStream() {
		w.close()
		w.marks = nil
	} else if w.setup.Workbench && w.selection.Handles && w.marks == nil {
		w.marks = newMarks(w)
	}
	if w.marks != nil {
		w.marks.follow(w.selection.Region)
	}
	w.selection.Guarded = w.hasWork()
}

// end takes the selection as Enter does.
func (w *workbench) end(finish flow.Finish) {
	if w.isSuggesting() {
		w.endAfterSuggestions(finish)
		return
	}
	if w.suggestError != nil {
		w.warnOfFailedSearch()
		return
	}
	w.selection.Handle(selection.Event{Action: selection.Confirm, At: w.pointer.at})
	if !w.isOpen() {
		w.finish = finish
	}
}

func (w *workbench) cancel() {
	w.selection.Handle(selection.Event{Action: selection.Cancel, At: w.pointer.at})
}

// pick returns the result, unless the selector was cancelled or is still open.
func (w *workbench) pick() (flow.Pick, bool) {
	pick := flow.Pick{Region: w.selection.Region, SwitchedPointer: w.switchedPointer, Delay: w.delay}
	switch {
	case w.reopens:
		pick.Reopen = true
		return pick, true
	case w.selection.Outcome != selection.Taken || w.isSuggesting():
		return flow.Pick{}, false
	}
	pick.Finish = w.finish
	if w.hasWork() {
		pick.Delay = 0
	}
	if w.hasMarks() {
		pick.Marked = w.marks.result(pick.Region)
		if pick.Finish == flow.FinishText {
			w.marks.blankRedactions(pick.Marked)
		}
	} else {
		pick.Window = w.selection.Window
	}
	return pick, true
}

func (w *workbench) setMode(mode selection.Mode, finish flow.Finish) {
	w.selection.SetMode(mode)
	w.selection.KeepOpen = w.setup.Adjust && staysOpen(finish)
	w.finish = finish
	if mode == selection.PixelMode {
		w.delay = 0
	}
}

// staysOpen reports whether the region for a finish is worth adjusting.
func staysOpen(finish flow.Finish) bool { return finish == flow.FinishTake || finish.IsStream() }

func (w *workbench) switchAdjust() {
	w.setup.Adjust = !w.setup.Adjust
	w.setMode(w.selection.Mode, w.finish)
}

// stepDelay goes on to the next of the usual delays.
func (w *workbench) stepDelay() {
	for _, delay := range []time.Duration{3 * time.Second, 5 * time.Second, 10 * time.Second} {
		if delay > w.delay {
			w.delay = delay
			return
		}
	}
	w.delay = 0
	w.reopens = w.switchedPointer && w.setup.OtherPointer == nil
}

func (w *workbench) canSwitchPointer() bool {
	return w.env.Lacks == nil || w.env.Lacks().Supports(feature.Pointer)
}

func (w *workbench) switchPointer() {
	w.switchedPointer = !w.switchedPointer
	switch {
	case w.setup.OtherPointer == nil:
		w.reopens = w.delay == 0 // a delay brings a new picture anyway
		return
	case w.switchedPointer:
		w.frozen = w.setup.WithOtherPointer(w.original)
	default:
		w.frozen = w.original
	}
	w.close()
	w.marks = nil
}

// useLastRegion keeps the region of the last screenshot open.
func (w *workbench) useLastRegion() {
	last := awaitBriefly(func() image.Rectangle {
		region, _ := w.setup.Last() // it fails if there is none
		return region
	})
	if last.Empty() {
		w.notice = lang.L("No region has been captured yet")
		return
	}
	if !last.Overlaps(w.screen.desktop) {
		w.notice = lang.L("The last region is not on any monitor now")
		return
	}
	w.selection.SetRatio(image.Point{})
	w.selection.Keep(last)
}

// awaitBriefly returns the zero value if read takes long, as it may on a folder that does not answer.
// The selector holds the keyboard and the pointer meanwhile.
func awaitBriefly[T any](read func() T) (value T) {
	const limit = 2 * time.Second
	done := make(chan T, 1)
	go func() { done <- read() }()
	select {
	case value = <-done:
	case <-time.After(limit):
	}
	return value
}
