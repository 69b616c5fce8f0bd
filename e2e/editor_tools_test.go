package e2e

import (
	"image"
	"image/draw"
	"testing"

	"golang.org/x/image/colornames"
)

func TestMosaicAndBlurSaveOneImageForTwoSecretsUnderTheOtherTools(t *testing.T) {
	s := editorDesktop(t)
	for i, secret := range []string{"The password is swordfish", "PIN 4711, and then 0815"} {
		name := []string{"first", "second"}[i]
		panel := image.Rect(60, 60, 400, 120)
		s.writePNG(name+".png", over(blankPage(), s.textImage(secret, panel)))
		e := s.edit(name + ".png")
		e.xdo("key m")
		e.drag(70, 70, 170, 110) // before the redactions
		if i == 0 {
			e.xdo("key x x") // the second editor starts with the mosaic, which is remembered
		} else {
			e.xdo("key x")
		}
		e.drag(75, 74, 150, 98)
		e.xdo("key shift+x")
		e.drag(150, 74, 260, 98)
		e.xdo("key shift+x shift+x s")
		e.drag(40, 40, 420, 140)
		e.do("key u Return Escape Escape")
		shown := e.shown()
		e.do("key ctrl+s")
		e.xdo("key Return") // a copy, and not the original
		s.expect(e.awaitFile(name+"_edited.png"), shown)
		if shown.RGBAAt(590, 350) == colornames.Cornsilk || shown.RGBAAt(410, 130) != colornames.Cornsilk {
			t.Error("the spotlight does not dim just the rest")
		}
		blurred := crop(shown, image.Rect(180, 74, 260, 98))
		if difference(blurred, solid(blurred.Rect, shown.At(180, 74)), 20).Empty() {
			t.Error("the blur is flat")
		}
		e.xdo("key ctrl+w")
		e.awaitClosed()
	}
	s.expect(s.Path("second_edited.png"), s.load(s.Path("first_edited.png")))
}

func TestEditorCutsResizesCombinesAndRotates(t *testing.T) {
	s := editorDesktop(t)
	s.configure(longPreview)
	s.writePNG("page.png", over(blankPage(), solid(image.Rect(20, 100, 580, 260), colornames.Teal)))
	e := s.edit("page.png")
	e.xdo("key k")
	e.drag(300, 100, 310, 260)
	e.do("key z")
	e.do("key 3 0 0 Return")

	pasted := pattern(image.Rect(0, 0, 300, 60), 40)
	s.writePNG("pasted.png", pasted)
	s.launch(s.Command("xclip", "-quiet", "-selection", "clipboard", "-target", "image/png", "pasted.png"))
	s.await("the clipboard", func() bool { return s.paste("image/png") != "" })
	e.do("key ctrl+v")

	dropped := pattern(image.Rect(0, 0, 300, 200), 200)
	s.writePNG("dropped.png", dropped)
	s.snap("show", "dropped.png")
	s.awaitBar("the preview", func([]image.Rectangle) bool { return true })
	to := e.page.Min.Add(image.Pt(500, 40))
	s.xdo("mousemove 100 700 mousedown 1 sleep 0.1 mousemove 130 660 sleep 0.1 mousemove 500 400")
	s.await("the ghost", func() bool { return s.shows("drag") })
	e.do("mousemove %d %d sleep 0.1 mousemove_relative 5 5 sleep 0.2 mouseup 1", to.X, to.Y)
	s.await("the dropped picture", func() bool { return e.shown().RGBAAt(300, 350).B == 200 })
	s.awaitFocus("page.png")
	e.do("key Escape o")

	upright := solid(image.Rect(0, 0, 300, 360), colornames.Cornsilk)
	draw.Draw(upright, pasted.Rect.Add(image.Pt(0, 100)), pasted, image.Point{}, draw.Src)
	draw.Draw(upright, dropped.Rect.Add(image.Pt(0, 160)), dropped, image.Point{}, draw.Src)
	want := image.NewRGBA(image.Rect(0, 0, 360, 300))
	for y := range 300 {
		for x := range 360 {
			want.Set(x, y, upright.At(y, 359-x))
		}
	}
	e.xdo("key ctrl+s")
	s.expect(e.awaitFile("page_edited.png"), want)
}
