package desktops

import (
	"fmt"
	"strings"

	"snapfall/app/doctor"
)

func (u *user) shortcuts() string { return u.run("sh", "-c", u.desktop.shortcuts) }

func (u *user) expectShortcuts(want string) {
	u.t.Helper()
	if got := u.shortcuts(); got != want {
		u.t.Errorf("the desktop's shortcuts were\n%s\nand are\n%s", want, got)
	}
}

// expectToolAnswers presses Print for the desktop's own tool.
func (u *user) expectToolAnswers() {
	u.t.Helper()
	u.awaitNoPreview()
	u.stillScreen()
	u.desktop.useTool(u)
	u.expectNoNewFile()
}

func (u *user) givePrintBack(original string) {
	u.run("snapfall", "settings")
	u.click("Shortcuts")
	u.click("Give Print back")
	u.awaitText("Use Print for Snapfall")
	u.xdo("key ctrl+w")
	u.awaitGone("Use Print for Snapfall")
	u.expectShortcuts(original)
	u.awaitKeys(u.desktop.otherKeys...)
	u.expectToolAnswers()
}

func (u *user) handOverInAnyOrder(original string) {
	take := "--take-print"
	// On Wayland, Snapfall has no key until one is set up.
	if u.desktop.otherKeys[0] == "off" {
		take = "--set-up-keys"
	}
	for _, flag := range []string{"--restore-print", take, "--take-print", "--restore-print", "--restore-print"} {
		u.run("snapfall", "doctor", flag)
	}
	u.expectShortcuts(original)
	u.run("snapfall", "doctor", take)
	u.awaitKeys(u.desktop.ownKeys...)
	u.expectPrintTakesOneShot()
}

func (u *user) expectPrintTakesOneShot() {
	u.t.Helper()
	u.xdo("key Print")
	u.nextFile()
	u.awaitPreviewPassed()
	u.expectNoNewFile()
}

// losePrint changes the desktop's shortcut as its settings window does.
func (u *user) losePrint() {
	const notice = "The desktop took back a shortcut"
	u.run("sh", "-c", u.desktop.takeBack)
	// Nothing asks Snapfall meanwhile, so it has noticed by itself.
	u.await("the notice", func() bool { return strings.Contains(u.log(), notice) })
	u.step("taken back")
	u.eventually(func() error {
		status, err := u.status()
		if err == nil &&
			(status.Hotkeys[0].Label() == "Print" || !strings.Contains(status.Hotkeys[0].Problem, u.desktop.holder)) {
			return fmt.Errorf("the status has %+v", status.Hotkeys[0])
		}
		return err
	})
	u.expectFinding("print", doctor.Warning, u.desktop.holder)
	u.expectToolAnswers()

	u.run("snapfall", "doctor", "--take-print")
	u.awaitKeys(u.desktop.ownKeys...)
	u.expectPrintTakesOneShot()
}
