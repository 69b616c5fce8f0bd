package e2e

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/app/doctor"
	"snapfall/internal/testdesk"
)

func (s *session) awaitExisting(path string) string {
	s.t.Helper()
	s.await(path, func() bool {
		_, err := os.Stat(path)
		return err == nil
	})
	return path
}

func TestKeysRunCommands(t *testing.T) {
	const (
		keyF5 = 71
		keys  = `[keys]
"Ctrl+Print" = ["region", "300x200+700+150"]
F5 = ["region", "50x40+900+20", "-o", "quiet; $(shot).png"]
F6 = ["region", "--lst"]
F7 = ["edit", "missing.png"]
"Super+Shift+Q" = ["qr"]
F12 = ["pick"]
"Super+Shift+T" = ["text", "--copy"]
"Alt+F4" = ["history"]
"F9&F10" = ["config", "get", "format"]
`
	)
	s := desktop(t)
	s.configure(noFeedback + keys)
	s.check(s.Run("xset", "r", "rate", "100", "40"))
	h := s.startServices().serve(notifications)
	w := s.focusedWindow(image.Rect(100, 500, 400, 700))
	s.startDaemon()
	h.awaitNotice("line 7: keys.F6: unknown flag: --lst; did you mean --last", "Alt+F4 is already taken")
	s.runDoctor(0).has("settings", doctor.Warning, "keys.F6").has("hotkeys", doctor.Warning, "Alt+F4")

	s.xdo("keydown ctrl keydown Print sleep 0.6 keyup Print keyup ctrl")
	s.expect(s.nextFile(), crop(s.wallpaper, image.Rect(700, 150, 1000, 350)))
	s.xdo("key F5")
	s.expect(s.awaitExisting(s.Path("quiet; $(shot).png")), crop(s.wallpaper, image.Rect(900, 20, 950, 60)))
	s.xdo("key F6")
	h.awaitNotice("The shortcut failed", "F6: unknown flag")
	s.xdo("key F7")
	h.awaitNotice("The shortcut failed", "F7: cannot read missing.png")
	s.xdo("keydown F9 keydown F10 keyup F9 keyup F10")
	h.awaitNotice("Result of the shortcut", "png")

	s.xdo("key F12")
	s.await("the selector", func() bool { return s.shows("overlay") })
	s.xdo("mousemove 1000 600 click 1")
	pixel := s.wallpaper.RGBAAt(1000, 600)
	s.awaitText(fmt.Sprintf("#%02X%02X%02X", pixel.R, pixel.G, pixel.B))
	s.await("the selector to go", func() bool { return !s.shows("overlay") })

	// The background process reads the text, and a process of its own the code.
	for _, c := range []struct {
		key, text string
		picture   *image.RGBA
	}{
		{"t", "Words from a key", s.textImage("Words from a key", image.Rect(600, 100, 1100, 200))},
		{"q", "a code", s.qrImage("a code", image.Pt(600, 300))},
	} {
		s.open(testdesk.WindowSpec{Content: c.picture, Popup: true})
		s.xdo("keydown super keydown shift keydown %[1]s sleep 0.3 keyup %[1]s keyup shift keyup super", c.key)
		s.awaitSelector()
		area := c.picture.Rect
		s.xdo("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", area.Min.X, area.Min.Y, area.Max.X, area.Max.Y)
		s.awaitText(c.text)
	}
	h.awaitNotice("Text copied")
	if len(s.files()) != 1 || slices.Contains(w.Keys(), keyF5) {
		t.Errorf("there are the files %q, and the focused window got %v", s.files(), w.Keys())
	}

	s.configure(noFeedback + "[keys]\n'Ctrl+Print' = ['region', '20x10+700+150']\n")
	s.await("the removed key to be given back", func() bool {
		s.xdo("key F5")
		return slices.Contains(w.Keys(), keyF5)
	})
	s.xdo("key ctrl+Print")
	if got := s.load(s.nextFile()).Rect.Size(); got != image.Pt(20, 10) {
		t.Errorf("the changed command took %v", got)
	}
	if log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log")); strings.Contains(string(log), "missing") {
		t.Errorf("the log holds a key's words:\n%s", log)
	}
}

