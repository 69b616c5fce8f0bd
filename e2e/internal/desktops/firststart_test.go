package desktops

import (
	"image"
	"os"
	"strings"
	"testing"

	"snapfall/app/doctor"
)

const (
	setupTitle = "Set up Snapfall"
	heading    = "Welcome to Snapfall"
	// heldPrint lasts long enough for the key to repeat many times.
	heldPrint = "keydown Print sleep 1.5 keyup Print"
)

// TestGNOME43 has a portal without hotkeys, which names a program only by its systemd unit.
func TestGNOME43(t *testing.T) {
	d := gnome()
	d.Layer = "gnome43"
	u := newUser(t, d)
	u.subtest("the extension does not know this version", func(u *user) {
		u.expectFinding("extension", doctor.Limited, "this is GNOME 43")
	})
	u.firstStartOnGNOME()
	u.subtest("a script uses the permission", (*user).runScript)
	u.subtest("second login", (*user).loginAndPressPrint)
}

// firstStartOnGNOME takes the longest way to a working key: it denies the permission and keeps another key at first.
func (u *user) firstStartOnGNOME() {
	u.subtest("start from the menu", (*user).startAndSeeHolder)
	u.subtest("deny", (*user).denyPermission)
	u.subtest("keep another key", func(u *user) {
		u.click("Use Ctrl+Super+Print instead")
		u.awaitText("Print stays with GNOME's screenshot tool")
		u.awaitKeys("Ctrl+Super+Print", "Ctrl+Super+Shift+Print")
		u.closeSetup()
	})
	u.subtest("a key without permission opens the window", func(u *user) {
		u.run("snapfall", "quit")
		u.xdo("key ctrl+super+Print")
		u.click("Ask again")
		u.answerQuestion("Allow")
		u.awaitText("Screenshots are allowed")
		u.expectFinding("capture", doctor.Fine, "portal")
		u.expectNoNewFile()
	})
	u.subtest("take Print", (*user).takePrint)
}

// runScript runs in a unit that is not named after Snapfall, as in a terminal.
func (u *user) runScript() {
	u.run("systemd-run", "--user", "--wait", "--pipe", "snapfall", "screen", "-o", "/tmp/script.png")
}

func TestGNOME48(t *testing.T) {
	u := newUser(t, gnome())
	original := u.shortcuts()
	u.firstStartOnGNOME()
	u.subtest("the window shortcut stays with GNOME", func(u *user) {
		got := u.run("gsettings", "get", "org.gnome.shell.keybindings", "screenshot-window")
		if got != "['<Alt>Print']" {
			u.t.Errorf("it has %s", got)
		}
	})
	u.subtest("only GNOME sounds", func(u *user) {
		u.run("gsettings", "set", "org.gnome.desktop.sound", "event-sounds", "false")
		u.expectSound(false)
	})
	u.subtest("a script uses the permission", (*user).runScript)
	u.subtest("History takes screenshots", (*user).captureFromHistory)
	u.handOverParts(original)
	u.everydayParts()
}

