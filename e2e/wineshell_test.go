package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// setNumber sets a number in the user's registry until the subtest ends.
func (w wineDesk) setNumber(key, name, value string) {
	w.t.Helper()
	w.launch(w.wine.Program("reg", "add", `HKCU\`+key, "/v", name, "/t", "REG_DWORD", "/d", value, "/f")).succeeds()
	w.t.Cleanup(func() { w.launch(w.wine.Program("reg", "delete", `HKCU\`+key, "/v", name, "/f")).succeeds() })
}

// testSilencedNotifications turns them off, since Wine has no Do Not Disturb.
func (w wineDesk) testSilencedNotifications() {
	w.setNumber(`Software\Microsoft\Windows\CurrentVersion\PushNotifications`, "ToastEnabled", "0")
	w.cli("region", "10x10+5000+5000").fails(1, "no monitor")
	w.await("our own notice", func() bool {
		return w.start("guest.exe", "shows", "Snapfall notice").result().code == 0
	})
}

// testRemoteSelector reads Wine's trace, since Wine only logs a window's display affinity.
func (w wineDesk) testRemoteSelector() {
	trace, err := os.Create(w.Path("affinity.log"))
	w.check(err)
	defer trace.Close()
	cmd := w.wine.Program(filepath.Join(w.build, "snapfall.exe"), "region", "-o", "remote.png")
	cmd.Env = append(cmd.Environ(), "WINEDEBUG=-all,fixme+win")
	cmd.Stderr = trace
	_, err = w.Launch(cmd)
	w.check(err)
	affinityIs := func(want string) func() bool {
		return func() bool {
			text, _ := os.ReadFile(trace.Name())
			calls := regexp.MustCompile(`SetWindowDisplayAffinity \(\w+, (\d+)\)`).FindAllSubmatch(text, -1)
			return len(calls) > 0 && string(calls[len(calls)-1][1]) == want
		}
	}
	const (
		none               = "0"
		excludeFromCapture = "17"
	)
	w.awaitSelector()
	w.await("a selector that remote viewers can see", affinityIs(none))
	w.xdo("key Escape")
	w.await("the closed selector to be kept out of screenshots", affinityIs(excludeFromCapture))
	w.awaitScreen(w.wallpaper)
}

func (w wineDesk) testStolenKeyboard() {
	cancelled := func() int { return strings.Count(w.log(), "status=cancelled") }
	before := cancelled()
	selecting := w.cli("region")
	w.awaitSelector()
	w.start("guest.exe", "steal").succeeds()
	w.await("Esc to reach the selector", func() bool {
		w.xdo("key Escape")
		return cancelled() > before
	})
	if got := selecting.result(); got.code != 3 {
		w.t.Errorf("it ends with %+v", got)
	}
	w.expectKeyboardBack("E")
}
