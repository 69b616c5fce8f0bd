package desktops

import (
	"bytes"
	"strings"
)

// shootWhileKWinFades is for Plasma 5.27, the only KWin that has effects here. It slows them so much that the fading
// of the preview's surface outlasts the screenshot that takes it away.
func (u *user) shootWhileKWinFades() {
	const setSpeed = `kwriteconfig5 --file kdeglobals --group KDE --key AnimationDurationFactor "$0"
		call() { gdbus call --session -d org.kde.KWin "$@"; }
		call -o /KWin -m org.kde.KWin.reconfigure
		call -o /Effects -m org.kde.kwin.Effects.unloadEffect kwin4_effect_scale
		call -o /Effects -m org.kde.kwin.Effects.loadEffect kwin4_effect_scale`
	const activeEffects = "gdbus call --session -d org.kde.KWin -o /Effects " +
		"-m org.freedesktop.DBus.Properties.Get org.kde.kwin.Effects activeEffects"
	defer u.setting("preview_seconds", "600")()
	u.run("sh", "-c", setSpeed, "100")
	defer u.run("sh", "-c", setSpeed, "1")

	// This has the preview's corner, without the panel.
	corner := []string{"region", "800x300+0+440"}
	clean := u.shoot(corner...)
	landings := strings.Count(u.log(), "landed")
	u.saveShot("region", "400x250+500+100")
	defer u.run("snapfall", "quit")
	u.await("the preview", func() bool { return strings.Count(u.log(), "landed") > landings })
	shot := u.shoot(corner...)
	if !bytes.Equal(shot.Pix, clean.Pix) {
		u.t.Error("the preview is in the screenshot")
	}
	if !strings.Contains(u.run("sh", "-c", activeEffects), "scale") {
		u.t.Error("KWin is fading nothing, so that proves nothing")
	}
}
