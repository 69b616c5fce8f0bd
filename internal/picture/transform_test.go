package picture

import (
	"image"
	"image/draw"
	"testing"
)

func TestTransformTurnsThenResizesSmoothly(t *testing.T) {
	stripes := image.NewRGBA(image.Rect(0, 0, 64, 32))
	draw.Draw(stripes, stripes.Rect, image.Black, image.Point{}, draw.Src)
	for x := 0; x < 64; x += 2 {
		draw.Draw(stripes, image.Rect(x, 0, x+1, 32), image.White, image.Point{}, draw.Src)
	}
	for transform, want := range map[Transform]image.Point{
		{Turn: Turn90, Scale: 0.25}:            {8, 16},
		{Turn: Turn270, Size: image.Pt(10, 8)}: {10, 8},
	} {
		got, err := transform.Apply(FrameOf(stripes))
		grey := got.NRGBAAt(4, 4).G
		if err != nil || got.Rect.Size() != want || got.Alpha || grey < 125 || grey > 130 {
			t.Errorf("%+v gives %v with grey %d, %v", transform, got.Rect, grey, err)
		}
	}
	if _, err := (Transform{Scale: 1e9}).Apply(FrameOf(stripes)); err == nil {
		t.Error("no limit on the size")
	}
}
