package desktops

import (
	"image"
	"slices"
	"strings"
)

// keepsKeys reports whether Snapfall gets its keys only through the desktop's own shortcuts.
func (d desktop) keepsKeys() bool { return d.otherKeys[0] == "off" }

// useOwnKeys starts with Snapfall's other keys set up, and leaves the desktop's shortcuts as it found them.
func (u *user) useOwnKeys() {
	const config = ".config/snapfall/config.toml"
	before := u.shortcuts()
	awaitOwnKeys := func(keys ...string) { u.awaitKeys(slices.Concat(u.desktop.ownKeys, keys)...) }

	warning := u.run("snapfall", "config", "set", "keys.Ctrl+F11", "region 300x200+700+150")
	if !strings.Contains(warning, "--set-up-keys") {
		u.t.Errorf("config set says %q", warning)
	}
	// Both desktops switch windows with it.
	warning = u.run("snapfall", "config", "set", "keys.Alt+Tab", "history")
	if !strings.Contains(warning, "is used by") {
		u.t.Errorf("config set says %q", warning)
	}
	u.expectShortcuts(before)
	u.run("snapfall", "doctor", "--set-up-keys")
	awaitOwnKeys("Ctrl+F11", "off")
	u.run("snapfall", "config", "set", "keys.Alt+Tab", "")
	u.xdo("keydown ctrl keydown F11 sleep 1.5 keyup F11 keyup ctrl")
	if got := u.nextFile().Rect.Size(); got != image.Pt(300, 200) {
		u.t.Errorf("the key took %v", got)
	}
	u.awaitNoPreview()
	u.expectNoNewFile()

	u.editFile(config, func(text string) string {
		return strings.Replace(text, `"region", "300x200+700+150"`, `"config", "set", "quality", "42"`, 1)
	})
	u.xdo("key ctrl+F11")
	u.await("the changed command", func() bool { return u.run("snapfall", "config", "get", "quality") == "42" })

	u.editFile(config, func(text string) string { return strings.Replace(text, `"Ctrl+F11"`, `# "Ctrl+F11"`, 1) })
	u.await("the key to be released", func() bool { return u.shortcuts() == before })
	awaitOwnKeys()
}
