package e2e

import (
	"fmt"
	"image"
	"image/draw"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// awaitPainted waits until an area shows something else than the wallpaper, and holds still. It returns that.
func (s *session) awaitPainted(area image.Rectangle) *image.RGBA {
	s.t.Helper()
	shown := s.readScreen(area)
	s.await("the program to paint", func() bool {
		before := shown
		s.xdo("sleep 0.3")
		shown = s.readScreen(area)
		blank := difference(shown, solid(area, shown.At(area.Min.X+9, area.Min.Y+9)), 0).Dx() < area.Dx()/8
		return !blank && difference(shown, before, 0).Empty() && !difference(shown, crop(s.wallpaper, area), 0).Empty()
	})
	return shown
}

func TestScrollingAGTKList(t *testing.T) {
	t.Parallel()
	s := bareDesktop(t, testdesk.Options{})
	area := image.Rect(0, 0, 500, 560)
	truth := s.Path("list.png")
	script, err := os.ReadFile("testdata/scroll_list.py")
	s.check(err)
	s.launch(s.Command("/usr/bin/python3", "-c", string(script), truth, "500", "560"))
	s.await("the list's true picture", func() bool {
		_, err := os.Stat(truth)
		return err == nil
	})
	s.awaitPainted(area)
	got, want := s.startScroll(area).longPicture(), s.load(truth)
	// The scroll bar floats over the list, and its columns may be cut off.
	s.expectExact(got, crop(want, image.Rect(0, 0, max(got.pixels.Rect.Dx(), 488), want.Rect.Dy())))
}

// The true picture is that of a second terminal, which is tall enough for all lines.
func TestScrollingATerminal(t *testing.T) {
	t.Parallel()
	needs.Installed(t, "xterm")
	s := bareDesktop(t, testdesk.Options{})
	const lines, shown, lineHeight, width = 60, 30, 13, 60 * 6
	var text strings.Builder
	for n := range lines {
		fmt.Fprintf(&text, "\nline %d of the log: %x", n, n*n*n*7919)
	}
	s.check(s.WriteFile("log", "\x1b[?25l"+text.String()[1:])) // without the cursor
	start := func(x, rows int, scrollBar string) image.Rectangle {
		geometry := fmt.Sprintf("60x%d+%d+0", rows, x)
		s.launch(s.Command("xterm", "-fn", "fixed", "-b", "0", "-bw", "0", scrollBar, "-sl", "500",
			"-geometry", geometry, "-hold", "-e", "cat", s.Path("log")))
		return image.Rect(x, 0, x+width, rows*lineHeight)
	}
	const scrollBarWidth = 15
	area, whole := start(0, shown, "-sb").Add(image.Pt(scrollBarWidth, 0)), start(600, lines, "+sb")
	want := s.awaitPainted(whole)
	s.awaitPainted(area)
	s.xdo("mousemove 100 100 click --repeat 8 --delay 10 4")
	s.await("the first line", func() bool {
		return difference(s.readScreen(area), crop(want, area.Add(whole.Min.Sub(area.Min))), 0).Empty()
	})
	area.Min.X = 0
	s.expectExact(s.startScroll(area).longPicture(), want)
}

// longPDF returns a document of one page, 400 by 1000 points, that is full of text.
func longPDF() string {
	var text strings.Builder
	for n := range 48 {
		fmt.Fprintf(&text, "(Line %d of the document holds the number %d) '\n", n, n*n*n*7919)
	}
	content := "BT /F 14 Tf 20 TL 30 985 Td\n" + text.String() + "ET"
	objects := []string{
		"<< /Type /Catalog /Pages 2 0 R >>",
		"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
		"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 400 1000] /Contents 4 0 R /Resources <</Font <</F 5 0 R>> >> >>",
		fmt.Sprintf("<< /Length %d >>\nstream\n%s\nendstream", len(content), content),
		"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
	}
	file, table := "%PDF-1.4\n", "xref\n0 6\n0000000000 65535 f \n"
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(file))
		file += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return file + table + fmt.Sprintf("trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n", len(file))
}

// The true picture is what the viewer shows while its window is as large as the page.
func TestScrollingAPDF(t *testing.T) {
	t.Parallel()
	needs.Installed(t, "mupdf")
	s := bareDesktop(t, testdesk.Options{Size: image.Pt(800, 1400)})
	s.check(s.WriteFile("long.pdf", longPDF()))
	s.launch(s.Command("mupdf", "-r", "72", s.Path("long.pdf")))
	whole, area := image.Rect(0, 0, 400, 1000), image.Rect(0, 0, 400, 600)
	s.xdo("search --sync --onlyvisible --class mupdf windowmove --sync 0 0")
	want := image.NewRGBA(whole)
	draw.Draw(want, whole, s.awaitPainted(whole), image.Point{}, draw.Src)
	s.xdo("search --onlyvisible --class mupdf windowsize --sync 400 600")
	s.awaitPainted(area)
	s.expectExact(s.startScroll(area).longPicture(), want)
}
