package desktops

import (
	"image"
	"os"
	"strings"
	"time"

	"snapfall/internal/testdesk/realdesk"
)

// desktop is what a user knows of a desktop.
type desktop struct {
	realdesk.Desktop
	// clock is the part of the screen that changes by itself.
	clock image.Rectangle
	// awaitReady returns once the desktop takes input, and shows nothing but itself.
	awaitReady func(u *user)
	// startFromMenu starts Snapfall.
	startFromMenu func(u *user)
	hasTrayMenu   bool

	// holder is who has Print at first.
	holder string
	// ownKeys are Snapfall's keys once it has Print, and otherKeys those while the holder has it.
	ownKeys, otherKeys []string
	// shortcuts is a script that prints the desktop's shortcuts, and takeBack one that gives Print to the holder.
	shortcuts, takeBack string
	// useTool presses Print, and returns once the holder has answered and has been sent away again.
	useTool func(u *user)

	// The rest is for X11. backdrop is the class of the window that shows the wallpaper.
	backdrop string
	// These are nil or empty if the desktop cannot do it. doubleScale is a script.
	stopCompositing func(u *user)
	leaveActivity   func(u *user) (comeBack func())
	doubleScale     string
}

var (
	x11Keys     = []string{"Print", "Shift+Print", "Alt+Print"}
	waylandKeys = []string{"Print", "Shift+Print"}
	noKeys      = []string{"off", "off"}
)

// search starts Snapfall from a menu that a key opens, and in which one types.
func search(key string) func(u *user) {
	return func(u *user) {
		u.openWith(key)
		u.xdo("type --delay 60 snapf")
		typed := time.Now()
		u.await("the menu to find Snapfall", func() bool {
			// A busy Wayland program can see a key's release late, and repeat the letter.
			if time.Since(typed) > answerTime {
				u.xdo("key ctrl+a type --delay 60 snapf")
				typed = time.Now()
			}
			// The first letter may lie against the icon, and be lost to the reader.
			hasName := func(picture *image.RGBA) bool { return strings.Contains(u.read(picture).String(), "napfall") }
			// A still screen that is misread would be misread every time, so its left half gets a second reading.
			shown := u.stillScreen()
			left := image.Rect(0, 0, shown.Rect.Dx()/2, shown.Rect.Dy())
			return hasName(shown) || hasName(shown.SubImage(left).(*image.RGBA))
		})
		u.step("menu")
		u.xdo("key Return")
	}
}

// openWith presses a key until something opens. A desktop that has just started may not listen yet.
func (u *user) openWith(key string) {
	u.t.Helper()
	before := u.stillScreen()
	u.await("the menu", func() bool {
		u.xdo("key %s", key)
		return u.changesWithin(before)
	})
	u.stillScreen()
}

// toolWithWindow waits for a screenshot tool to show its window, and ends it. The box has its own list of processes.
func toolWithWindow(name string) func(u *user) {
	return func(u *user) {
		before := u.stillScreen()
		u.xdo("key Print")
		var pids string
		u.await("the window of "+name, func() bool {
			pids, _ = u.tryRun("pgrep", "--full", "^(/usr/bin/)?"+name)
			return pids != "" && u.difference(u.stillScreen(), before).Overlaps(middle)
		})
		u.step(name)
		u.tryRun("kill", strings.Fields(pids)...)
		u.await("its window to go", func() bool { return !u.difference(u.stillScreen(), before).Overlaps(middle) })
	}
}

func (u *user) awaitName(name string) {
	u.t.Helper()
	u.run("gdbus", "wait", "--session", "--timeout", "90", name)
}

