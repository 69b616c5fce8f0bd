package e2e

import (
	"encoding/json"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk"
)

// longPicture is what "snapfall scroll --json" reports, with its file's pixels.
type longPicture struct {
	Path    string
	Exact   bool
	Warning string
	pixels  *image.RGBA
}

func (s *session) startScroll(area image.Rectangle, flags ...string) *running {
	s.t.Helper()
	output := filepath.Join(s.t.TempDir(), "long.png")
	return s.spawn(append([]string{"scroll", picture.FormatGeometry(area), "--output", output, "--json"}, flags...)...)
}

func (r *running) longPicture() longPicture {
	r.s.t.Helper()
	// A long page may take more than the usual time-out on a busy machine.
	_ = testdesk.Await("the scrolling to end", r.hasEnded)
	_ = testdesk.Await("the scrolling to end", r.hasEnded)
	var got longPicture
	r.s.check(json.Unmarshal([]byte(r.succeeds()), &got))
	got.pixels = r.s.load(got.Path)
	r.s.keepStep("got", got.pixels)
	return got
}

func (r *running) hasEnded() bool {
	select {
	case <-r.Ended:
		return true
	default:
		return false
	}
}

// keepStep writes a picture to the folder that SNAPFALL_STEPS names, if it names one.
func (s *session) keepStep(name string, img image.Image) {
	s.t.Helper()
	folder := os.Getenv("SNAPFALL_STEPS")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, strings.ReplaceAll(s.t.Name(), "/", "-")+"-"+name+".png"))
	s.check(err)
	defer file.Close()
	s.check(png.Encode(file, img))
}

func (s *session) expectExact(got longPicture, want *image.RGBA) {
	s.t.Helper()
	s.keepStep("want", want)
	if wrong := difference(got.pixels, want, 0); !wrong.Empty() {
		s.t.Errorf("the picture is %v, want %v, and differs in %v", got.pixels.Rect.Size(), want.Rect.Size(), wrong)
	}
	if !got.Exact {
		s.t.Errorf("the picture is not exact: %s", got.Warning)
	}
}

// subtest runs a test on the same desktop.
func (s *session) subtest(name string, test func(s *session)) {
	s.t.Run(name, func(t *testing.T) {
		inner := *s
		inner.t = t
		test(&inner)
	})
}

func browserDesktop(t *testing.T, size image.Point, scale float64) (*session, *browser) {
	t.Helper()
	s := bareDesktop(t, testdesk.Options{Size: size})
	s.check(s.StartOpenbox(false))
	return s, s.startBrowser(scale)
}

func TestScrollingInChromium(t *testing.T) {
	t.Parallel()
	s, b := browserDesktop(t, image.Pt(900, 800), 1)
	for name, query := range map[string]string{
		"fixed parts":          "text&text&sticky&footer&side&button",
		"pointer effects":      "text&text&translucent&hover&tooltip&overlay",
		"equal and blank rows": "text&table&caret&blank&text&late",
	} {
		s.subtest(name, func(s *session) {
			got := s.startScroll(s.showPage(b, query)).longPicture()
			s.expectExact(got, s.truePage(b))
		})
	}
	s.subtest("changing parts", func(s *session) { s.scrollChangingParts(b) })
	s.subtest("whole window", func(s *session) { s.scrollWholeWindow(b) })
	s.subtest("by hand", func(s *session) { s.scrollByHand(b) })
	s.subtest("horizontal", func(s *session) {
		got := s.startScroll(s.showPage(b, "wide"), "--horizontal").longPicture()
		s.expectExact(got, s.truePage(b))
	})
}

func (s *session) scrollChangingParts(b *browser) {
	got := s.startScroll(s.showPage(b, "text&animation&caret&lazy&text&shrinking")).longPicture()
	want := s.truePage(b)
	// The animation is the first canvas, and may show any moment. Its stripes are 8 pixels high.
	top := s.pixels(b, "document.querySelector('canvas').offsetTop")
	animation := image.Rect(40, top, 340, top+120)
	for y := animation.Min.Y; y < animation.Max.Y; y += 8 {
		draw.Draw(want, image.Rect(40, y, 340, y+8), image.NewUniform(got.pixels.At(40, y)), image.Point{}, draw.Src)
	}
	s.expectExact(s.withoutCaret(b, got, want), want)
}