// TestGNOME48AfterAnUpgrade starts from what the first release left: Print freed, and keys from the portal's dialog.
func TestGNOME48AfterAnUpgrade(t *testing.T) {
	const portalKeys = "org.gnome.settings-daemon.global-shortcuts"
	u := newUser(t, gnome())
	u.subtest("start from the menu", func(u *user) {
		u.run(
			"sh", "-c",
			`mkdir -p .local/state/snapfall && echo '{"version":1,"welcomed":true}' >.local/state/snapfall/memory.json`,
		)
		u.run("gsettings", "set", "org.gnome.shell.keybindings", "show-screenshot-ui", "[]")
		u.run("gsettings", "set", portalKeys, "applications", "['app.snapfall.Snapfall']")
		u.run(
			"gsettings",
			"set",
			portalKeys+".application:/org/gnome/settings-daemon/global-shortcuts/app.snapfall.Snapfall/",
			"shortcuts",
			`[('screen', {'shortcuts': <['Print']>, 'description': <'Capture screen'>}),
			('region', {'shortcuts': <['<Shift>Print']>, 'description': <'Capture region'>})]`,
		)
		u.desktop.startFromMenu(u)
		// Without a tray, that shows History.
		u.awaitText("No screenshots yet")
		u.xdo("key Escape")
		u.awaitGone("No screenshots yet")
		// The portal names Shift+Print too, but the shell answers it.
		u.awaitKeys("Print", "off")
	})
	u.subtest("Print asks for the permission", func(u *user) {
		u.xdo("key Print")
		u.click("Ask for permission")
		u.answerQuestion("Allow")
		u.awaitText("Screenshots are allowed")
		u.closeSetup()
		u.expectShot(heldPrint)
	})
	u.subtest("with the extension, the portal's key works in the overview", func(u *user) {
		u.run("gnome-extensions", "enable", extensionUUID)
		u.awaitKeys("Print", "off", "off")
		u.openWith("Super_L")
		u.expectOneShot(heldPrint, overviewEdge)
		u.xdo("key Escape")
		u.run("gnome-extensions", "disable", extensionUUID)
		u.awaitKeys("Print", "off")
	})
	u.subtest("shortcuts take the portal's place", func(u *user) {
		u.run("snapfall", "doctor", "--set-up-keys")
		u.awaitKeys(u.desktop.ownKeys...)
		u.expectPrintTakesOneShot()
	})
}

func TestPlasmaOnWayland(t *testing.T) { testHandOver(t, plasma("plasma_wayland")) }

func TestPlasmaOnX11(t *testing.T) { testHandOver(t, plasma("plasma_x11")) }

func TestXfce(t *testing.T) { testHandOver(t, xfce()) }

func TestCinnamon(t *testing.T) { testHandOver(t, cinnamon()) }

func TestMATE(t *testing.T) { testHandOver(t, mate()) }

func testHandOver(t *testing.T, d desktop) {
	u := newUser(t, d)
	original := u.shortcuts()
	u.subtest("start from the menu", (*user).startAndSeeHolder)
	u.subtest("nothing is changed unasked", func(u *user) { u.expectShortcuts(original) })
	u.subtest("take Print", (*user).takePrint)
	u.handOverParts(original)
	if d.Session == "cinnamon" {
		// Its menu is no window, unlike those that the tests on Xvfb open.
		u.subtest("the selector over the menu", func(u *user) { u.selectOverMenu("Super_L") })
	}
	u.everydayParts()
	u.windowParts()
}

func (u *user) handOverParts(original string) {
	u.subtest("second login", (*user).loginAndPressPrint)
	if u.desktop.keepsKeys() {
		u.subtest("keys that run commands", (*user).useOwnKeys)
	}
	u.subtest("give Print back in the settings", func(u *user) { u.givePrintBack(original) })
	u.subtest("hand over in any order", func(u *user) { u.handOverInAnyOrder(original) })
	u.subtest("the desktop takes Print back", (*user).losePrint)
}

func TestSway(t *testing.T) {
	u := newUser(t, sway())
	u.subtest("start from the menu", (*user).startAndSeeHolder)
	u.subtest("paste the lines", func(u *user) {
		u.copyAndAppend("~/.config/sway/config", ".config/sway/config", "wl-paste")
		u.awaitKeys(u.desktop.otherKeys...)
		u.xdo("key super+shift+c")
		u.awaitText("The shortcuts are ready")
		u.tryPrint()
	})
	u.subtest("Alt+Print", func(u *user) {
		w := u.openNative(list[listedDisplay](u, "displays")[0], upperClass, 3)
		u.xdo("key alt+Print")
		if got := u.nextFile(); w.seed.Find(got).Size() != w.pixels || got.Rect == screen {
			u.t.Errorf("the picture is %v, with the window in %v", got.Rect, w.seed.Find(got))
		}
		u.awaitPreviewPassed()
	})
	u.subtest("the window shows in a narrow tile", func(u *user) {
		u.run("snapfall", "history")
		u.run("snapfall", "settings")
		u.awaitText("Include the pointer")
		u.run("snapfall", "setup")
		u.awaitText("The shortcuts are ready")
		u.run("swaymsg", "[class=Snapfall] kill")
		u.awaitGone("The shortcuts are ready")
	})
	u.subtest("Snapfall sounds", func(u *user) { u.expectSound(true) })
	u.subtest("second login", (*user).loginAndPressPrint)
	u.everydayParts()
}