func gnome() desktop {
	const inOverview = "gdbus call --session -d org.gnome.Shell -o /org/gnome/Shell " +
		"-m org.freedesktop.DBus.Properties.Get org.gnome.Shell OverviewActive"
	const ownShortcut = "org.gnome.settings-daemon.plugins.media-keys.custom-keybinding:" +
		"/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/snapfall-screen/"
	return desktop{
		Desktop: realdesk.Desktop{Session: "gnome", Layer: "gnome"},
		clock:   image.Rect(540, 0, 740, 32),
		awaitReady: func(u *user) {
			u.awaitName("org.gnome.SettingsDaemon.MediaKeys")
			u.awaitText("Type to search")
			u.await("the overview to close", func() bool {
				u.xdo("key Escape")
				u.stillScreen()
				return strings.Contains(u.run("sh", "-c", inOverview), "false")
			})
		},
		startFromMenu: search("Super_L"),
		holder:        "GNOME's screenshot tool",
		ownKeys:       waylandKeys,
		otherKeys:     noKeys,
		shortcuts: "dconf dump /org/gnome/shell/keybindings/; " +
			"dconf dump /org/gnome/settings-daemon/plugins/media-keys/",
		// GNOME Settings first turns off the shortcut that has the key. If both kept it, either might answer.
		takeBack: "gsettings set " + ownShortcut + ` binding "''" && snapfall status && ` +
			"gsettings reset org.gnome.shell.keybindings show-screenshot-ui",
		useTool: func(u *user) {
			u.xdo("key Print")
			u.awaitText("Selection")
			u.xdo("key Escape")
			u.awaitGone("Selection")
		},
	}
}

func plasma(session string) desktop {
	const call = "gdbus call --session -d org.kde.kglobalaccel -o /kglobalaccel -m org.kde.KGlobalAccel."
	const spectacle = `"['org.kde.spectacle.desktop', '_launch', '', '']"`
	d := desktop{
		Desktop: realdesk.Desktop{Session: session, Layer: "plasma"},
		clock:   image.Rect(900, 740, 1280, 800),
		awaitReady: func(u *user) {
			u.awaitName("org.kde.plasmashell")
			u.awaitName("org.kde.StatusNotifierWatcher")
			u.awaitPanel(image.Pt(640, 770), true)
		},
		startFromMenu: search("alt+F1"),
		hasTrayMenu:   true,
		holder:        "Spectacle",
		ownKeys:       x11Keys,
		otherKeys:     []string{"off", "off", "off"},
		shortcuts: "for action in _launch FullScreenScreenShot ActiveWindowScreenShot; do " +
			call + `shortcut "['org.kde.spectacle.desktop', '$action', '', '']" | grep -o '[0-9]*' | sort; done; ` +
			call + `allActionsForComponent "['app.snapfall.Snapfall', '', '', '']"`,
		// System Settings reassigns a key in two steps. Snapfall may look in between, and here is made to.
		takeBack: call + `setForeignShortcut "['app.snapfall.Snapfall', 'screen', '', '']" '@ai []'; ` +
			"snapfall status; " + call + "setForeignShortcut " + spectacle + " '[16777225]'",
		useTool: reachesSpectacle,
	}
	if session == "plasma_x11" {
		d.useTool = toolWithWindow("spectacle")
		d.otherKeys = []string{"Ctrl+Print", "Ctrl+Super+Shift+Print", "Alt+Print"}
		d.backdrop = "plasmashell"
		d.stopCompositing = func(u *user) { u.xdo("key alt+shift+F12") }
		d.leaveActivity = leavePlasmaActivity
	}
	return d
}

func leavePlasmaActivity(u *user) (comeBack func()) {
	call := func(args ...string) string {
		return u.run("qdbus6", append([]string{"org.kde.ActivityManager", "/ActivityManager/Activities"}, args...)...)
	}
	first := call("CurrentActivity")
	call("SetCurrentActivity", call("AddActivity", "Second"))
	return func() { call("SetCurrentActivity", first) }
}

// reachesSpectacle checks that KDE sends the key to Spectacle, which cannot run on Wayland without a graphics device.
func reachesSpectacle(u *user) {
	const monitor = "echo $$ >/tmp/monitor; exec gdbus monitor --session --dest org.kde.kglobalaccel >signals.txt"
	awaitSignal := func(words string) {
		u.await(words, func() bool {
			signals, _ := os.ReadFile(u.UserPath("signals.txt"))
			return strings.Contains(string(signals), words)
		})
	}
	_, err := u.Launch(u.Inside("sh", "-c", monitor))
	u.check(err)
	awaitSignal("is owned by")
	u.xdo("key Print")
	awaitSignal("('org.kde.spectacle.desktop', '_launch'")
	u.run("sh", "-c", "kill $(cat /tmp/monitor); rm signals.txt")
}

