package e2e

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/image/bmp"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

// The clipboard's formats.
const (
	cfDIB         = "8"
	cfUnicodeText = "13"
	cfHDrop       = "15"
)

// TestUnderWine shares one prefix, which is slow to make.
// The parts from "hotkey" to "quit" also share a background process.
func TestUnderWine(t *testing.T) {
	w := startWineDesk(t)
	w.run("command line", wineDesk.testCommandLine)
	w.run("windows", wineDesk.testWindows)
	w.run("scrolling", wineDesk.testScrolling)
	w.run("Esc while scrolling", wineDesk.testEscapeWhileScrolling)
	w.run("recording", wineDesk.testRecording)
	w.run("packages", wineDesk.testPackages)
	w.run("remote selector", wineDesk.testRemoteSelector)
	w.run("failed start", wineDesk.testFailedStart)

	w.configure("preview_seconds = 600\n")
	daemon := w.start("snapfall.exe")
	w.run("first start", wineDesk.testFirstStart)
	w.run("hotkey", wineDesk.testHotkey)
	w.run("selector", wineDesk.testSelector)
	w.run("stolen keyboard", wineDesk.testStolenKeyboard)
	w.run("delete", wineDesk.testDelete)
	w.run("pin from the clipboard", wineDesk.testPinFromClipboard)
	w.run("settings", wineDesk.testSettings)
	w.run("silenced notifications", wineDesk.testSilencedNotifications)
	w.run("timer", wineDesk.testTimer)
	w.run("quit", func(w wineDesk) {
		if got := w.start("snapfall.exe").result(); got.code != 0 || !strings.Contains(got.out+got.err, "already") {
			w.t.Errorf("a second start gives %+v", got)
		}
		w.cli("quit").succeeds()
		if got := daemon.result(); got.code != 0 {
			w.t.Errorf("the background process ends with %+v", got)
		}
		w.awaitScreen(w.wallpaper)
	})
	w.run("taken key", wineDesk.testTakenKey)
	w.run("own keys", wineDesk.testOwnKeys)
}

func (w wineDesk) testCommandLine() {
	w.cli("status").fails(1, "no background process")
	w.cli("bogus").fails(2, "unknown command")
	w.cli("recents").fails(1, "not offered on Windows")
	// cmd finds the .com, waits for it and gets its status.
	shell := w.wine.Program("cmd", "/c", "snapfall displays && snapfall bogus 2>NUL")
	shell.Dir = w.build
	if got := w.launch(shell).result(); got.code != 2 || !strings.Contains(got.out, "1280x800+0+0") {
		w.t.Errorf("cmd gives %+v", got)
	}
	piped := w.start("snapfall.exe", "region", "300x200+700+150", "-o", "-").result().out
	w.check(os.WriteFile(w.Path("piped.png"), []byte(piped), 0o600))
	w.expect(w.Path("piped.png"), crop(w.wallpaper, image.Rect(700, 150, 1000, 350)))

	w.xdo("mousemove 400 300")
	got := w.load(w.wine.HostPath(w.cli("screen", "--pointer", "-o", "pointer.png").succeeds()))
	drawn := difference(crop(got, w.wallpaper.Rect), w.wallpaper, 0)
	if drawn.Dy() < 10 || !drawn.In(image.Rect(398, 298, 432, 332)) {
		w.t.Errorf("the pointer is drawn on %v", drawn)
	}
}

