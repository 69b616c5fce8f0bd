package shortcuts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"snapfall/internal/desktop/hotkey"
)

// patience is how long one of the desktop's programs or services may take.
const patience = 4 * time.Second

// Current returns the desktop of this session.
func Current() Desktop {
	known := map[string]Desktop{"gnome": GNOME, "kde": KDE, "xfce": Xfce, "sway": Sway, "hyprland": Hyprland}
	for name := range strings.SplitSeq(strings.ToLower(os.Getenv("XDG_CURRENT_DESKTOP")), ":") {
		if desktop, ok := known[name]; ok {
			return desktop
		}
	}
	// Started from a console, sway does not name itself.
	if os.Getenv("SWAYSOCK") != "" {
		return Sway
	}
	return Other
}

// Holders names the desktop's shortcuts that have Print, Shift+Print or Alt+Print.
func (d Desktop) Holders(ctx context.Context) ([]string, error) {
	found, err := d.holders(ctx)
	return found.changes().Taken, err
}

func (d Desktop) holders(ctx context.Context) (found record, err error) {
	switch d {
	case GNOME:
		found.GNOME, err = gnomeHolders(ctx)
	case KDE:
		found.KDE, err = kdeHolders(ctx)
	case Xfce:
		found.Xfce, err = xfceHolders(ctx)
	default:
		err = ErrCannotTake
	}
	return found, err
}

// isPrint reports whether an accelerator is one of our default keys.
func isPrint(accelerator string) bool {
	c := hotkey.ParseAccelerator(accelerator)
	return c.Key == hotkey.Print && (c.Mods == 0 || c.Mods == hotkey.Shift || c.Mods == hotkey.Alt)
}

// run returns what one of the desktop's programs prints.
func run(ctx context.Context, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	// In another locale, GLib turns what is not ASCII into question marks.
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	cmd.Stderr, cmd.WaitDelay = &complaints, time.Second/4
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("the program %s is missing; install it", program)
	case ctx.Err() != nil:
		return "", fmt.Errorf("%s gave no answer; check that the session bus works", program)
	case err != nil:
		complaint, _, _ := strings.Cut(strings.TrimSpace(complaints.String()), "\n")
		return "", fmt.Errorf("%s failed (%w) and said %q; run this inside the desktop's session", program, err, complaint)
	}
	return strings.TrimSuffix(string(out), "\n"), nil
}
