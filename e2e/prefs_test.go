package e2e

import (
	"image"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"

	"github.com/jezek/xgb/xproto"
)

const settingsTitle = "Snapfall settings"

// settingsDesk is a desktop with the settings window open.
type settingsDesk struct{ *session }

func openSettings(s *session) settingsDesk {
	s.t.Helper()
	s.startDaemon()
	s.snap("settings")
	d := settingsDesk{s}
	d.awaitFocusOn(settingsTitle)
	return d
}

func (d settingsDesk) awaitFocusOn(title string) {
	d.t.Helper()
	d.await(title, func() bool {
		name, _ := d.Command("xdotool", "getwindowfocus", "getwindowname").Output()
		return string(name) == title+"\n"
	})
	d.await("it to be painted", func() bool {
		origin := d.origin()
		pixel := d.readScreen(image.Rectangle{origin.Add(image.Pt(4, 4)), origin.Add(image.Pt(5, 5))}).Pix
		isDarkBackground := pixel[0] == 0x20 && pixel[2] == 0x24
		isLightBackground := pixel[0] == 0xff && pixel[2] == 0xff
		return isDarkBackground || isLightBackground
	})
}

func (d settingsDesk) origin() image.Point {
	at, err := xproto.TranslateCoordinates(d.Conn, d.Focus(), d.Root, 0, 0).Reply()
	d.check(err)
	return image.Pt(int(at.DstX), int(at.DstY))
}

// click counts from the corner of the window that has the focus.
func (d settingsDesk) click(x, y int) {
	d.t.Helper()
	at := d.origin().Add(image.Pt(x, y))
	d.xdo("mousemove %d %d sleep 0.1 click 1 sleep 0.15", at.X, at.Y)
}

func (d settingsDesk) clickPage(index int) { d.click(90, 32+38*index) }

func (d settingsDesk) enter(text string) {
	d.t.Helper()
	// For a newline xdotool would press Linefeed.
	d.check(d.Run("xdotool", "type", "--", strings.ReplaceAll(text, "\n", "\r")))
}

func (d settingsDesk) file() string {
	text, _ := os.ReadFile(d.Path(".config/snapfall/config.toml"))
	return string(text)
}

func (d settingsDesk) awaitFile(words ...string) {
	d.t.Helper()
	err := testdesk.Await(strings.Join(words, " "), func() bool { return containsAll(d.file(), words...) })
	if err != nil {
		d.t.Fatalf("%v in:\n%s", err, d.file())
	}
}

// awaitWarnings counts the red marks in the page's margin.
func (d settingsDesk) awaitWarnings(want int) {
	d.t.Helper()
	d.await("the warnings to change", func() bool {
		strip := d.readScreen(image.Rect(232, 0, 256, 500).Add(d.origin()))
		count := 0
		last := -99
		for i := 0; i < len(strip.Pix); i += 4 {
			isRed := int(strip.Pix[i]) > int(strip.Pix[i+2])+80
			if isRed {
				y := i / strip.Stride
				if y > last+10 {
					count++
				}
				last = y
			}
		}
		return count == want
	})
}

// awaitGrab tells that the keyboard is taken by trying to take it.
func (d settingsDesk) awaitGrab(taken bool) {
	d.t.Helper()
	d.await("the keyboard to change hands", func() bool {
		const async = xproto.GrabModeAsync
		reply, err := xproto.GrabKeyboard(d.Conn, false, d.Root, xproto.TimeCurrentTime, async, async).Reply()
		d.check(err)
		d.check(xproto.UngrabKeyboardChecked(d.Conn, xproto.TimeCurrentTime).Check())
		return (reply.Status != xproto.GrabStatusSuccess) == taken
	})
}

// recordHotkey presses keys for the recorder that has the focus.
func (d settingsDesk) recordHotkey(script string) {
	d.t.Helper()
	d.xdo("key Return sleep 0.1")
	d.awaitGrab(true)
	d.xdo("%s", script)
	d.awaitGrab(false)
	d.xdo("sleep 0.15")
}

