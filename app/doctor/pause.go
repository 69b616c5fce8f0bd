package doctor

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"snapfall/internal/desktop/hotkey"
)

// Pause is the path of a file that makes background processes release their hotkeys while it exists.
// Only one program can hold a key, and a desktop tries to grab it only once.
type Pause string

// maxPause ends a pause whose file was left behind by a process that was killed.
const maxPause = 20 * time.Second

// Active reports whether a pause is in effect, so that no hotkeys may be grabbed.
func (p Pause) Active() bool {
	info, err := os.Stat(string(p))
	return err == nil && time.Since(info.ModTime()).Abs() < maxPause
}

// Holds reports whether a pause is in effect.
//
// Deprecated: Use Active.
func (p Pause) Holds() bool { return p.Active() }

// whilePaused makes a change while the background process holds no keys, and returns those that it has afterwards.
func (d Doctor) whilePaused(ctx context.Context, change func() error) ([]hotkey.Binding, error) {
	// If the file cannot be written, the background process only has to be restarted afterwards.
	_ = os.MkdirAll(filepath.Dir(string(d.Pause)), 0o700)
	_ = os.WriteFile(string(d.Pause), []byte("\n"), 0o600)
	_, running := d.daemonBindings(ctx)
	err := change()
	if running && err == nil {
		// The desktop does not signal when it has applied its new settings.
		time.Sleep(time.Second / 2)
	}
	_ = os.Remove(string(d.Pause))
	if !running {
		return nil, err
	}
	bindings, _ := d.daemonBindings(ctx)
	return bindings, err
}

// daemonBindings asks the background process for its keys, which also makes it reread the settings and the pause file.
func (d Doctor) daemonBindings(ctx context.Context) (bindings []hotkey.Binding, running bool) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	status, err := d.Status(ctx)
	return status.Hotkeys, err == nil
}
