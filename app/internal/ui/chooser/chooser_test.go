package chooser_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui/chooser"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/desktop/filedialog"
)

const replaceLabel = "Replace"

// ask opens a chooser for saving, in a folder that holds old.png.
func ask(ctx context.Context, t *testing.T, folder string) (window *uitest.Window, wait func() (string, error)) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, "old.png"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	host, manager := uitest.New(t)
	request := filedialog.Request{Folder: folder, Name: "new.png"}
	wait = uitest.Start(host, func() (string, error) { return chooser.Ask(ctx, manager, request) })
	window = host.AwaitWindow()
	window.AwaitText("old.png")
	return window, wait
}

func TestEnterChoosesTheSuggestedName(t *testing.T) {
	folder := t.TempDir()
	window, wait := ask(t.Context(), t, folder)
	window.Press(0, fyne.KeyReturn)
	if path, err := wait(); err != nil || path != filepath.Join(folder, "new.png") {
		t.Errorf("got %q, %v", path, err)
	}
	window.AwaitClosed()
}

func TestAFileThatExistsNeedsConsent(t *testing.T) {
	folder := t.TempDir()
	window, wait := ask(t.Context(), t, folder)
	window.Type("old.png")
	window.Press(0, fyne.KeyReturn)
	window.Answer(replaceLabel)
	if path, err := wait(); err != nil || path != filepath.Join(folder, "old.png") {
		t.Errorf("got %q, %v", path, err)
	}
}

func TestCancellingClosesTheChooser(t *testing.T) {
	for _, cause := range []string{"escape", "close button", "context"} {
		t.Run(cause, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			window, wait := ask(ctx, t, t.TempDir())
			switch cause {
			case "escape":
				window.Press(0, fyne.KeyEscape)
			case "close button":
				window.RequestClose()
			default:
				cancel()
			}
			if path, err := wait(); !errors.Is(err, filedialog.ErrCancelled) {
				t.Errorf("got %q, %v", path, err)
			}
			window.AwaitClosed()
		})
	}
}
