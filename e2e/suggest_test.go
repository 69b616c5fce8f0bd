package e2e

import (
	"errors"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"golang.org/x/image/colornames"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"snapfall/internal/testdesk"
)

const (
	firstSentence  = "The parcel arrives on Tuesday"
	privateAddress = "maria.keller@example.org"
)

// letter is blankPage with a harmless line, and a mail address below that.
type letter struct {
	*image.RGBA
	// sentence and address are the bounds of their ink.
	sentence, address image.Rectangle
}

func (s *session) letter() letter {
	parsed, err := opentype.Parse(goregular.TTF)
	s.check(err)
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: 18, DPI: 72})
	s.check(err)
	page := blankPage()
	write := func(text string, x, y int) image.Rectangle {
		before := over(page)
		drawer := font.Drawer{Dst: page, Src: image.NewUniform(colornames.Navy), Face: face, Dot: fixed.P(x, y)}
		drawer.DrawString(text)
		return difference(page, before, 0)
	}
	return letter{RGBA: page, sentence: write(firstSentence, 40, 60), address: write(privateAddress, 40, 120)}
}

// expectCovered checks that a picture is the letter, with one black box that holds the address and little else.
func (s *session) expectCovered(got *image.RGBA, l letter) {
	s.t.Helper()
	box := difference(got, l.RGBA, 0)
	if !l.address.In(box) || !box.In(l.address.Inset(-20)) {
		s.t.Fatalf("%v has changed, and the address is at %v", box, l.address)
	}
	if wrong := difference(got, over(l.RGBA, solid(box, color.Black)), 0); !wrong.Empty() {
		s.t.Errorf("%v of the box is not black", wrong)
	}
}

func TestEditorCopiesSelectedTextAndWithdrawsItAfterSuggestedRedactions(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	l := s.letter()
	s.writePNG("letter.png", l.RGBA)
	e := s.edit("letter.png")
	e.do("key w")
	e.drag(l.sentence.Min.X-10, 54, l.sentence.Max.X+10, 54)
	e.xdo("key ctrl+c")
	s.awaitText(firstSentence)
	word := e.page.Min.Add(l.address.Min).Add(image.Pt(30, 8))
	e.do("mousemove %d %d click --repeat 2 --delay 20 1", word.X, word.Y)
	e.xdo("key ctrl+c")
	s.awaitText(privateAddress)

	// The save is asked for while the search goes on, and the text is still highlighted.
	e.xdo("key f ctrl+s")
	s.awaitWords("Replace the original too")
	e.xdo("key Return")
	s.expectCovered(s.load(e.awaitFile("letter_edited.png")), l)
	s.awaitText("")
	e.xdo("key ctrl+a ctrl+c")
	s.awaitText(firstSentence)
	if log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log")); strings.Contains(string(log), "keller") {
		t.Errorf("the log holds the address:\n%s", log)
	}
}

func TestSelectorWithoutTheBackgroundProcessWaitsForSuggestedRedactions(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	l := s.letter()
	shown := moved(l.RGBA, image.Pt(300, 200))
	s.wallpaper = over(s.wallpaper, shown)
	s.check(s.SetWallpaper(s.wallpaper))
	selecting := s.adjust(shown.Rect, "-o", "letter.png")
	s.xdo("key f Return")
	selecting.succeeds()
	s.expectCovered(s.load(s.Path("letter.png")), l)
}

func TestWaylandSelectorSuggestsRedactionsOnASecondMonitorAtScaleTwo(t *testing.T) {
	s := seatSession{swaySession: onSway(t, false, "mode 640x480 pos 0 0", "mode 1280x960 pos 640 0 scale 2")}
	s.seat = s.plug()
	l := s.letter()
	screen := over(solid(image.Rect(0, 0, 1280, 960), colornames.Cornsilk), moved(l.RGBA, image.Pt(200, 300)))
	s.writePNG("screen.png", screen)
	s.setOutput("HEADLESS-2", "bg "+s.Path("screen.png")+" stretch")
	s.check(s.seat.Move(image.Pt(20, 400)))
	s.awaitLook("the letter", "HEADLESS-2", showing(screen))

	selecting := s.spawn("region", "600x360+1480+300", "--adjust", "-o", "letter.png")
	s.awaitLook("the selector", "HEADLESS-2", func(now *image.RGBA) error {
		if now.RGBAAt(1270, 950) == colornames.Cornsilk {
			return errors.New("nothing is dimmed")
		}
		return nil
	})
	s.check(s.seat.Tap(testdesk.KeyF))
	s.check(s.seat.Tap(testdesk.KeyEnter))
	selecting.succeeds()
	s.expectCovered(s.load(s.Path("letter.png")), l)
}
