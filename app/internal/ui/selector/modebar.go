package selector

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/assets"
	"snapfall/internal/selection"
)

// mode is one row of the table of what the selector can take.
type mode struct {
	label, hint string
	glyph       assets.Glyph
	key         fyne.KeyName
	selects     selection.Mode
	finish      flow.Finish
}

func modes() []mode {
	return []mode{
		{label: lang.L("Region"), hint: lang.L("Capture region"), glyph: assets.GlyphRegion, key: fyne.KeyR},
		{
			label: lang.L("Window"), hint: lang.L("Capture window"), glyph: assets.GlyphWindow, key: fyne.KeyW,
			selects: selection.WindowMode,
		},
		{
			label: lang.L("Screen"), hint: lang.L("Capture screen"), glyph: assets.GlyphScreen, key: fyne.KeyS,
			selects: selection.ScreenMode,
		},
		{
			label: lang.L("Scroll"), hint: lang.L("Scrolling screenshot"), glyph: assets.GlyphScroll, key: fyne.KeyG,
			finish: flow.FinishScroll,
		},
		{
			label: lang.L("Record"), hint: lang.L("Record a video"), glyph: assets.GlyphRecord, key: fyne.KeyV,
			finish: flow.FinishRecord,
		},
		{
			label: lang.L("Text"), hint: lang.L("Copy the text"), glyph: assets.GlyphText, key: fyne.KeyT,
			finish: flow.FinishText,
		},
		{
			label: lang.L("Colour"), hint: lang.L("Pick a colour"), glyph: assets.GlyphPicker, key: fyne.KeyC,
			selects: selection.PixelMode, finish: flow.FinishColor,
		},
	}
}

// offeredModes returns the rows that the request allows. One that is to scroll or record does so in each of them.
func (w *workbench) offeredModes() (offered []mode) {
	for _, m := range modes() {
		switch {
		case m.finish == flow.FinishTake:
			m.finish = w.setup.Only
		case m.finish.IsStream() && !w.setup.Streams, !w.setup.AllFinishes:
			continue
		}
		offered = append(offered, m)
	}
	return offered
}

// modeButtons returns the bar at the top, or nothing while there is no use for it.
func (w *workbench) modeButtons() []button {
	if !w.setup.Workbench || w.setup.Color || w.hasWork() || w.selection.Drawing() {
		return nil
	}
	var choices, regions []button
	for _, m := range w.offeredModes() {
		b := w.keyedButton(m.glyph, m.hint, m.key, func() { w.setMode(m.selects, m.finish) })
		b.Label = m.label
		b.Chosen = m.selects == w.selection.Mode && m.finish == w.finish
		b.Disabled = m.selects == selection.WindowMode && len(w.selection.Windows) == 0
		choices = append(choices, b)
	}
	if w.setup.Last != nil {
		last := w.keyedButton(assets.GlyphPrevious, lang.L("Last region"), fyne.KeyL, w.useLastRegion)
		last.Disabled = w.selection.Mode == selection.PixelMode
		regions = append(regions, last)
	}
	if !w.selection.Handles {
		regions = append(regions, w.sizeButton())
	}
	return grouped(choices, regions, w.switches(), []button{w.cancelButton()})
}

// keyedButton names its key in its hint, unless the letters belong to the tools now.
func (w *workbench) keyedButton(glyph assets.Glyph, hint string, key fyne.KeyName, do func()) button {
	if !w.selection.Handles {
		hint = withKey(hint, key)
	}
	b := newButton(glyph, hint, do)
	b.key = key
	return b
}

func (w *workbench) switches() (buttons []button) {
	isForColor := w.selection.Mode == selection.PixelMode
	if !w.selection.Handles {
		hint := lang.L("Stay open to adjust and mark up, as Ctrl on release does")
		adjust := w.keyedButton(assets.GlyphEdit, hint, fyne.KeyM, w.switchAdjust)
		adjust.Chosen = w.selection.KeepOpen
		adjust.Disabled = !staysOpen(w.finish)
		buttons = append(buttons, adjust)
	}
	if w.canSwitchPointer() && !w.setup.Only.IsStream() {
		pointer := w.keyedButton(assets.GlyphPointer, lang.L("Include the pointer"), fyne.KeyP, w.switchPointer)
		pointer.Chosen = w.setup.HasPointer != w.switchedPointer
		pointer.Disabled = isForColor || w.finish.IsStream()
		buttons = append(buttons, pointer)
	}
	hint := lang.L("Wait after you select, then capture anew")
	delay := w.keyedButton(assets.GlyphDelay, hint, fyne.KeyD, w.stepDelay)
	delay.Chosen = w.delay > 0
	delay.Disabled = isForColor
	if delay.Chosen {
		delay.Label = strconv.Itoa(int(w.delay.Seconds())) + " s"
	}
	return append(buttons, delay)
}

func (w *workbench) cancelButton() button {
	return newButton(assets.GlyphClose, withKey(lang.L("Cancel"), "Esc"), w.cancel)
}