func TestI3(t *testing.T) {
	const (
		config = ".config/i3/config"
		scrot  = "bindsym Print exec scrot\n"
	)
	u := newUser(t, i3())
	u.subtest("start from the menu", func(u *user) {
		u.desktop.startFromMenu(u)
		text := u.awaitText("The shortcuts are ready")
		u.expectWhereToFind(text.Has("tray menu"))
		login, _ := text.Find("Start at login")
		done, _ := text.Find("Done")
		u.clickAt(image.Pt(done.Min.X+12, login.Max.Y))
		u.tryPrint()
	})
	u.subtest("second login", (*user).loginAndPressPrint)
	u.subtest("i3 takes Print", func(u *user) {
		u.editFile(config, func(text string) string { return text + scrot })
		u.xdo("key alt+shift+c")
		u.awaitKeys("Ctrl+Super+Print", "Shift+Print", "Alt+Print")
		u.expectFinding("hotkeys", doctor.Warning, "scrot")
	})
	u.subtest("paste the lines", func(u *user) {
		u.run("snapfall", "setup")
		u.awaitText("Print is used by scrot")
		u.editFile(config, func(text string) string { return strings.Replace(text, scrot, "", 1) })
		u.copyAndAppend("~/.config/i3/config", config, "xclip", "-o", "-selection", "clipboard")
		u.xdo("key alt+shift+c")
		u.awaitText("The shortcuts are ready")
		u.tryPrint()
	})
}

func (u *user) startAndSeeHolder() {
	u.desktop.startFromMenu(u)
	text := u.awaitText("Print is used by " + u.desktop.holder)
	u.expectWhereToFind(text.Has("tray menu"))
	u.awaitKeys(u.desktop.otherKeys...)
	u.expectFinding("hotkeys", doctor.Warning, u.desktop.holder)
}

func (u *user) expectWhereToFind(namesTray bool) {
	u.t.Helper()
	if namesTray != u.desktop.hasTrayMenu {
		u.t.Errorf("that the window names the tray is %t", namesTray)
	}
}

func (u *user) denyPermission() {
	expectError := func(want int) {
		u.expectFinding("capture", doctor.Failed, "snapfall setup")
		out, code := u.tryRun("snapfall", "screen", "-o", "/tmp/no.png")
		if code != want || !strings.Contains(out, "snapfall setup") {
			u.t.Errorf("a script exits %d, not %d: %s", code, want, out)
		}
	}
	expectError(1)
	// Another program without a name has been allowed, which serves a terminal but not the keys.
	u.run("sh", "-c", portalPermission+`SetPermission screenshot true screenshot '""' '["yes"]'`)
	u.expectFinding("capture", doctor.Warning, "snapfall setup")
	u.run("snapfall", "screen", "-o", "/tmp/unnamed.png")
	u.run("sh", "-c", portalPermission+`DeletePermission screenshot screenshot '""'`)
	u.click("Ask for permission")
	u.answerQuestion("Deny")
	u.awaitText("Screenshots are denied")
	expectError(3)
}

// answerQuestion reads only GNOME's dialog, and only once, since that waits no longer than 25 seconds.
func (u *user) answerQuestion(answer string) {
	u.t.Helper()
	dialog := image.Rect(380, 240, 900, 580)
	var button image.Rectangle
	u.await("GNOME's question", func() bool {
		text := u.read(u.stillScreen().SubImage(dialog).(*image.RGBA))
		button, _ = text.Find(answer)
		return text.Has("Allow Snapfall to Take Screenshots") && text.Has("Deny")
	})
	u.step("question")
	u.clickAt(button.Min.Add(button.Max).Div(2))
}

func (u *user) takePrint() {
	u.click("Use Print for Snapfall")
	u.awaitText("The shortcuts are ready")
	u.tryPrint()
}

