package e2e

import (
	"encoding/json"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"time"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

// rowsPage returns a page in which no two rows are alike, with its corner at a place on the screen.
func rowsPage(area image.Rectangle) *image.RGBA {
	rng := rand.New(rand.NewPCG(1, 2))
	page := image.NewRGBA(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x += 10 {
			shade := color.Gray{Y: uint8(rng.IntN(256))}
			draw.Draw(page, image.Rect(x, y, x+10, y+1), image.NewUniform(shade), image.Point{}, draw.Src)
		}
	}
	return page
}

func (w wineDesk) guestLog(name string) string {
	lines, _ := os.ReadFile(w.Path(name + ".log"))
	return string(lines)
}

func (w wineDesk) closeGuest(guest *testdesk.Process) {
	guest.Stop()
	w.awaitScreen(w.wallpaper)
}

func (w wineDesk) testScrolling() {
	w.configure("")
	view := image.Rect(200, 100, 600, 400)
	page := rowsPage(image.Rect(200, 100, 600, 1130))
	reader := w.guestView("reader", page, view)
	w.xdo("mousemove 900 600")
	defer w.closeGuest(reader)
	if got := w.cli("scroll", capture.FormatGeometry(view), "-o", "page.png").result(); got.code != 0 || got.err != "" {
		w.t.Errorf("it ends with %+v", got)
	}
	w.expect(w.Path("page.png"), page)
	if log := w.guestLog("reader"); strings.ReplaceAll(log, "wheel\n", "") != "" {
		w.t.Errorf("the program got:\n%s", log)
	}
	pointer, err := w.Command("xdotool", "getmouselocation").Output()
	if err != nil || !strings.HasPrefix(string(pointer), "x:900 y:600 ") {
		w.t.Errorf("the pointer is at %s (%v)", pointer, err)
	}
}

func (w wineDesk) testEscapeWhileScrolling() {
	view := image.Rect(200, 100, 600, 400)
	page := rowsPage(image.Rect(200, 100, 600, 20000))
	defer w.closeGuest(w.guestView("endless", page, view))
	scrolling := w.cli("scroll", capture.FormatGeometry(view), "-o", "part.png", "--json")
	w.await("some steps", func() bool {
		if scrolling.hasEnded() {
			w.t.Fatalf("it ends by itself with %+v; the program got:\n%s", scrolling.result(), w.guestLog("endless"))
		}
		return strings.Count(w.guestLog("endless"), "wheel") > 3
	})
	w.xdo("key Escape")
	var outcome struct{ Warning string }
	w.check(json.Unmarshal([]byte(scrolling.result().out), &outcome))
	part := w.load(w.Path("part.png"))
	w.expect(w.Path("part.png"), crop(page, part.Rect.Add(view.Min)))
	if !strings.Contains(outcome.Warning, "Esc") || strings.Contains(w.guestLog("endless"), "key") {
		w.t.Errorf("Esc gives the warning %q, or reaches the program", outcome.Warning)
	}
}

func (w wineDesk) testRecording() {
	area := image.Rect(200, 100, 501, 301)
	page := rowsPage(image.Rect(200, 100, 501, 341))
	secret := solid(image.Rect(450, 250, 550, 350), color.RGBA{R: 200, G: 30, B: 90, A: 255})
	card := solid(secret.Rect, capture.CardColour)
	for i := range page.Pix {
		page.Pix[i] |= 0x0f // few enough colours for GIF
	}
	defer w.closeGuest(w.guestView("reader", page, area))
	defer w.guestWindow("vault", secret).Stop()
	w.configure("[privacy]\nprotected = [\"Vault\"]\n")
	defer w.configure("")

	const seconds = 3
	recording := w.cli("record", capture.FormatGeometry(area), "--duration", strconv.Itoa(seconds),
		"--pointer=false", "-o", "film.gif")
	w.await("the first frame", func() bool {
		_, err := os.Stat(w.Path("film.gif"))
		return err == nil
	})
	w.xdo("mousemove 300 150 click 5 mousemove 900 600")
	frames, length := w.shownFrames(w.wine.HostPath(recording.succeeds()), area.Min)
	scrolled := crop(page, area.Add(image.Pt(0, guestScrollStep)))
	scrolled.Rect = area
	first := difference(frames[0], over(crop(page, area), card), 0)
	last := difference(frames[len(frames)-1], over(scrolled, card), 0)
	if !first.Empty() || !last.Empty() || (length-seconds*time.Second).Abs() > 100*time.Millisecond {
		w.t.Errorf("the film lasts %v; its first frame is wrong in %v, and its last in %v", length, first, last)
	}
}

// testTimer needs the background process. Wine cannot show what lies beneath the timer, so its strip is left out.
func (w wineDesk) testTimer() {
	page := solid(w.wallpaper.Rect, color.RGBA{R: 10, G: 200, B: 90, A: 255})
	defer w.guestWindow("page", page).Stop()
	recording := w.cli("record", "screen", "--format", "gif", "--pointer=false")
	w.awaitGIFGrowth(w.wine.Profile(), 0)
	var timer image.Rectangle
	w.await("the timer", func() bool {
		timer = difference(w.readScreen(page.Rect), page, 0)
		return !timer.Empty()
	})
	stopped := w.cli("stop").result()
	if got := recording.result(); got.code != 0 || stopped.code != 0 || !strings.Contains(got.err, "strip") {
		w.t.Fatalf("the recording ends with %+v, and stop with %+v", got, stopped)
	}
	frames, _ := w.shownFrames(w.nextFile(), image.Point{})
	for _, frame := range frames {
		strip := w.Size.Y - frame.Rect.Dy()
		if strip < timer.Max.Y || strip > 100 {
			w.t.Fatalf("the film is %v, and the timer lies at %v", frame.Rect, timer)
		}
		w.expectOnlyColours(crop(frame, page.Rect.Sub(image.Pt(0, strip))), page.At(0, 0))
	}
}
