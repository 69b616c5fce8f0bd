package wayland

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Locked reports whether a screen locker runs in this session. Those of wlroots
// desktops tell neither logind nor other clients, and run only while they lock.
func (Screen) Locked(context.Context) (bool, error) {
	entries, err := os.ReadDir("/proc")
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		name := entry.Name()
		return name[0] >= '0' && name[0] <= '9' && isOurLocker(filepath.Join("/proc", name))
	}), err
}

func isOurLocker(process string) bool {
	info, err := os.Stat(process)
	if err != nil || int(info.Sys().(*syscall.Stat_t).Uid) != os.Getuid() {
		return false
	}
	name, _ := os.ReadFile(filepath.Join(process, "comm"))
	if !slices.Contains([]string{"swaylock", "hyprlock", "waylock", "gtklock"}, strings.TrimSpace(string(name))) {
		return false
	}
	if stat, err := os.ReadFile(filepath.Join(process, "stat")); err != nil || strings.Contains(string(stat), ") Z ") {
		return false
	}
	// The user may have a second session. A locker that hides which it is in counts as ours.
	environment, _ := os.ReadFile(filepath.Join(process, "environ"))
	return !slices.ContainsFunc(strings.Split(string(environment), "\x00"), func(entry string) bool {
		variable, value, _ := strings.Cut(entry, "=")
		ours := os.Getenv(variable)
		return (variable == "WAYLAND_DISPLAY" || variable == "XDG_RUNTIME_DIR") && ours != "" && filepath.Base(value) != filepath.Base(ours)
	})
}
