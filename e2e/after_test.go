package e2e

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"os"
	"strings"
	"syscall"
	"testing"

	"snapfall/internal/system/xkb"
	"snapfall/internal/testdesk"
)

// awaitPin waits until a pin shows a picture at its bounds, and has the focus.
func (s *session) awaitPin(picture *image.RGBA) {
	s.t.Helper()
	isThere := pinAt(moved(picture, picture.Rect.Min.Mul(-1)), picture.Rect.Min)
	s.await(fmt.Sprint("a pin at ", picture.Rect), func() bool {
		return strings.HasPrefix(s.focusedTitle(), "Pin") && isThere(s.readScreen(s.Bounds())) == nil
	})
}

func (s *session) closePin() {
	s.t.Helper()
	s.xdo("key Escape")
	s.awaitScreen(s.wallpaper)
}

func (s *session) centred(picture *image.RGBA) *image.RGBA {
	return moved(picture, s.Size.Sub(picture.Rect.Size()).Div(2))
}

func (r *running) expectWaiting() {
	r.s.t.Helper()
	select {
	case <-r.Ended:
		r.s.t.Fatalf("%v has not waited: %+v", r.Args, r.result())
	default:
	}
}

func TestEditorOrPinOpensInPlaceOfThePreview(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(longPreview + "after = 'pin'")
	s.quitAtCleanup()
	s.xdo("mousemove 1270 790")
	// It is so tall that a pin of a file would start smaller.
	const geometry = "300x720+200+40"
	taken := crop(s.wallpaper, image.Rect(200, 40, 500, 760))

	// The setting leaves a script's own output alone, but a flag starts the background process for it.
	s.snap("region", geometry, "-o", "quiet.png")
	s.spawn("status").fails(1, "no background process")
	waiting := s.spawn("region", geometry, "-o", "pinned.png", "--pin", "--wait")
	s.awaitPin(taken)
	waiting.expectWaiting()
	s.closePin()
	s.expect(waiting.succeeds(), taken)

	s.expect(s.snap("region", geometry), taken)
	s.awaitPin(taken)
	s.closePin()
	s.snap("region", geometry, "--pin=false")
	s.awaitPreview()

	s.writePNG("page.png", blankPage())
	s.configure(longPreview + "name = 'shot'")
	waiting = s.spawn("show", "page.png", "--edit", "--wait", "--json")
	s.await("the editor", func() bool { return strings.HasPrefix(s.focusedTitle(), "shot.png") })
	waiting.expectWaiting()
	s.xdo("key ctrl+w")
	if out := waiting.succeeds(); !containsAll(out, `"saved"`, "Screenshots/shot.png") {
		t.Errorf("it prints %s", out)
	}
}

// offer has xclip offer a file as one type.
func (s *session) offer(target, name string) *running {
	s.t.Helper()
	owner := s.launch(s.Command("xclip", "-quiet", "-selection", "clipboard", "-target", target, name))
	s.await("xclip to offer "+target, func() bool { return s.paste("TARGETS") == "TARGETS\n"+target+"\n" })
	return owner
}

func (s *session) writeNoise(name string, size image.Point) *image.RGBA {
	noise := image.NewRGBA(image.Rectangle{Max: size})
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	for i := 3; i < len(noise.Pix); i += 4 {
		noise.Pix[i] = 255
	}
	s.writePNG(name, noise)
	return noise
}

func TestClipboardOpensInAPinOrTheEditor(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.xdo("mousemove 1270 790")
	s.spawn("pin", "--clipboard").fails(1, "no image on the clipboard", "empty")
	s.check(s.WriteFile("list", "file://"+s.Path("a%20page.png")+"\r\n"))
	s.offer("UTF8_STRING", "list")
	s.spawn("edit", "--clipboard").fails(1, "only text")

	// xclip sends more than a megabyte in pieces.
	noise := s.writeNoise("noise.png", image.Pt(900, 600))
	s.check(s.Run("convert", "noise.png", "noise.bmp"))
	s.offer("image/bmp", "noise.bmp")
	s.snap("pin", "--clipboard")
	s.awaitPin(s.centred(noise))
	s.closePin()

	owner := s.offer("image/png", "noise.png")
	s.check(owner.Cmd.Process.Signal(syscall.SIGSTOP))
	s.spawn("pin", "--clipboard").fails(1, "does not answer")
	s.check(owner.Cmd.Process.Signal(syscall.SIGCONT))

	s.writePNG("a page.png", blankPage())
	s.offer("text/uri-list", "list")
	s.snap("edit", "--clipboard")
	s.await("the file's editor", func() bool { return strings.HasPrefix(s.focusedTitle(), "a page.png") })
	s.xdo("key ctrl+w")

	// A redaction of what came from the clipboard takes it off there.
	s.snap("show", "a page.png", "--no-save")
	s.await("the editor to close", func() bool { return len(s.editorsTitled("")) == 0 })
	s.snap("edit", "--clipboard")
	e := &editorWindow{session: s}
	s.awaitScreen(solid(image.Rect(600, 400, 680, 440), blankPage().At(0, 0)))
	e.do("key x")
	e.drag(600, 400, 680, 440)
	e.do("key ctrl+s")
	s.await("the secret to go", func() bool { return s.paste("image/png") == "" })
}

