package desktops

import (
	"bufio"
	"fmt"
	"image"
	"os"
	"slices"
	"strings"
	"testing"

	"snapfall/app/doctor"
	"snapfall/capture"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/realdesk"
)

// TestPlasma5WithANativeProgram runs on the only KWin that takes real pictures here. The X server shows none of it.
func TestPlasma5WithANativeProgram(t *testing.T) {
	u := newUser(t, desktop{
		Desktop:    realdesk.Desktop{Session: "plasma5_two_outputs", Layer: "plasma5"},
		awaitReady: (*user).awaitPlasmaPanel,
	})
	d := nativeDesktop{scale: 1, monitors: 2, readsCovered: true, keepsSnapshots: true, listsMenus: true}
	u.nativeParts("scale 1", d)
	u.subtest("the pointer only on request", func(u *user) { u.capturePlasmaPointer(d) })
	u.subtest("Alt+Print", func(u *user) {
		send := u.plugInKWinInput()
		u.expectWindowByKey(d, func() {
			send("press", altKey)
			send("press", printKey)
			send("release", printKey)
			send("release", altKey)
		})
	})
	u.subtest("a protected window in thumbnails and effects", func(u *user) { u.protectOnPlasma5(d) })
	u.streamParts(d)
	u.subtest("no fading overlay is in a screenshot", (*user).shootWhileKWinFades)
	u.subtest("the portal serves until a copy is installed", func(u *user) { u.installForKWin(d) })

	u.run("kscreen-doctor", "output.1.scale.2", "output.2.position.640,0")
	u.await("the new scale", func() bool { return list[listedDisplay](u, "displays")[1].Width == 2*screen.Dx() })
	d.scale = 2
	// Over a title bar, the pointer would bring up a tooltip.
	u.subtest("the pointer moves aside", func(u *user) { u.plugInKWinInput()("move", 5, 200) })
	u.nativeParts("scales 2 and 1", d)
	u.subtest("no script is left", (*user).expectNoKWinScript)
}

// TestPlasma6ListsItsWindows has KWin's real scripting. Its pictures come from a stand-in.
func TestPlasma6ListsItsWindows(t *testing.T) {
	u := newUser(t, plasma("plasma_wayland"))
	d := nativeDesktop{scale: 1, monitors: 1, keepsSnapshots: true}
	u.subtest("places, order and menus", func(u *user) { u.listOnPlasma6(d) })
	u.subtest("a snapshot leads back to its window", func(u *user) { u.switchBackOnPlasma6(d) })
	u.subtest("a protected window in the switcher", func(u *user) {
		u.openSized(d, lowerClass, 1, 0.3)
		u.openSized(d, upperClass, 3, 0.2)
		defer u.setting("privacy.protected", lowerClass)()
		u.xdo("keydown alt key Tab")
		u.awaitMirrorRefusal()
		u.xdo("keyup alt")
		u.awaitScreenshot()
	})
	u.subtest("Alt+Print", func(u *user) { u.expectWindowByKey(d, func() { u.xdo("key alt+Print") }) })
	u.subtest("no script is left", (*user).expectNoKWinScript)
}

// windowsOfKind counts the windows of a kind, once Snapfall can list them.
func (u *user) windowsOfKind(kind capture.WindowKind) int {
	out, _ := u.tryRun("snapfall", "windows", "--json")
	return strings.Count(strings.ReplaceAll(out, " ", ""), fmt.Sprintf(`"kind":%q`, kind))
}

func (u *user) awaitPlasmaPanel() {
	u.awaitName("org.kde.plasmashell")
	u.await("the panel and the wallpapers", func() bool {
		return u.windowsOfKind(capture.Panel) == 1 && u.windowsOfKind(capture.Backdrop) == 2
	})
}

// Codes of linux/input-event-codes.h.
const (
	tabKey   = 15
	altKey   = 56
	printKey = 99
)

