package picture

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func rects(limit int) *rapid.Generator[image.Rectangle] {
	return rapid.Custom(func(t *rapid.T) image.Rectangle {
		x := rapid.IntRange(-limit, limit).Draw(t, "x")
		y := rapid.IntRange(-limit, limit).Draw(t, "y")
		return image.Rect(x, y, x+rapid.IntRange(1, limit).Draw(t, "w"), y+rapid.IntRange(1, limit).Draw(t, "h"))
	})
}

func TestGeometryReadsBothSpellings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rects(99999).Draw(t, "rect")
		for _, text := range []string{
			FormatGeometry(want),
			fmt.Sprintf("%dx%d+%d+%d", want.Dx(), want.Dy(), want.Min.X, want.Min.Y),
			fmt.Sprintf("%d,%d %dx%d\n", want.Min.X, want.Min.Y, want.Dx(), want.Dy()),
		} {
			if got, err := ParseGeometry(text); got != want || err != nil {
				t.Fatalf("%q gives %v, %v; want %v", text, got, err, want)
			}
		}
	})
}

func TestBadGeometryIsNamed(t *testing.T) {
	for _, text := range []string{
		"", "10x10", "0x5+1+1", "axb+1+1", "10x10+1", "1,2 3x", "99999999999999999999x1+0+0", "-5x5+0+0",
	} {
		if _, err := ParseGeometry(text); err == nil || !strings.Contains(err.Error(), `"`+text+`"`) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestInsetsAreParsedAndShrinkAnArea(t *testing.T) {
	in, err := ParseInsets("1, 2,3,4")
	if got := in.Shrink(image.Rect(0, 0, 10, 10)); err != nil || got != image.Rect(4, 1, 8, 7) {
		t.Errorf("got %v, %v", got, err)
	}
	if got := (Insets{Left: 8, Right: 8}).Shrink(image.Rect(0, 0, 10, 10)); !got.Empty() {
		t.Errorf("insets wider than the picture leave %v", got)
	}
	for _, text := range []string{"", "1,2,3", "1,2,3,4,5", "1,2,3,-4", "a,b,c,d"} {
		if _, err := ParseInsets(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestRegionWithoutAHoleHoldsEachOtherPointOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := rects(8).Draw(t, "whole")
		hole := rects(8).Draw(t, "hole")
		pieces := Region{whole}.Without(hole)
		for i := range 32 * 32 {
			p := image.Pt(i%32-12, i/32-12)
			got := 0
			want := 0
			for _, piece := range pieces {
				if p.In(piece) {
					got++
				}
			}
			if p.In(whole) && !p.In(hole) {
				want = 1
			}
			if got != want {
				t.Fatalf("%v is in %d pieces, want %d", p, got, want)
			}
		}
	})
}

func twoDisplays() Displays {
	return Displays{
		{Name: "eDP-1", Bounds: image.Rect(-40, 10, 0, 30)},
		{Name: "HDMI-1", Bounds: image.Rect(0, 0, 60, 40)},
	}
}

func TestDisplayChoices(t *testing.T) {
	ds := twoDisplays()
	for text, want := range map[string]image.Rectangle{
		"ALL": image.Rect(-40, 0, 60, 40), "pointer": ds[0].Bounds, "2": ds[1].Bounds, "hdmi-1": ds[1].Bounds,
	} {
		choice, _ := ParseDisplayChoice(text)
		if got, err := ds.Area(choice, image.Pt(-30, 2)); got != want || err != nil {
			t.Errorf("%s gives %v, %v; want %v", text, got, err, want)
		}
	}
	const want = "there is no monitor 3; this desktop has 1 (eDP-1) and 2 (HDMI-1)"
	if _, err := ds.Area("3", image.Point{}); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	if _, err := ParseDisplayChoice("0"); err == nil {
		t.Error("display 0 is accepted")
	}
}

func TestPrimaryDisplayIsTheOneSoNamedOrMarkedOrTheFirst(t *testing.T) {
	ds := twoDisplays()
	expect := func(want Display) {
		t.Helper()
		if got, err := ds.Area("Primary", image.Point{}); got != want.Bounds || err != nil {
			t.Errorf("in %v, got %v, %v; want %v", ds, got, err, want.Bounds)
		}
	}
	expect(ds[0])
	ds[1].Primary = true
	expect(ds[1])
	ds[0].Name = "primary"
	expect(ds[0])
}

func TestRegionIsClippedOrRefused(t *testing.T) {
	if got, _ := twoDisplays().Clip(image.Rect(50, 30, 90, 90)); got != image.Rect(50, 30, 60, 40) {
		t.Errorf("got %v", got)
	}
	if _, err := twoDisplays().Clip(image.Rect(-40, 0, -30, 5)); err == nil {
		t.Error("a region between the displays is accepted")
	}
}

func TestGapsBetweenDisplaysAreBlack(t *testing.T) {
	frame := Frame{NRGBA: image.NewNRGBA(twoDisplays().Bounds())}
	draw.Draw(frame.NRGBA, frame.Rect, image.White, image.Point{}, draw.Src)
	frame.BlankOutside(twoDisplays())
	crop := frame.Crop(image.Rect(-1, 9, 1, 11))
	if gap, shown := crop.NRGBAAt(-1, 9), crop.NRGBAAt(-1, 10); gap != (color.NRGBA{A: 255}) || shown.R != 255 {
		t.Errorf("the gap is %v and the display %v", gap, shown)
	}
}

func TestFrameKeepsFaintColoursExactly(t *testing.T) {
	src := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	src.SetNRGBA(0, 0, color.NRGBA{201, 99, 7, 3})
	if frame := FrameOf(src); !frame.Alpha || frame.NRGBAAt(0, 0) != src.NRGBAAt(0, 0) {
		t.Errorf("got %v, alpha %v", frame.NRGBAAt(0, 0), frame.Alpha)
	}
}
