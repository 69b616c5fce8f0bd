package e2e

import (
	"image"
	"image/color"
	"image/gif"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/colornames"
)

// editorWindow is an open editor, whose picture lies at its own size over page.
type editorWindow struct {
	*session
	id   string
	page image.Rectangle
}

// blankPage has a colour that nothing else on the screen has.
func blankPage() *image.RGBA { return solid(image.Rect(0, 0, 600, 360), colornames.Cornsilk) }

func editorDesktop(t *testing.T) *session {
	s := desktop(t)
	s.plainWallpaper()
	s.configure(noFeedback)
	s.startDaemon()
	return s
}

func (s *session) editorsTitled(title string) []string {
	// xdotool fails if there is none.
	out, _ := s.Command("xdotool", "search", "--onlyvisible", "--name", title+".*Snapfall Editor").Output()
	return strings.Fields(string(out))
}

// edit opens a file that shows blankPage at its corners.
func (s *session) edit(name string) *editorWindow {
	s.t.Helper()
	s.snap("edit", s.Path(name))
	e := &editorWindow{session: s}
	s.await("the editor to show "+name, func() bool {
		ids := s.editorsTitled(name)
		screen := s.readScreen(s.Bounds())
		e.page = image.Rectangle{}
		for i := range s.Size.X * s.Size.Y {
			x := i % s.Size.X
			y := i / s.Size.X
			if screen.RGBAAt(x, y) == colornames.Cornsilk {
				e.page = e.page.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		e.id = strings.Join(ids, "")
		return len(ids) == 1 && e.page.Size() == blankPage().Rect.Size()
	})
	return e
}

// do runs an xdotool script, and waits until the screen has changed and come to rest.
// The window manager holds clicks back, so a key that followed at once could overtake them.
func (e *editorWindow) do(script string, args ...any) {
	e.t.Helper()
	before := e.readScreen(e.Bounds())
	e.xdo(script, args...)
	e.await("an effect of "+script, func() bool { return !difference(e.readScreen(e.Bounds()), before, 0).Empty() })
	e.awaitStill()
}

// drag takes places in the picture.
func (e *editorWindow) drag(x0, y0, x1, y1 int) {
	e.t.Helper()
	x := e.page.Min.X
	y := e.page.Min.Y
	e.do("mousemove %d %d mousedown 1 mousemove %d %d mousemove %d %d mouseup 1",
		x+x0, y+y0, x+(x0+x1)/2, y+y1, x+x1, y+y1)
}

// click takes a place in the window, which is 1000 by 600.
func (e *editorWindow) click(x, y int) {
	e.t.Helper()
	e.do("mousemove --window %s %d %d click 1", e.id, x, y)
}

func (e *editorWindow) shown() *image.RGBA {
	picture := e.readScreen(e.page)
	picture.Rect = picture.Rect.Sub(e.page.Min)
	return picture
}

func (e *editorWindow) awaitFile(name string) string {
	e.t.Helper()
	e.await(name, func() bool {
		_, err := os.Stat(e.Path(name))
		return err == nil
	})
	return e.Path(name)
}

func (e *editorWindow) awaitClosed() {
	e.t.Helper()
	e.await("the editor to close", func() bool { return len(e.editorsTitled("")) == 0 })
}

func TestEditorDrawsWithEachToolAndSavesWhatItShows(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	for i, button := range []int{117, 155, 193, 231, 269, 307, 358, 396} {
		cell := image.Rect(0, 0, 150, 120).Add(image.Pt(i%4*150, i/4*120))
		before := e.shown()
		e.click(button, 26)
		e.drag(cell.Min.X+30, cell.Min.Y+30, cell.Min.X+120, cell.Min.Y+90)
		if button == 358 {
			e.do("key H i Return t w o")
		}
		e.xdo("key Escape Escape")
		e.awaitStill()
		if changed := difference(e.shown(), before, 0); changed.Dx() < 30 || !changed.In(cell) {
			t.Fatalf("the tool at %d changed %v, and not a part of %v", button, changed, cell)
		}
	}
	drawn := e.shown()
	e.do("key v")
	e.drag(195, 40, 195, 290)
	moved := e.shown()
	e.do("key Delete")
	if moved.RGBAAt(195, 290) == colornames.Cornsilk || e.shown().RGBAAt(195, 290) != colornames.Cornsilk {
		t.Error("the line was not moved and then deleted")
	}
	e.do("key ctrl+z ctrl+z ctrl+z ctrl+shift+z")
	e.click(880, 26)
	s.expect(e.awaitFile("page_edited.png"), drawn)
	s.expect(s.Path("page.png"), blankPage())
	e.do("key ctrl+c")
	s.await("the copy", func() bool { return s.paste("image/png") != "" })
	s.expectPasted(drawn)

	e.do("key c")
	e.drag(100, 20, 400, 220)
	e.do("key Return b")
	e.do("key ctrl+s")
	s.await("the same copy to be cropped and padded", func() bool {
		return s.load(s.Path("page_edited.png")).Rect.Size() == image.Pt(374, 274)
	})
	e.xdo("key ctrl+w")
	e.awaitClosed()
}

func TestRedactionReplacesTheOriginalAndLeavesNoSecret(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	area := image.Rect(100, 100, 300, 160)
	want := over(blankPage(), solid(area, color.Black))
	for i, name := range []string{"first.png", "second.png"} {
		s.writePNG(name, over(blankPage(), pattern(area, uint8(40+150*i))))
		e := s.edit(name)
		e.do("key ctrl+c")
		s.await("the secret to be copied", func() bool { return s.paste("image/png") != "" })
		e.do("key x")
		e.drag(area.Max.X, area.Max.Y, area.Min.X, area.Min.Y)
		e.do("key ctrl+s")
		e.do("key Left Return")
		s.await("the original to be replaced", func() bool { return difference(s.load(s.Path(name)), want, 0).Empty() })
		s.await("the clipboard to be emptied", func() bool { return s.paste("image/png") == "" })
		e.xdo("key ctrl+w")
		e.awaitClosed()
	}
}

func TestReplacingAGIFLeavesOnlyAPNG(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	var file strings.Builder
	s.check(gif.Encode(&file, image.NewPaletted(blankPage().Rect, color.Palette{colornames.Cornsilk}), nil))
	s.check(s.WriteFile("old.gif", file.String()))
	e := s.edit("old.gif")
	e.drag(50, 50, 200, 200)
	e.do("key Escape")
	want := e.shown()
	e.do("key ctrl+r")
	e.do("key Return")
	s.expect(e.awaitFile("old.png"), want)
	s.await("the GIF to go", func() bool {
		_, err := os.Stat(s.Path("old.gif"))
		return err != nil
	})

	e.do("key ctrl+shift+s")
	s.await("the chooser", func() bool {
		return s.Run("xdotool", "search", "--onlyvisible", "--name", "Save as") == nil
	})
	s.awaitStill()
	e.xdo("key ctrl+a n e w period p n g Return")
	s.expect(e.awaitFile("new.png"), want)
}

func TestUnsavedWorkIsAskedAboutAndSurvivesQuitting(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	e.click(172, 574)
	e.click(471, 574)
	e.drag(50, 50, 300, 200)
	e.do("key Escape")
	want := e.shown()
	e.do("key alt+F4")
	e.do("key Escape")
	if !difference(e.shown(), want, 0).Empty() || len(s.editorsTitled("page")) != 1 {
		t.Fatal("cancelling did not lead back to the unsaved work")
	}
	s.snap("quit")
	s.expect(s.Path("page_edited.png"), want)
	e.awaitClosed()

	s.quitAtCleanup()
	e = s.edit("page.png")
	e.drag(50, 50, 300, 200)
	e.do("key Escape")
	if !difference(e.shown(), want, 0).Empty() {
		t.Error("colour and width were not remembered")
	}
	e.do("key ctrl+w")
	e.xdo("key Left Return")
	e.awaitClosed()
	s.snap("quit")
	if os.Remove(s.Path("page_edited_2.png")) == nil {
		t.Error("discarded work was saved")
	}
}

func TestEditorWorksByKeysAloneUnderARussianLayout(t *testing.T) {
	const (
		keyR    = 27
		keyT    = 28
		keyZ    = 52
		keyS    = 39
		control = 37
	)
	s := editorDesktop(t)
	s.check(s.Run("setxkbmap", "ru"))
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	e.do("key Shift_L sleep 0.2 key %d Return Escape", keyR)
	placed := difference(e.shown(), blankPage(), 0)
	e.do("key Next shift+Left shift+Up ctrl+shift+Right Escape")
	want := e.shown()
	got := difference(want, blankPage(), 0)
	if placed.Empty() || got.Min != placed.Min.Sub(image.Pt(10, 10)) || got.Dx() != placed.Dx()+10 {
		t.Errorf("the rectangle went from %v to %v", placed, got)
	}
	e.do("key %d Return %d %d Escape Escape", keyT, keyR, keyS)
	if difference(e.shown(), want, 0).Empty() {
		t.Error("no text was typed")
	}
	e.xdo("keydown %d key %d %d keyup %d", control, keyZ, keyS, control)
	s.expect(e.awaitFile("page_edited.png"), want)
}

func TestEditorZoomsPansAndPicksAColour(t *testing.T) {
	s := editorDesktop(t)
	patch := image.Rect(280, 160, 320, 200)
	s.writePNG("page.png", over(blankPage(), solid(patch, colornames.Teal)))
	e := s.edit("page.png")
	e.do("key i")
	e.drag(300, 180, 300, 180)
	e.do("keydown ctrl click 4 click 4 sleep 0.1 keyup ctrl")
	e.do("mousedown 2 mousemove_relative 10 0 mousemove_relative 20 10 mouseup 2")
	if got := difference(e.shown(), blankPage(), 0); got != patch.Inset(-20).Add(image.Pt(30, 10)) {
		t.Errorf("zoomed and panned, the patch lies at %v", got)
	}
	e.do("key 0 l")
	e.drag(50, 50, 250, 50)
	if e.shown().RGBAAt(150, 50) != colornames.Teal {
		t.Errorf("the line is drawn in %v", e.shown().RGBAAt(150, 50))
	}
}

func TestOnePictureHasOneEditorAndSaveNeverOverwritesIt(t *testing.T) {
	s := editorDesktop(t)
	s.configure(noFeedback + "\nname = 'shot'")
	secret := blankPage()
	s.writePNG("page.png", secret)
	path := s.snap("show", "page.png")
	s.snap("edit") // the last shot
	s.awaitFocus("shot.png")
	s.snap("edit", path)
	s.xdo("key ctrl+shift+s")
	s.awaitFocus("Save as")
	s.xdo("key ctrl+a type %s", path)
	s.xdo("key Return sleep 0.5 key Return")
	s.awaitFocus("shot.png")
	if len(s.editorsTitled("shot.png")) != 1 {
		t.Fatal("one picture has two editors")
	}

	s.snap("show", "page.png", "--no-save")
	s.spawn("edit").fails(1, "not saved")
	window := s.awaitFocus("shot.png")
	s.xdo("key x mousemove %d %d sleep 0.3 mousedown 1 sleep 0.1 mousemove_relative 200 100 sleep 0.2 mouseup 1",
		window.Min.X+300, window.Min.Y+200)
	s.xdo("sleep 0.5 key ctrl+s sleep 0.7 key Return") // a copy, and not the original
	s.await("the copy", func() bool { return len(s.files()) == 2 })
	s.expect(path, secret)
}

func TestRedactionTakesThePreviewAndItsTextAway(t *testing.T) {
	s := editorDesktop(t)
	s.configure(longPreview)
	s.writePNG("page.png", over(blankPage(), s.textImage("The password is swordfish", image.Rect(100, 100, 400, 160))))
	s.snap("edit", s.snap("show", "page.png"))
	window := s.awaitFocus("Editor")
	s.clickChip(chipText)
	s.awaitText("The password is swordfish")
	s.xdo("key x mousemove %d %d sleep 0.3 mousedown 1 sleep 0.1 mousemove_relative 200 100 sleep 0.2 mouseup 1",
		window.Min.X+300, window.Min.Y+200)
	s.xdo("sleep 0.5 key ctrl+s sleep 0.7 key Return")
	s.await("the secret to go", func() bool { return s.paste("UTF8_STRING") == "" && !s.shows("preview") })
}

func TestRedactionWithdrawsTextThatACommandHasCopied(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.writePNG("page.png", over(blankPage(), s.textImage("The password is swordfish", image.Rect(100, 100, 400, 160))))
	s.snap("text", "--copy", "page.png")
	s.awaitText("The password is swordfish")
	e := s.edit("page.png")
	e.do("key x")
	e.drag(100, 100, 400, 160)
	e.do("key ctrl+s")
	e.xdo("key Left Return")
	s.await("the secret to go", func() bool { return s.paste("UTF8_STRING") == "" })
}

func TestButtonsStillChangeInAWindowThatHasLongBeenInUse(t *testing.T) {
	t.Parallel() // it mostly waits
	s := desktop(t)
	s.Env = append(s.Env, "FYNE_CACHE=22s") // in place of a minute
	s.configure(noFeedback)
	s.startDaemon()
	s.xdo("mousemove 0 0")
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	window := s.awaitFocus("page.png")
	e.do("key r")
	want := s.awaitStill()
	e.do("key e")

	// The window is painted often enough not to count as idle, until the toolkit's entries have expired.
	for range 3 {
		time.Sleep(8 * time.Second)
		e.do("mousemove %d %d", window.Max.X-25, window.Min.Y+25) // onto the last button
		e.do("mousemove %d %d", window.Min.X+5, window.Min.Y+window.Dy()/2)
	}
	time.Sleep(11 * time.Second) // it drops them every 10 seconds
	s.xdo("key r")
	s.awaitScreen(want)
}
