package launch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestRunReturnsOutputAndFailure(t *testing.T) {
	dir := t.TempDir()
	output, err := New().Run(t.Context(), []string{"cmd", "/c", "echo", "{path}"}, dir)
	if err != nil || !strings.Contains(output, dir) {
		t.Errorf("got %q and %v", output, err)
	}
	_, err = New().Run(t.Context(), []string{"cmd", "/c", "echo sorry 1>&2 & exit 7"}, dir)
	if err == nil || !strings.HasSuffix(err.Error(), "7): sorry") {
		t.Errorf("got %v", err)
	}
}

func TestRunStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer cancel()
	_, err := New().Run(ctx, []string{"cmd", "/c", "for /l %i in (1,1,2000000000) do @rem"}, t.TempDir())
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestNoNameReachesABatchFileAsACommand(t *testing.T) {
	script := filepath.Join(t.TempDir(), "upload.bat")
	picture := filepath.Join(t.TempDir(), "a&b.png")
	err := errors.Join(os.WriteFile(script, []byte("@echo ran"), 0o700), os.WriteFile(picture, nil, 0o600))
	if err != nil {
		t.Fatal(err)
	}
	output, err := New().Run(t.Context(), []string{script, "{path}"}, picture)
	if output != "" || err == nil || !strings.Contains(err.Error(), "batch file") {
		t.Errorf("got %q and %v", output, err)
	}
}