// withoutCaret paints over the caret, which may be on or off.
func (s *session) withoutCaret(b *browser, got longPicture, want *image.RGBA) longPicture {
	top := s.pixels(b, "document.querySelector('input').offsetTop")
	caret := image.Rect(41, top, 42, top+26)
	draw.Draw(got.pixels, caret, want, caret.Min, draw.Src)
	return got
}

// scrollWholeWindow also stops at a greatest length.
func (s *session) scrollWholeWindow(b *browser) {
	const length = 1000
	view := s.showPage(b, "text&text&text&footer")
	got := s.startScroll(s.Bounds(), "--max-length", "1000").longPicture()
	if got.pixels.Rect.Size() != image.Pt(view.Dx(), length) || got.Warning == "" {
		s.t.Fatalf("the picture is %v, with the warning %q", got.pixels.Rect.Size(), got.Warning)
	}
	want := image.NewRGBA(got.pixels.Rect)
	draw.Draw(want, want.Rect, image.White, image.Point{}, draw.Src) // The margin replaces the scroll bar.
	draw.Draw(want, want.Rect, s.readScreen(image.Rect(0, 0, view.Max.X, view.Min.Y)), image.Point{}, draw.Src)
	draw.Draw(want, want.Rect.Add(view.Min), s.truePage(b), image.Point{}, draw.Src)
	s.expectExact(got, want)
}

// scrollByHand starts in the middle of the page, and scrolls to the top and then to the bottom.
func (s *session) scrollByHand(b *browser) {
	view := s.showPage(b, "text&text&sticky&footer&button")
	s.evaluate(b, "scrollTo(0, 240)")
	s.xdo("mousemove %d %d", view.Dx()/2, view.Min.Y+view.Dy()/2)
	scroll := s.startScroll(view, "--manual")
	s.awaitStream(scroll)
	turn := func(button int, end string) {
		s.await("the end of the page", func() bool {
			s.xdo("click %d sleep 0.25", button)
			return s.evaluate(b, end) == 1
		})
		s.awaitStream(scroll)
	}
	turn(4, "scrollY === 0")
	turn(5, "scrollY + innerHeight >= document.documentElement.scrollHeight")
	s.check(scroll.Process.Process.Signal(os.Interrupt))
	s.expectExact(scroll.longPicture(), s.truePage(b))
}

// awaitStream waits until a command sleeps and uses no more processor time, and so has seen what the screen shows.
func (s *session) awaitStream(r *running) {
	s.t.Helper()
	var before string
	calm := 0
	s.await("the command to go idle", func() bool {
		s.xdo("sleep 0.1")
		stat, err := os.ReadFile(filepath.Join("/proc", strconv.Itoa(r.Process.Process.Pid), "stat"))
		s.check(err)
		fields := strings.Fields(string(stat))
		now := strings.Join([]string{fields[2], fields[13], fields[14]}, " ") // its state, and its user and system time
		calm++
		if now != before || fields[2] != "S" {
			before, calm = now, 0
		}
		return calm == 4
	})
}

func TestScrollingInChromiumAtScale2(t *testing.T) {
	t.Parallel()
	s, b := browserDesktop(t, image.Pt(1280, 1400), 2)
	got := s.startScroll(s.showPage(b, "text&text&sticky&footer&button&hover")).longPicture()
	s.expectExact(got, s.truePage(b))
}

func TestScrollingInChromiumAtAFractionalScale(t *testing.T) {
	t.Parallel()
	s, b := browserDesktop(t, image.Pt(1000, 900), 1.25)
	got := s.startScroll(s.showPage(b, "text&text&sticky&resampled")).longPicture()
	want := s.pixels(b, "document.documentElement.scrollHeight")
	if length := got.pixels.Rect.Dy(); length < want-3 || length > want+3 {
		t.Errorf("the picture has %d rows, want about %d", length, want)
	}
	if got.Exact || !strings.Contains(got.Warning, "fractional scale") {
		t.Errorf("exact is %v, and the warning is %q", got.Exact, got.Warning)
	}
	// No line of text is missing, there twice, or cut.
	lines, inLine := 0, false
	for y := s.pixels(b, "60"); y < got.pixels.Rect.Dy(); y++ {
		row := image.Rect(0, y, 600, y+1)
		inked := !difference(crop(got.pixels, row), solid(row, color.White), 100).Empty()
		if inked && !inLine {
			lines++
		}
		inLine = inked
	}
	if lines != 44 {
		t.Errorf("the picture has %d lines of text, want 44", lines)
	}
}