func xfce() desktop {
	const query = "xfconf-query -c xfce4-keyboard-shortcuts "
	return desktop{
		Desktop: realdesk.Desktop{Session: "xfce", Layer: "xfce"},
		clock:   image.Rect(900, 0, 1280, 28),
		awaitReady: func(u *user) {
			u.awaitText("Applications")
			u.awaitText("File System")
		},
		startFromMenu: search("alt+F3"),
		hasTrayMenu:   true,
		holder:        "Xfce's screenshot tool",
		ownKeys:       x11Keys,
		otherKeys:     []string{"Ctrl+Super+Print", "Ctrl+Super+Shift+Print", "Ctrl+Super+Alt+Print"},
		shortcuts:     query + "-p /commands/custom -l -v",
		takeBack:      query + "-p /commands/custom/Print -n -t string -s xfce4-screenshooter",
		useTool:       toolWithWindow("xfce4-screenshooter"),

		backdrop: "xfdesktop",
		stopCompositing: func(u *user) {
			u.run("xfconf-query", "-c", "xfwm4", "-p", "/general/use_compositing", "-s", "false")
		},
		doubleScale: "xfconf-query -c xsettings -p /Gdk/WindowScalingFactor -n -t int -s 2",
	}
}

func cinnamon() desktop {
	return desktop{
		Desktop: realdesk.Desktop{Session: "cinnamon", Layer: "cinnamon"},
		clock:   image.Rect(900, 760, 1280, 800),
		awaitReady: func(u *user) {
			u.awaitName("org.Cinnamon")
			u.await("the wallpaper", func() bool { return u.readScreen().RGBAAt(640, 400).B > 100 })
			u.awaitPanel(image.Pt(640, 780), false)
		},
		startFromMenu: search("Super_L"),
		hasTrayMenu:   true,
		holder:        "Cinnamon's screenshot tool",
		ownKeys:       x11Keys,
		otherKeys:     []string{"Ctrl+Super+Print", "Ctrl+Super+Shift+Print", "Ctrl+Super+Alt+Print"},
		shortcuts:     "dconf dump /org/cinnamon/desktop/keybindings/",
		takeBack:      "gsettings reset org.cinnamon.desktop.keybindings.media-keys screenshot",
		useTool: func(u *user) {
			u.xdo("key Print")
			u.removeToolsFile()
		},
		backdrop: "nemo-desktop",
	}
}

func mate() desktop {
	return desktop{
		Desktop: realdesk.Desktop{Session: "mate", Layer: "mate"},
		clock:   image.Rect(900, 0, 1280, 28),
		awaitReady: func(u *user) {
			u.awaitText("Places")
			u.awaitText("Trash")
		},
		startFromMenu: func(u *user) {
			u.clickAt(image.Pt(70, 12))
			u.click("Accessories")
			u.click("Snapfall")
		},
		hasTrayMenu: true,
		holder:      "MATE's screenshot tool",
		ownKeys:     x11Keys,
		otherKeys:   []string{"Ctrl+Super+Print", "Shift+Print", "Ctrl+Super+Alt+Print"},
		shortcuts:   "dconf dump /org/mate/marco/global-keybindings/",
		takeBack:    "gsettings reset org.mate.Marco.global-keybindings run-command-screenshot",
		useTool:     toolWithWindow("mate-screenshot"),

		backdrop: "caja",
		stopCompositing: func(u *user) {
			u.run("gsettings", "set", "org.mate.Marco.general", "compositing-manager", "false")
		},
		doubleScale: "gsettings set org.mate.interface window-scaling-factor 2",
	}
}

func sway() desktop {
	return desktop{
		Desktop:       realdesk.Desktop{Session: "sway", Layer: "sway"},
		clock:         image.Rect(900, 0, 1280, 28),
		awaitReady:    func(u *user) { u.awaitPanel(image.Pt(640, 10), false) },
		startFromMenu: launcher("super+d"),
		holder:        "grim",
		ownKeys:       x11Keys,
		otherKeys:     []string{"off", "off", "off"},
	}
}

func i3() desktop {
	return desktop{
		Desktop:       realdesk.Desktop{Session: "i3", Layer: "i3"},
		clock:         image.Rect(100, 776, 1280, 800),
		awaitReady:    func(u *user) { u.awaitPanel(image.Pt(200, 790), false) },
		startFromMenu: launcher("alt+d"),
		hasTrayMenu:   true,
		ownKeys:       x11Keys,
	}
}

// launcher starts Snapfall from dmenu or its like.
func launcher(key string) func(u *user) {
	return func(u *user) {
		u.openWith(key)
		u.xdo("type --delay 60 snapfall")
		u.xdo("key Return")
	}
}