// tryPrint presses Print with the first-start window open, and again after closing it.
func (u *user) tryPrint() {
	u.awaitKeys(u.desktop.ownKeys...)
	u.xdo("key Print")
	u.nextFile()
	u.awaitPreviewPassed()
	u.awaitText("The shortcut works")
	u.closeSetup()
	u.expectShot(heldPrint)
	u.expectFinding("hotkeys", doctor.Fine, "screen: Print")
}

func (u *user) closeSetup() {
	u.xdo("key Escape")
	u.await("the window to close", func() bool { return !u.showsWindow(setupTitle) })
	u.awaitGone(heading)
}

// loginAndPressPrint checks that no window or dialog comes by itself, and that Print works.
func (u *user) loginAndPressPrint() {
	u.login()
	if u.startsAtLogin() {
		u.await("Snapfall to start", func() bool {
			_, err := u.status()
			return err == nil
		})
	}
	u.expectShot("key Print")
	for _, word := range u.read(u.readScreen().SubImage(middle).(*image.RGBA)) {
		if len(word.Text) > 5 {
			u.t.Errorf("a window shows %q", word.Text)
		}
	}
	u.awaitKeys(u.desktop.ownKeys...)
}

func (u *user) startsAtLogin() bool {
	_, err := os.Stat(u.UserPath(".config/autostart/app.snapfall.Snapfall.desktop"))
	return err == nil
}

// copyAndAppend clicks the Copy button beside the name of a file, and pastes at the end of that file.
func (u *user) copyAndAppend(caption, file string, paste ...string) {
	text := u.awaitText("Copy")
	var button image.Rectangle
	for _, word := range text {
		if word.Text == "Copy" && (button.Empty() || word.Bounds.Min.Y < button.Min.Y) {
			button = word.Bounds
		}
	}
	if !text.Has(caption) {
		u.t.Errorf("%s is not named in: %s", caption, text)
	}
	u.clickAt(button.Min.Add(button.Max).Div(2))
	var lines string
	u.await("the lines on the clipboard", func() bool {
		lines, _ = u.tryRun(paste[0], paste[1:]...)
		return strings.Contains(lines, "bindsym")
	})
	u.editFile(file, func(text string) string { return text + lines + "\n" })
}

func (u *user) editFile(name string, edit func(string) string) {
	u.t.Helper()
	text, err := os.ReadFile(u.UserPath(name))
	u.check(err)
	u.check(os.WriteFile(u.UserPath(name), []byte(edit(string(text))), 0o644))
}

func (u *user) captureFromHistory() {
	u.awaitNoPreview()
	before := u.stillScreen()
	u.desktop.startFromMenu(u)
	u.awaitText("Search by name or date")
	u.click("Screen")
	// The pointer is on its way, and the panel shows the program that had the focus.
	inside := image.Rect(0, 40, 1200, 800)
	if changed := u.difference(u.nextFile(), before); changed.Overlaps(inside) {
		u.t.Errorf("the file differs from the desktop in %v", changed)
	}
	u.awaitText("Search by name or date")
	u.xdo("key Escape")
	u.awaitGone("Search by name or date")
}

// expectSound records what is played during a shot.
func (u *user) expectSound(want bool) {
	u.t.Helper()
	const recording = "/home/user/played.wav"
	recorder, err := u.Launch(u.Inside("sh", "-c",
		"echo $$ >/tmp/recorder; exec pw-record -P stream.capture.sink=true --target null "+recording))
	u.check(err)
	u.await("the recording to begin", func() bool {
		info, err := os.Stat(u.UserPath("played.wav"))
		return err == nil && info.Size() > 1000
	})
	u.expectShot("key Print")
	u.run("sh", "-c", "kill $(cat /tmp/recorder)")
	<-recorder.Ended
	played, err := os.ReadFile(u.UserPath("played.wav"))
	u.check(err)
	const header = 1000
	if heard := strings.Trim(string(played[header:]), "\x00") != ""; heard != want {
		u.t.Errorf("that Snapfall sounds is %t", heard)
	}
}