func (w wineDesk) testWindows() {
	area := image.Rect(100, 120, 400, 320)
	secret := solid(area, color.RGBA{R: 200, G: 30, B: 90, A: 255})
	vault := w.guestWindow("vault", secret)
	defer w.awaitScreen(w.wallpaper)
	defer vault.Stop()
	if list := w.cli("windows").succeeds(); !containsAll(list, "300x200+100+120", "vault", "Grüße: <a|b>?") {
		w.t.Errorf("the list is:\n%s", list)
	}
	w.configure(`name = "{app} {title} 1:2"`)
	path := w.wine.HostPath(w.cli("window", "-o", ".").succeeds())
	w.expect(path, secret)
	if filepath.Base(path) != "vault Grüße_ _a_b__ 1_2.png" {
		w.t.Errorf("the file is %s", path)
	}
	alone := w.cli("region", "300x200+100+120", "--exclude", "guest", "-o", "alone.png").succeeds()
	got := w.load(w.wine.HostPath(alone))
	if !difference(got, secret, 0).Empty() {
		w.t.Error("leaving one window out has changed another")
	}
	// Wine cannot print another program's window, so what is covered must be refused, not left black.
	w.cli("screen", "--exclude", "vault", "-o", "without.png").fails(1, "(guest) gives no image")

	w.configure("[privacy]\nprotected = [\"Vault\"]\n")
	protected := w.wine.HostPath(w.cli("screen", "-o", "protected.png").succeeds())
	w.expectScreen(protected, over(w.wallpaper, solid(area, capture.CardColour)))
	w.cli("window", "-o", "secret.png").fails(1, "protected")
}

// testPackages runs the tests of the packages that differ most on Windows.
func (w wineDesk) testPackages() {
	packages := map[string]string{
		"./app/service":                ".",
		"./app/settings":               "TestWatchEnds",
		"./capture/native":             ".",
		"./internal/store/dirwatch":    ".",
		"./internal/store/atomicfile":  ".",
		"./internal/desktop/clipboard": "TestForget|TestCopiesStay|TestReads",
		"./internal/desktop/launch":    ".",
		"./internal/desktop/notify":    "TestDoNotDisturb",
		"./internal/desktop/tray":      "TestIconAppears",
		"./internal/system/win32":      ".",
	}
	build := []string{"test", "-c", "-vet=off", "-ldflags=-s -w", "-o", w.build}
	w.check(testdesk.GoForWindows("..", slices.AppendSeq(build, maps.Keys(packages))...))
	w.setNumber(`Control Panel\Desktop`, "LogPixels", "192") // for capture/native
	for _, path := range slices.Sorted(maps.Keys(packages)) {
		name := filepath.Base(path)
		tests := packages[path]
		// Go's RemoveAll does not work under Wine 8, which fails each test that has a temporary folder.
		// So the complaints are read.
		got := w.start(name+".test.exe", "-test.v", "-test.run="+tests).result()
		complaints := regexp.MustCompile(`(?m)^ +\w+\.go:\d+: `).FindAllString(got.out, -1)
		onlyCleanupFailed := len(complaints) == strings.Count(got.out, "TempDir RemoveAll cleanup")
		if got.code > 1 || !strings.Contains(got.out, "=== RUN") || !onlyCleanupFailed {
			w.t.Errorf("%s:\n%s%s", name, got.out, got.err)
		}
	}
}

// testFailedStart gives the program no error output, as a double click does.
func (w wineDesk) testFailedStart() {
	locks := w.wine.Profile(wineData, "run")
	w.check(errors.Join(os.RemoveAll(locks), os.MkdirAll(filepath.Dir(locks), 0o700), os.WriteFile(locks, nil, 0o600)))
	defer func() { w.check(os.Remove(locks)) }()
	w.start("snapfall.exe").fails(1, "cannot make a folder")
	w.start("guest.exe", "open", "Z:"+filepath.Join(w.build, "snapfall.exe")).succeeds()
	w.await("the dialog", func() bool { return !w.changed().Empty() })
	w.await("the dialog to go", func() bool {
		w.xdo("mousemove 640 400 key Return sleep 0.1")
		return w.changed().Empty()
	})
}

func (w wineDesk) testFirstStart() {
	w.await("the windows", func() bool { return strings.Contains(w.log(), "windows ready") })
	w.awaitWords("Press Print now")
	w.await("the window to close", func() bool {
		w.xdo("mousemove 640 400 key Escape sleep 0.2")
		return w.changed().Empty()
	})
}

