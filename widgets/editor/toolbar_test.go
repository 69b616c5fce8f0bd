package editor

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"snapfall/widgets"
	"snapfall/widgets/golden"
)

func TestSaveKeepsItsLabelWhereTheToolsCanMoveCloser(t *testing.T) {
	golden.App(t)
	frame := widgets.NewWindowRoot()
	window := test.NewTempWindow(t, frame)
	window.SetPadded(false)
	bar := fullEditor(frame, Arrow).tools
	for _, step := range []struct {
		width   float32
		hasGaps bool
	}{
		{1200, true},
		{990, false}, // the editor opens this wide on a screen of 1100
		{900, true},  // the tools have a row of their own
		{965, false},
		{1200, true},
	} {
		window.Resize(fyne.NewSize(step.width, 600))
		if bar.save.Compact {
			t.Errorf("at a width of %v, Save has no label", step.width)
		}
		hasGaps := bar.tools[Line].Position().X > bar.tools[Arrow].Position().X+bar.tools[Arrow].Size().Width
		if hasGaps != step.hasGaps {
			t.Errorf("at a width of %v, hasGaps is %t", step.width, hasGaps)
		}
	}
}
