package compat

import (
	"image"
	"image/color"
	"testing"

	"snapfall/app/state"
	"snapfall/internal/annotate"
)

func TestReleasedMemoryKeepsEveryValue(t *testing.T) {
	dir := state.Dir(releasedFiles(t))
	expectReleasedMemory(t, dir)
	if _, isSetUp := dir.Setup(); isSetUp {
		t.Error("the setup window, which that release did not have, counts as closed")
	}

	dir.FinishSetup() // writes the file again
	expectReleasedMemory(t, dir)
}

func expectReleasedMemory(t *testing.T, dir state.Dir) {
	t.Helper()
	region, err := dir.Last()
	check(t, err)
	expectEqual(t, "last region", region, image.Rect(-120, 40, 520, 400))
	expectEqual(t, "editor's style", dir.Style(), annotate.Style{
		Ink:    color.NRGBA{R: 0x12, G: 0x34, B: 0x56, A: 0xff},
		Marker: color.NRGBA{R: 0xfe, G: 0xdc, B: 0x0a, A: 0xff},
		Width:  8,
	})
	if dir.IsFirstStart() {
		t.Error("the welcome has been forgotten")
	}
	if dir.IsNews("Print is taken, so Ctrl+Super+Print takes the screen") {
		t.Error("the last notice has been forgotten")
	}
}