func (w wineDesk) testHotkey() {
	// Each shot but the first has a preview to clear away.
	var path string
	w.xdo("mousemove 1000 600 click 1")
	w.expectKeyboardBack("Z")
	for shots, sawFlight := 0, false; shots < 2 || !sawFlight; shots++ {
		if shots == 6 { // the frames are samples, and on a busy machine they can miss a moment
			w.t.Fatal("six recordings do not show the picture in flight")
		}
		w.xdo("key Print")
		// It flies down along the left edge, and this strip ends above its resting place.
		strip := image.Rect(100, 0, 108, 560)
		bar := image.Rect(400, 720, 408, 730)
		differs := func(area image.Rectangle) image.Rectangle {
			return difference(w.readScreen(area), crop(w.wallpaper, area), 0)
		}
		w.await("the last preview to go", func() bool {
			return shots == 0 || differs(bar).Empty() || !differs(strip).Empty()
		})
		w.await("the drop-in to end", func() bool {
			at := differs(strip)
			sawFlight = sawFlight || at.Min.Y > 0
			return at.Empty() && !differs(bar).Empty() && strings.Count(w.log(), "source=hotkey") > shots
		})
		path = w.nextFile()
		w.expectScreen(path, w.wallpaper)
		w.awaitPreview()
	}
	w.expectKeyboardBack("A")
	w.await("the shutter", func() bool { return w.clicks() >= 2 })

	file, err := os.ReadFile(path)
	w.check(err)
	if !bytes.Equal([]byte(w.paste("PNG")), file) {
		w.t.Error("the clipboard's PNG is not the file")
	}
	fileList := `C:\users\tester\Pictures\Screenshots\` + filepath.Base(path) + "\x00\x00"
	if !strings.Contains(fromWide(w.paste(cfHDrop)), fileList) {
		w.t.Error("the clipboard does not name the file")
	}
	if got := w.paste("CanIncludeInClipboardHistory"); got != "\x00\x00\x00\x00" {
		w.t.Errorf("Win+V is told %q", got)
	}
	fileHeader := "BM" + strings.Repeat("\x00", 8) + "\x36\x00\x00\x00"
	decoded, err := bmp.Decode(strings.NewReader(fileHeader + w.paste(cfDIB)))
	w.check(err)
	pasted := image.NewRGBA(decoded.Bounds())
	draw.Draw(pasted, pasted.Rect, decoded, image.Point{}, draw.Src)
	w.expect(path, pasted)
}

func fromWide(data string) string {
	units := make([]uint16, len(data)/2)
	_, _ = binary.Decode([]byte(data), binary.LittleEndian, units) // they fit
	return string(utf16.Decode(units))
}

func (w wineDesk) testSelector() {
	w.xdo("key shift+Print")
	w.awaitSelector()
	// The region takes in where the last preview was.
	w.xdo("mousemove 50 350 mousedown 1 mousemove 900 500 mousemove 1000 770 mouseup 1")
	w.expect(w.nextFile(), crop(w.wallpaper, image.Rect(50, 350, 1000, 770)))
	w.expectKeyboardBack("B")
	w.markInSelector()
	for _, cancel := range []string{"key Escape", "click 3"} {
		selecting := w.cli("region")
		w.awaitSelector()
		w.xdo("%s", cancel)
		if got := selecting.result(); got.code != 3 {
			w.t.Errorf("%s gives %+v", cancel, got)
		}
		w.awaitScreen(w.wallpaper)
	}
	w.expectKeyboardBack("C")

	w.check(w.Run("qrencode", "-o", "code.png", "Grüße\n你好"))
	w.cli("qr", "code.png", "--copy").succeeds()
	if got := fromWide(w.paste(cfUnicodeText)); got != "Grüße\r\n你好\x00" {
		w.t.Errorf("the clipboard holds %q", got)
	}
}

func (w wineDesk) markInSelector() {
	region := image.Rect(300, 200, 700, 500)
	w.xdo("key shift+Print")
	w.awaitSelector()
	w.xdo("mousemove 500 350 key 4 0 0 x 3 0 0 Return t click 1 key H i ctrl+a ctrl+c")
	w.await("the text", func() bool { return fromWide(w.paste(cfUnicodeText)) == "Hi\x00" })
	w.xdo("key Delete ctrl+v ctrl+v ctrl+a ctrl+c")
	w.await("the pasted text", func() bool { return fromWide(w.paste(cfUnicodeText)) == "HiHi\x00" })
	w.xdo("key Delete Escape x mousemove 350 250 mousedown 1 mousemove 450 300 mouseup 1")
	redacted := solid(image.Rect(350, 250, 450, 300), color.Black)
	w.awaitScreen(crop(redacted, redacted.Rect.Inset(10)))
	w.xdo("key Return")
	w.expect(w.nextFile(), over(crop(w.wallpaper, region), redacted))
	// The next selector is known by its veil, so this one's must have gone.
	w.awaitScreen(crop(w.wallpaper, image.Rect(90, 30, 110, 50)))
}

func (w wineDesk) testDelete() {
	// Wine recycles into the Linux trash, so that stands in for the drive's bin.
	trash := w.Path(".local/share/Trash/files")
	w.check(os.MkdirAll(trash, 0o700))
	w.check(os.MkdirAll(w.wine.Drive("$Recycle.Bin"), 0o700))
	w.check(os.Symlink(trash, w.wine.Drive("$Recycle.Bin", "S-1-5-21-0-0-0-1000")))
	w.cli("screen").succeeds()
	path := w.nextFile()
	resting := w.awaitPreview()
	const barLeft = 268
	press := func(c chip) { w.xdo("mousemove %d %d sleep 0.3 click 1", barLeft+int(c), resting.Max.Y-26) }
	exists := func(path string) bool {
		_, err := os.Stat(path)
		return err == nil
	}

	press(chipDelete)
	w.await("the file to be recycled", func() bool {
		recycled, _ := os.ReadDir(trash)
		return !exists(path) && len(recycled) == 1
	})
	w.await("the clipboard to forget it", func() bool { return w.paste(cfHDrop) == "" })
	w.await("Undo", func() bool { return w.changed().Max.X < barLeft+300 })
	press(chipUndo)
	w.await("the file to be back", func() bool { return exists(path) })
	w.expectScreen(path, w.wallpaper)
	w.expectKeyboardBack("D")
}

func (w wineDesk) testSettings() {
	w.cli("settings").succeeds()
	corner := image.Pt(234, 150) // of its content, in the middle of the screen
	click := func(x, y int) { w.xdo("mousemove %d %d sleep 0.2 click 1 sleep 0.4", corner.X+x, corner.Y+y) }
	w.await("the settings window", func() bool { return w.changed().Min.Y < corner.Y && w.isStill() })
	click(738, 88)
	w.await("the Run value", func() bool {
		out, _ := w.wine.Program("reg", "query", runKey, "/v", "Snapfall").Output()
		return strings.Contains(string(out), `snapfall.exe"`)
	})

	click(90, 32+40*4)
	click(610, 145)
	w.xdo("sleep 0.3 key ctrl+shift+F9")
	w.await("the recorded key", func() bool { return strings.Contains(w.cli("status").succeeds(), "Ctrl+Shift+F9") })
	w.xdo("key ctrl+w")
	w.await("the window to close", func() bool { return w.changed().Dy() < 300 })
	w.xdo("key ctrl+shift+F9")
	w.awaitSelector()
	w.xdo("key Escape")
	w.awaitScreen(w.wallpaper)
}

func (w wineDesk) testTakenKey() {
	w.configure("")
	w.start("guest.exe", "hotkey", "held")
	w.await("another program to hold Print", func() bool {
		_, err := os.Stat(w.Path("held"))
		return err == nil
	})
	// A command starts the background process, and does not wait for its end.
	w.cli("screen").succeeds()
	w.nextFile()
	if status := w.cli("status").succeeds(); !containsAll(status, "Ctrl+Super+Print", "OneDrive") {
		w.t.Errorf("the status is:\n%s", status)
	}
	w.cli("quit").succeeds()
}