func TestSettingsEditKeys(t *testing.T) {
	const wrong = "[keys]\n\"Ctrl+Prnt\" = [\"pick\"] # mine\n"
	s := desktop(t)
	s.configure(noFeedback + wrong)
	d := openSettings(s)
	d.clickPage(4)
	d.xdo("key shift+Tab Return")
	d.awaitStill()
	d.recordHotkey("key ctrl+F9")
	d.enter("region 30x20+5+5 --lst\n")
	d.xdo("key BackSpace BackSpace BackSpace BackSpace BackSpace Return")
	d.awaitFile(wrong + `"Ctrl+F9" = ["region", "30x20+5+5"]`)
	d.awaitKeys("Print", "Shift+Print", "Alt+Print", "Ctrl+F9")
	d.xdo("key ctrl+F9")
	d.expect(d.nextFile(), crop(d.wallpaper, image.Rect(5, 5, 35, 25)))

	d.awaitStill()
	d.xdo("key shift+Tab shift+Tab Return shift+Tab")
	d.recordHotkey("key F8")
	d.xdo("key Return")
	d.awaitFile(wrong + `"F8" = ["region", "30x20+5+5"]`)
	d.awaitKeys("Print", "Shift+Print", "Alt+Print", "F8")
	d.awaitStill()
	d.xdo("key shift+Tab Return Return")
	d.awaitKeys("Print", "Shift+Print", "Alt+Print")
	if !strings.HasPrefix(d.file(), noFeedback+wrong) || strings.Contains(d.file(), "region") {
		t.Errorf("the file is\n%s", d.file())
	}
}

func TestWaylandKeysRunCommands(t *testing.T) {
	const keyF9 testdesk.Key = 67
	s := onSway(t, false, "mode 640x480")
	s.configure(noFeedback + "[keys]\nF9 = ['region', '30x20+5+5']\n")
	p := s.startSwayServices().serveKeys()
	s.startDaemon()
	want := crop(s.grim(), image.Rect(5, 5, 35, 25))

	d := p.awaitDialog("Print", "SHIFT+Print", "ALT+Print", "F9")
	d.answer(0, append(triggers("Print", "Shift+Print"), portalShortcut{d.wanted[3].ID, triggers("F9", "")[0].Details}))
	s.awaitKeys("Print", "Shift+Print", "off", "F9")
	d.activate(d.wanted[3].ID)
	s.expect(s.nextFile(), want)

	s.check(p.conn.Close())
	s.binary = s.sway.Binary
	config, err := os.ReadFile(s.Path("sway.conf"))
	s.check(err)
	s.check(s.WriteFile("sway.conf", string(config)+s.snap("doctor", "--set-up-keys")+"\n"))
	s.check(s.Run("swaymsg", "reload"))
	s.check(s.sway.AwaitWallpaper("HEADLESS-1"))
	s.awaitKeys("Print", "Shift+Print", "Alt+Print", "F9")
	seat := s.plug()
	s.check(seat.Tap(keyF9))
	s.expect(s.nextFile(), want)
}

func (w wineDesk) testOwnKeys() {
	w.configure(noFeedback + `[keys]
"Ctrl+F9" = ["region", "300x200+700+150"]
F8 = ["region", "50x40+900+20", "-o", 'Pictures\quiet.png']
F7 = ["config", "set", "quality", "42"]
`)
	daemon := w.start("snapfall.exe", "--background")
	w.await("the keys", func() bool { return strings.Contains(w.cli("status").result().out, "keys.F7") })
	w.xdo("mousemove 1000 600 click 1 key ctrl+F9")
	w.expect(w.nextFile(), crop(w.wallpaper, image.Rect(700, 150, 1000, 350)))
	w.xdo("key F8")
	quiet := filepath.Join(w.wine.HostPath(`C:\users\tester\Pictures`), "quiet.png")
	w.expect(w.awaitExisting(quiet), crop(w.wallpaper, image.Rect(900, 20, 950, 60)))
	w.xdo("key F7")
	w.await("the command to run", func() bool { return w.cli("config", "get", "quality").succeeds() == "42" })
	w.cli("quit").succeeds()
	daemon.result()
}
