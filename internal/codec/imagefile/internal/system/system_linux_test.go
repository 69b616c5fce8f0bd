package system

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestDecoderThatDiesGivesAnError(t *testing.T) {
	for _, script := range []string{"kill -SEGV $$", `echo '{"Width":9,"Height":9}'; kill -SEGV $$`, "echo nonsense"} {
		_, err := run(t.Context(), []byte("file"), "sh", "-c", script)
		if _, refused := errors.AsType[RefusedError](err); !refused || !strings.Contains(err.Error(), "crashed") {
			t.Errorf("%s gives %v", script, err)
		}
	}
}

func TestDecoderThatHangsIsEnded(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	ctx, timeUp := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() {
		_, err := run(ctx, []byte("file"), "sh", "-c", `: >"$0"; exec sleep 600`, started)
		ended <- err
	}()
	for _, err := os.Stat(started); err != nil; _, err = os.Stat(started) {
		time.Sleep(time.Millisecond)
	}
	timeUp()
	if err := <-ended; err == nil || !strings.Contains(err.Error(), "in time") {
		t.Errorf("got %v", err)
	}
}

func TestMissingLibraryIsNamed(t *testing.T) {
	// The loader stops at a file of the right name, even if it is no library.
	dir := t.TempDir()
	for _, name := range []string{"libheif.so.1", "libtiff.so.6", "libtiff.so.5"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("LD_LIBRARY_PATH", dir)
	for format, want := range map[Format]string{AVIF: "libheif1", HEIC: "libheif1", TIFF: "libtiff6"} {
		_, err := Decode(format, []byte("file"))
		_, missing := errors.AsType[*MissingError](err)
		if !missing || !strings.Contains(err.Error(), "install "+want) {
			t.Errorf("%s gives %v", format, err)
		}
	}
}