func TestSettingsByPointer(t *testing.T) {
	s := desktop(t)
	s.configure("# mine\npointer = false # why\n")
	h := s.startServices().serve(trayHost)
	d := openSettings(s)
	window := d.Focus()
	entry := d.Path(".config/autostart/app.snapfall.Snapfall.desktop")

	d.click(738, 203)
	d.awaitFile("# mine\npointer = true # why\n")
	d.click(690, 317)
	d.click(690, 402)
	d.awaitFile(`tray_click = "screen"`)
	d.click(738, 88)
	d.await("the autostart entry", func() bool {
		text, _ := os.ReadFile(entry)
		return strings.Contains(string(text), binaryPath)
	})
	d.check(d.Run("desktop-file-validate", entry))
	d.click(738, 88)
	d.await("it to go", func() bool {
		_, err := os.Stat(entry)
		return err != nil
	})

	// The switch must follow the file, or the click would turn it the wrong way.
	d.configure("pointer = false\nquality = 500\n")
	d.awaitWarnings(1)
	tooLarge := "pointer = false\n#" + strings.Repeat("x", 256<<10)
	d.configure(tooLarge)
	d.xdo("sleep 0.7 key Tab Tab space")
	d.awaitWarnings(2)
	if d.file() != tooLarge {
		t.Errorf("the broken file became %.80q", d.file())
	}
	d.configure("pointer = false\n")
	d.awaitWarnings(0)
	d.click(738, 203)
	d.awaitFile("pointer = true")

	s.focusedWindow(image.Rect(40, 60, 300, 300))
	h.choose("Settings")
	d.await("the same window to be raised", func() bool { return d.Focus() == window })
}

func TestSettingsByKeyboard(t *testing.T) {
	t.Parallel()
	d := openSettings(desktop(t))
	d.xdo("key Down Tab Tab Tab")
	d.enter("{wrong}\n")
	d.awaitWarnings(1)
	d.xdo("key Tab Tab")
	d.enter("70\n")
	d.awaitFile("quality = 70")
	if strings.Contains(d.file(), "name") {
		t.Errorf("a wrong name was written: %s", d.file())
	}

	d.xdo("key ctrl+Next Down Down Down Tab Return")
	d.enter("My host\tscp\t-q x\n")
	d.xdo("key Tab Tab Return")
	d.awaitFile("[share]\n" + `"My host" = ["scp", "-q x", "{path}"]`)
	d.awaitStill()
	d.xdo("key shift+Tab shift+Tab Return")
	d.enter(" 2\n")
	d.awaitFile("[share]\n" + `"My host 2" = ["scp", "-q x", "{path}"]`)
	d.awaitStill()
	d.xdo("key shift+Tab Return Return")
	d.await("the command to go", func() bool { return !strings.Contains(d.file(), "scp") })

	d.xdo("key ctrl+Next Tab")
	d.enter("KeePassXC, Signal")
	d.xdo("key ctrl+w")
	d.awaitFile(`protected = ["KeePassXC", "Signal"]`)
	d.snap("settings")
	d.awaitFocusOn(settingsTitle)
}

func TestSettingsRecordHotkeys(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(s.Run("xset", "r", "rate", "200", "40"))
	d := openSettings(s)
	d.clickPage(4)
	d.click(610, 145)
	d.awaitGrab(true)
	d.xdo("key Escape")
	d.awaitGrab(false)
	d.xdo("sleep 0.15")
	if d.file() != noFeedback {
		t.Errorf("Esc wrote %s", d.file())
	}

	d.recordHotkey("keydown Print sleep 0.5 keyup Print")
	d.awaitFile(`region = "Print"`)
	d.awaitWarnings(2)
	d.recordHotkey("keydown F9 keydown F10 keyup F9 keyup F10")
	d.awaitFile(`region = "F9&F10"`)
	d.awaitWarnings(0)
	d.recordHotkey("keydown F10 keydown F9 keyup F9 keyup F10")
	d.awaitFile(`region = "F10&F9"`)
	d.recordHotkey("key s")
	d.awaitWarnings(1)
	d.recordHotkey("key BackSpace")
	d.awaitFile(`region = ""`)
	d.awaitWarnings(0)
	d.recordHotkey("key super+d") // Openbox shows the desktop with it
	d.awaitFile(`region = "Super+D"`)
	d.awaitWarnings(1)

	d.check(d.Run("setxkbmap", "ru"))
	d.xdo("key Shift_L sleep 0.2 key shift+Tab shift+Tab")
	const ctrlAltS = "keydown 37 keydown 64 key 39 keyup 64 keyup 37"
	d.recordHotkey(ctrlAltS)
	d.awaitFile(`screen = "Ctrl+Alt+S"`)
	if status := d.awaitDaemon(); len(status.Recent) != 0 {
		t.Fatalf("recording took %v", status.Recent)
	}
	d.xdo(ctrlAltS)
	d.nextFile()

	// Neither turning to another window nor closing this one may leave the keyboard taken.
	d.xdo("key Return sleep 0.1")
	d.awaitGrab(true)
	other := s.focusedWindow(image.Rect(40, 60, 200, 300))
	d.awaitGrab(false)
	other.Close()
	d.awaitFocusOn(settingsTitle)
	d.click(610, 88)
	d.awaitGrab(true)
	d.click(800, -10)
	d.awaitGrab(false)
}
