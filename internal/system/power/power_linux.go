package power

import (
	"io/fs"
	"os"
	"path"
	"strings"
)

// OnBattery reports whether the computer runs on its battery. If that is not known, it does not.
func OnBattery() bool { return onBattery(os.DirFS("/sys/class/power_supply")) }

func onBattery(supplies fs.FS) bool {
	entries, _ := fs.ReadDir(supplies, ".") // a container may have none
	discharging := false
	for _, entry := range entries {
		property := func(name string) string {
			value, _ := fs.ReadFile(supplies, path.Join(entry.Name(), name)) // drivers leave some out
			return strings.TrimSpace(string(value))
		}
		switch kind := property("type"); {
		case property("scope") == "Device": // a mouse's battery, or a port that charges one
		case kind == "Battery" || kind == "UPS":
			discharging = discharging || property("status") == "Discharging"
		case property("online") != "0" && property("online") != "":
			// A battery above its charge limit discharges while it is plugged in.
			return false
		}
	}
	return discharging
}