// plugInKWinInput gives a KWin on virtual outputs a mouse and a keyboard until the test's part ends.
// box/kwin_input.py describes the lines that send takes.
func (u *user) plugInKWinInput() (send func(action string, numbers ...int)) {
	u.t.Helper()
	cmd := u.Inside("/tmp/kwin/python3", "/rig/kwin_input.py")
	cmd.Stderr = os.Stderr
	input, err := cmd.StdinPipe()
	u.check(err)
	output, err := cmd.StdoutPipe()
	u.check(err)
	process, err := u.Launch(cmd)
	u.check(err)
	u.t.Cleanup(func() {
		u.check(input.Close())
		<-process.Ended
	})
	echoes := bufio.NewReader(output)
	return func(action string, numbers ...int) {
		u.t.Helper()
		_, err := fmt.Fprintln(input, action, strings.Trim(fmt.Sprint(numbers), "[]"))
		u.check(err)
		_, err = echoes.ReadString('\n')
		u.check(err)
	}
}

func (u *user) invokeKWin(shortcut string) {
	u.t.Helper()
	u.run("gdbus", "call", "--session", "-d", "org.kde.kglobalaccel", "-o", "/component/kwin",
		"-m", "org.kde.kglobalaccel.Component.invokeShortcut", shortcut)
}

func (u *user) capturePlasmaPointer(d nativeDesktop) {
	send := u.plugInKWinInput()
	w := u.openSized(d, lowerClass, 1, 0.4)
	at := image.Pt(100, 100)
	send("move", w.shown.Min.X+at.X, w.shown.Min.Y+at.Y)
	for _, command := range [][]string{{"region", capture.FormatGeometry(w.shown)}, {"window", "--no-frame"}} {
		u.eventually(func() error {
			shot := u.shoot(append(command, "--pointer")...)
			drawn := differingPixels(shot, w.seed.Draw(w.pixels))
			if drawn.Dy() < 10 || !drawn.In(image.Rectangle{Min: at, Max: at}.Inset(-32)) {
				return fmt.Errorf("%q has the pointer in %v, not at %v", command, drawn, at)
			}
			return nil
		})
		u.expectOnly(w, command...)
	}
}

