package gif

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/font/gofont/gomono"

	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// fringed gives text the coloured edges of subpixel smoothing.
func fringed(text *image.RGBA) *image.RGBA {
	out := image.NewRGBA(text.Rect)
	copy(out.Pix, text.Pix)
	for i := 4; i < len(text.Pix)-4; i += 4 {
		out.Pix[i] = byte((2*int(text.Pix[i]) + int(text.Pix[i-4])) / 3)
		out.Pix[i+2] = byte((2*int(text.Pix[i+2]) + int(text.Pix[i+6])) / 3)
	}
	return out
}

func TestTypingIsNoLargerThanFFmpegMakesIt(t *testing.T) {
	needs.Installed(t, "ffmpeg")
	style := specimen.Style{Font: gomono.TTF, Size: 15, Ink: color.Gray{0x20}, Background: color.White}
	text, err := style.Render(specimen.Prose[:60])
	if err != nil {
		t.Fatal(err)
	}
	size := image.Pt(600, 160)
	for name, pictures := range map[string][2]*image.RGBA{
		"grey edges":     {testdesk.Document(size, false), text},
		"coloured edges": {fringed(testdesk.Document(size, false)), fringed(text)},
		"beside a photo": {testdesk.Mixed(size), text},
	} {
		screen, line := pictures[0], pictures[1]
		draw.Draw(screen, line.Rect, image.White, image.Point{}, draw.Src)
		file := &memoryFile{}
		e := newEncoder(t, file, size)
		var raw bytes.Buffer
		// A letter of 9 pixels comes in every other frame.
		for n := range 120 {
			draw.Draw(screen, image.Rect(0, 0, n/2*9, line.Rect.Max.Y), line, image.Point{}, draw.Src)
			add(t, e, (*image.NRGBA)(screen), screen.Rect, time.Duration(n)*time.Second/15)
			raw.Write(screen.Pix)
		}
		cmd := exec.Command("ffmpeg", strings.Fields("-v error -f rawvideo -pix_fmt rgba -s 600x160 -r 15 -i - "+
			"-lavfi split[a][b];[a]palettegen[p];[b][p]paletteuse -f gif -")...)
		cmd.Stdin = &raw
		theirs, err := cmd.Output()
		t.Logf("%s: %d bytes, and %d from ffmpeg", name, len(file.data), len(theirs))
		if err != nil || len(file.data) > len(theirs) {
			t.Errorf("%s: the file is larger, or ffmpeg has failed: %v", name, err)
		}
	}
}
