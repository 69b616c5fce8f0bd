// Package webpage renders HTML with Chromium, so that tests and the benchmark can read text as a browser draws it.
package webpage

import (
	"context"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/picture"
)

// Render returns a screenshot of a page in a window of the given size, in CSS pixels. The browser has no network.
func Render(ctx context.Context, html string, size image.Point, scale float64) (picture.Frame, error) {
	dir, err := os.MkdirTemp("", "snapfall-page")
	if err != nil {
		return picture.Frame{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	page := filepath.Join(dir, "page.html")
	if err := os.WriteFile(page, []byte(`<!doctype html><meta charset="utf-8">`+html), 0o600); err != nil {
		return picture.Frame{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	shot := filepath.Join(dir, "page.png")
	cmd := exec.CommandContext(ctx, "unshare", "--map-root-user", "--net",
		"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--hide-scrollbars", "--no-first-run",
		"--password-store=basic", "--user-data-dir="+dir, "--screenshot="+shot,
		fmt.Sprintf("--window-size=%d,%d", size.X, size.Y), fmt.Sprint("--force-device-scale-factor=", scale), page)
	cmd.Env = []string{"HOME=" + dir, "TMPDIR=" + dir, "PATH=" + os.Getenv("PATH")}
	cmd.WaitDelay = time.Second
	if output, err := cmd.CombinedOutput(); err != nil {
		return picture.Frame{}, fmt.Errorf("chromium: %w: %s", err, output)
	}
	return imagefile.Open(shot)
}
