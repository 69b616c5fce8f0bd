package wayland

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Locked reports whether a screen locker runs in this session. The lockers of wlroots desktops
// notify neither logind nor other clients, but they run only while the screen is locked.
func (Desktop) Locked(context.Context) (bool, error) {
	entries, err := os.ReadDir("/proc")
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		name := entry.Name()
		isProcess := name[0] >= '0' && name[0] <= '9'
		return isProcess && isOurLocker(filepath.Join("/proc", name))
	}), err
}

// isOurLocker reports whether a folder in /proc is that of a running screen locker of this user and session.
func isOurLocker(process string) bool {
	info, err := os.Stat(process)
	if err != nil || int(info.Sys().(*syscall.Stat_t).Uid) != os.Getuid() {
		return false
	}
	name, _ := os.ReadFile(filepath.Join(process, "comm"))
	if !slices.Contains([]string{"swaylock", "hyprlock", "waylock", "gtklock"}, strings.TrimSpace(string(name))) {
		return false
	}
	stat, err := os.ReadFile(filepath.Join(process, "stat"))
	isZombie := strings.Contains(string(stat), ") Z ")
	if err != nil || isZombie {
		return false
	}
	// The user may have a second session. A locker whose environment cannot be read counts as ours.
	environment, _ := os.ReadFile(filepath.Join(process, "environ"))
	return !slices.ContainsFunc(strings.Split(string(environment), "\x00"), namesOtherSession)
}

// namesOtherSession reports whether an entry of an environment points to another compositor than ours.
func namesOtherSession(entry string) bool {
	variable, value, _ := strings.Cut(entry, "=")
	if variable != "WAYLAND_DISPLAY" && variable != "XDG_RUNTIME_DIR" {
		return false
	}
	ours := os.Getenv(variable)
	return ours != "" && filepath.Base(value) != filepath.Base(ours)
}
