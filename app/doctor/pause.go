package doctor

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"snapfall/internal/desktop/hotkey"
)

// Pause is the path of a file that has resident processes let go of their
// keys. Only one program can hold a key, and a desktop tries for it only once.
type Pause string

// maxPause gives the keys back if a doctor was killed.
const maxPause = 20 * time.Second

// Holds reports whether the keys are to be left alone.
func (p Pause) Holds() bool {
	info, err := os.Stat(string(p))
	return err == nil && time.Since(info.ModTime()).Abs() < maxPause
}

// whilePaused makes a change while the resident process holds no keys, and returns those that it has afterwards.
func (d Doctor) whilePaused(ctx context.Context, change func() error) ([]hotkey.Binding, error) {
	// A file that cannot be written costs only a restart of the resident process.
	_ = os.MkdirAll(filepath.Dir(string(d.Pause)), 0o700)
	_ = os.WriteFile(string(d.Pause), []byte("\n"), 0o600)
	_, running := d.residentBindings(ctx)
	err := change()
	if running && err == nil {
		// Nothing tells when the desktop has acted on its new settings.
		time.Sleep(time.Second / 2)
	}
	_ = os.Remove(string(d.Pause))
	if !running {
		return nil, err
	}
	bindings, _ := d.residentBindings(ctx)
	return bindings, err
}

// bindings also makes the resident process catch up with its files.
func (d Doctor) residentBindings(ctx context.Context) (bindings []hotkey.Binding, running bool) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	status, err := d.Status(ctx)
	return status.Hotkeys, err == nil
}