// differingPixels returns the smallest rectangle around the pixels of a that b does not have.
func differingPixels(a, b *image.RGBA) (changed image.Rectangle) {
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			if a.RGBAAt(x, y) != b.RGBAAt(x, y) {
				changed = changed.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return changed
}

func (u *user) expectWindowByKey(d nativeDesktop, pressAltPrint func()) {
	w := u.openSized(d, lowerClass, 1, 0.4)
	u.startSnapshots(d)
	u.run("snapfall", "doctor", "--set-up-keys")
	u.awaitKeys(x11Keys...)
	pressAltPrint()
	shot := u.nextFile()
	frame := u.listed(lowerClass).bounds()
	if shot.Rect.Size() != frame.Size() || !w.seed.Fills(shot, w.shown.Sub(frame.Min)) {
		u.t.Errorf("a window of %v gives %v, with the pattern in %v", frame, shot.Rect, w.seed.Find(shot))
	}
	u.expectNoNewFile()
}

// awaitMirrorRefusal waits until screenshots are refused because a protected window may show elsewhere.
func (u *user) awaitMirrorRefusal() {
	u.t.Helper()
	u.await("a refusal", func() bool {
		out, code := u.tryRun("snapfall", "screen", "-o", "/tmp/early.png")
		return code == 1 && strings.Contains(out, "may be in an overview")
	})
}

func (u *user) awaitScreenshot() {
	u.t.Helper()
	u.await("a screenshot", func() bool {
		_, code := u.tryRun("snapfall", "screen", "-o", "/tmp/again.png")
		return code == 0
	})
}

func (u *user) protectOnPlasma5(d nativeDesktop) {
	send := u.plugInKWinInput()
	u.openSized(d, upperClass, 3, 0.2)
	w := u.openSized(d, lowerClass, 1, 0.4)
	defer u.setting("privacy.protected", lowerClass)()
	for _, shortcuts := range [][2]string{{"Overview", "Overview"}, {"view_zoom_in", "view_actual_size"}} {
		u.invokeKWin(shortcuts[0])
		u.awaitMirrorRefusal()
		u.invokeKWin(shortcuts[1])
		u.awaitScreenshot()
	}

	// The first task lies right of the launcher and two pinned programs.
	send("move", 180, 778)
	send("move", 182, 778)
	u.awaitMirrorRefusal()
	send("move", 1000, 100)
	u.awaitScreenshot()

	send("press", altKey)
	send("press", tabKey)
	send("release", tabKey)
	u.awaitMirrorRefusal()
	send("release", altKey)
	u.awaitScreenshot()

	// A window that has closed fades out, and the list no longer has it. Slowed down, it would be in the picture.
	u.setScaleDuration("2000")
	defer u.setScaleDuration("0")
	w.close()
	// The other window is now in front, and covers the opposite corner.
	region := capture.FormatGeometry(image.Rectangle{Min: w.shown.Max.Sub(image.Pt(60, 60)), Max: w.shown.Max})
	u.await("the window to close", func() bool {
		return !slices.ContainsFunc(list[listedWindow](u, "windows"), func(w listedWindow) bool { return w.Protected })
	})
	first := u.shoot("region", region)
	u.await("the effect to end", func() bool {
		return !strings.Contains(u.run("qdbus", "org.kde.KWin", "/Effects", "activeEffects"), "scale")
	})
	if changed := differingPixels(first, u.shoot("region", region)); !changed.Empty() {
		u.t.Errorf("a window that fades out shows in %v", changed)
	}
}

// setScaleDuration sets the milliseconds of the effect with which windows open and close. 0 is its default.
func (u *user) setScaleDuration(duration string) {
	u.run("kwriteconfig5", "--file", "kwinrc", "--group", "Effect-kwin4_effect_scale", "--key", "Duration", duration)
	u.run("qdbus", "org.kde.KWin", "/Effects", "reconfigureEffect", "kwin4_effect_scale")
}

// installForKWin runs the tarball's install.sh, which is also what scripts/install runs.
func (u *user) installForKWin(d nativeDesktop) {
	const entry = "share/applications/app.snapfall.Snapfall.desktop"
	installer, err := os.ReadFile("../../../packaging/linux/install.sh")
	u.check(err)
	u.run("install", "-D", "/usr/bin/snapfall", "unpacked/bin/snapfall")
	u.run("install", "-D", "/usr/"+entry, "unpacked/"+entry)
	u.check(os.WriteFile(u.UserPath("unpacked/install.sh"), installer, 0o644))
	w := u.openSized(d, lowerClass, 1, 0.4)

	u.expectPortalServes(w, "unpacked/bin/snapfall", "scripts/install")
	for _, prefix := range []string{`/home/user/my "apps" & 100% $more \ü`, "/home/user/.local"} {
		u.run("sh", "unpacked/install.sh", "--prefix", prefix)
		u.await("KWin to read the entry in "+prefix, func() bool {
			out, code := u.tryRun(prefix+"/bin/snapfall", "windows")
			return code == 0 && strings.Contains(out, lowerClass)
		})
		// A file that is open outlasts an upgrade, as a running program's does.
		const upgrade = `exec 3<"$0/bin/snapfall" && sh unpacked/install.sh --prefix "$0" && /dev/fd/3 windows`
		if out, _ := u.tryRun("bash", "-c", upgrade, prefix); !strings.Contains(out, "quit it and start it again") {
			u.t.Errorf("a program that was replaced says: %s", out)
		}
		u.run("sh", "unpacked/install.sh", "--prefix", prefix, "--uninstall")
	}
	u.await("the package's entry to count again", func() bool { return u.windowsOfKind(capture.Panel) == 1 })
	u.expectFinding("capture", doctor.Fine, "ScreenShot2")
}

// expectPortalServes checks a program that KWin does not authorise.
func (u *user) expectPortalServes(w nativeWindow, program, wayOut string) {
	if out, code := u.tryRun(program, "windows"); code != 1 || !strings.Contains(out, wayOut) {
		u.t.Errorf("without an entry, the list of windows exits %d: %s", code, out)
	}
	u.run(program, "screen", "-o", "portal.png")
	shot, err := testdesk.Load(u.UserPath("portal.png"))
	u.check(err)
	if !w.seed.Fills(shot, w.shown) {
		u.t.Errorf("the portal's picture has the window in %v, not %v", w.seed.Find(shot), w.shown)
	}
	u.expectNoNewFile()
}

func (u *user) listOnPlasma6(d nativeDesktop) {
	lower := u.openSized(d, lowerClass, 1, 0.6)
	u.openSized(d, upperClass, 3, 0.3, "-menu")
	u.await("the menu", func() bool { return u.windowsOfKind(capture.Popup) == 1 })
	below := u.listed(lowerClass)
	above := u.listed(upperClass)
	if below.Title != titleOf(lowerClass) || below.Z >= above.Z || below.Active || !above.Active {
		u.t.Errorf("the windows are listed as %+v and %+v", below, above)
	}
	// The frame adds a title bar, and a border of at most one pixel.
	frame := below.bounds()
	frame.Min.Y = lower.shown.Min.Y
	if !lower.shown.In(frame) || !frame.In(lower.shown.Inset(-1)) {
		u.t.Errorf("a window at %v is listed at %v", lower.shown, below.bounds())
	}
	if u.windowsOfKind(capture.Panel) != 1 || u.windowsOfKind(capture.Backdrop) != 1 {
		u.t.Errorf("the panel or the wallpaper is missing from:\n%s", u.run("snapfall", "windows"))
	}

	comeBack := leavePlasmaActivity(u)
	u.awaitState(lowerClass, capture.Hidden)
	comeBack()
	u.awaitState(lowerClass, capture.Shown)
}

func (u *user) awaitState(class string, state capture.WindowState) {
	u.t.Helper()
	u.await(fmt.Sprintf("%s to be %s", class, state), func() bool { return u.listed(class).State == state })
}

func (u *user) switchBackOnPlasma6(d nativeDesktop) {
	u.startSnapshots(d)
	w := u.openSized(d, "org.example.Draft", 1, 0.4)
	u.invokeKWin("Window Minimize")
	u.awaitState(w.class, capture.Minimized)
	u.expectSnapshot(d, w)

	u.run("snapfall", "recents")
	u.awaitText("Switch to window")
	u.xdo("key Return")
	u.awaitState(w.class, capture.Shown)
	u.await("the window to have the focus", func() bool { return u.listed(w.class).Active })

	w.close()
	u.await("the snapshot to know that its window has closed", func() bool {
		return !slices.ContainsFunc(list[listedSnapshot](u, "snapshots", "list"), func(s listedSnapshot) bool {
			return s.Live
		})
	})
}

// expectNoKWinScript lists the windows from several processes at once, and then looks for what they have left.
func (u *user) expectNoKWinScript() {
	const atOnce = `for i in 1 2 3 4 5 6; do snapfall windows & done | grep -c '^Z '`
	if lists := u.run("sh", "-c", atOnce); lists != "6" {
		u.t.Errorf("%s of 6 processes list the windows", lists)
	}
	// KWin 5 has a script at /0, and KWin 6 at /Scripting/Script0.
	const leftovers = `ls "$XDG_RUNTIME_DIR" | grep snapfall-kwin
		for path in / /Scripting; do
			gdbus introspect --session -d org.kde.KWin -o $path | grep -E 'node (Script)?[0-9]'
		done`
	u.eventually(func() error {
		if left, _ := u.tryRun("sh", "-c", leftovers); left != "" {
			return fmt.Errorf("these are left: %s", left)
		}
		return nil
	})
}