// showsBlack returns a problem unless a black pin shows at an opacity over what was there before.
func showsBlack(before *image.RGBA, at image.Point, percent int) func(*image.RGBA) error {
	return func(now *image.RGBA) error {
		behind := before.RGBAAt(at.X, at.Y)
		through := func(value uint8) uint8 { return uint8(int(value) * (100 - percent) / 100) }
		pixel := image.Rectangle{Min: at, Max: at.Add(image.Pt(1, 1))}
		want := color.RGBA{R: through(behind.R), G: through(behind.G), B: through(behind.B), A: 255}
		if !difference(crop(now, pixel), solid(pixel, want), 2).Empty() {
			return fmt.Errorf("at %d%% it shows %v and not %v", percent, now.At(at.X, at.Y), want)
		}
		return nil
	}
}

func TestPinTurnsTranslucentOrSaysWhyNot(t *testing.T) {
	s := desktop(t)
	s.plainWallpaper()
	s.startDaemon()
	black := solid(image.Rect(0, 0, 300, 180), color.Black)
	s.writePNG("black.png", black)
	s.xdo("mousemove 1270 790")
	s.snap("pin", "black.png")
	s.awaitPin(s.centred(black))
	s.xdo("key 5")
	s.await("the notice", func() bool { return !s.changed().In(s.centred(black).Rect.Inset(-2)) })
	s.snap("screen", "-o", os.DevNull) // takes the notice away
	s.closePin()

	s.startCompositor()
	s.snap("pin", "black.png")
	s.awaitPin(s.centred(black))
	for _, step := range []struct {
		script  string
		percent int
	}{
		{"key 5", 50},
		{"mousemove 600 400 keydown ctrl click 5", 40},
		{"click --repeat 6 --delay 10 5", 20},
		{"keyup ctrl key 0", 100},
		{"mousemove 660 332 mousemove 658 332 click 1", 75}, // its button
	} {
		s.xdo("%s", step.script)
		isShown := showsBlack(s.wallpaper, image.Pt(640, 400), step.percent)
		s.await(step.script+" to set the opacity", func() bool { return isShown(s.readScreen(s.Bounds())) == nil })
	}
	s.xdo("key ctrl+c")
	s.await("the copy", func() bool { return s.paste("image/png") != "" })
	s.expectPasted(black)
}

func TestWaylandClipboardOpensInAPinThatTurnsTranslucent(t *testing.T) {
	t.Parallel()
	s := seatSession{swaySession: onSway(t, false, "mode 1500x900 scale 1.5")}
	s.seat = s.plug()
	const (
		output              = "HEADLESS-1"
		key5   testdesk.Key = 6
	)
	s.check(s.seat.Move(image.Pt(20, 20)))
	s.configure(noFeedback + noShortcuts)
	daemon := s.startDaemon()
	s.spawn("pin", "--clipboard").fails(1, "empty")

	black := solid(image.Rect(0, 0, 300, 180), color.Black)
	s.writePNG("black.png", black)
	s.launch(s.Command("sh", "-c", "exec wl-copy --foreground --type image/png <black.png"))
	s.await("the copy", func() bool { return s.Run("wl-paste", "--type", "image/png") == nil })
	before := s.grim("-o", output)
	s.snap("pin", "--clipboard")
	s.awaitLook("the pin", output, pinAt(black, image.Pt(600, 360)))

	s.click(image.Pt(450, 300))
	s.check(s.seat.Tap(key5))
	s.awaitLook("5 to halve the opacity", output, showsBlack(before, image.Pt(750, 450), 50))
	s.check(s.seat.HoldModifiers(xkb.Control))
	s.check(s.seat.ScrollUp())
	s.awaitLook("the wheel to raise it", output, showsBlack(before, image.Pt(750, 450), 60))
	s.check(s.seat.HoldModifiers(0))
	s.check(s.seat.Tap(testdesk.KeyEscape))
	s.await("Esc to close it", func() bool { return !showsLayer(daemon, "snapfall-pin") })

	s.snap("region", "300x180+90+60", "--pin")
	s.awaitLook("a pin where it was taken", output, pinAt(s.load(s.nextFile()), image.Pt(90, 60)))
}

// testPinFromClipboard has Wine turn what xclip offers into the formats of Windows.
func (w wineDesk) testPinFromClipboard() {
	w.xdo("mousemove 1270 700")
	w.cli("screen", "-o", "clean.png").succeeds() // takes any preview away
	photo := testdesk.Photo(image.Pt(301, 180))
	w.writePNG("photo.png", photo)
	w.check(w.Run("convert", "photo.png", "bmp3:photo.bmp"))
	w.check(w.WriteFile("list", "file://"+w.Path("photo.png")+"\r\n"))
	for _, c := range []struct{ target, name, format string }{
		{"image/bmp", "photo.bmp", "8"},
		{"text/uri-list", "list", "15"},
		{"image/png", "photo.png", "PNG"},
	} {
		w.offer(c.target, c.name)
		w.await("Wine to take "+c.target, func() bool { return w.paste(c.format) != "" })
		w.cli("pin", "--clipboard").succeeds()
		w.await("a pin of "+c.target, func() bool {
			return difference(w.readScreen(w.changed().Inset(2)), photo, 0).Empty()
		})
		w.await("Esc to close it", func() bool {
			w.xdo("mousemove 640 400 click 1 key Escape")
			return w.changed().Empty()
		})
		w.xdo("mousemove 1270 700")
	}
}
