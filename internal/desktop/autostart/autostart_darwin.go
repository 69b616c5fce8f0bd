package autostart

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/adrg/xdg"

	"snapfall/internal/store/atomicfile"
)

// Enabled reports whether the LaunchAgent is there. The switch under Login Items can still overrule it.
func (e Entry) Enabled() bool {
	info, err := os.Stat(e.path())
	return err == nil && info.Mode().IsRegular()
}

// Set makes the program start at login, or not.
func (e Entry) Set(ctx context.Context, on bool) (err error) {
	if on {
		err = e.write(ctx)
	} else {
		err = removeIfExists(e.path())
	}
	if err != nil {
		return fmt.Errorf("cannot change what starts at login: %w", err)
	}
	return nil
}

func (e Entry) path() string {
	return filepath.Join(xdg.Home, "Library", "LaunchAgents", e.ID+".plist")
}

func (e Entry) write(ctx context.Context) error {
	// Gatekeeper runs a download that has not been moved from a path that will be gone.
	if strings.Contains(e.Program, "/AppTranslocation/") {
		return errors.New("macOS runs this copy from a temporary place; move it to Applications first")
	}
	agent, err := e.agent()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(e.path()), 0o755); err != nil {
		return err
	}
	return atomicfile.Replace(ctx, e.path(), 0o644, agent)
}
