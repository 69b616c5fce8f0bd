package settings

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestWatchSeesAFileAppearInANewFolderAndChangeBehindALink(t *testing.T) {
	dir := t.TempDir()
	seen := make(chan string, 100)
	f := File(filepath.Join(dir, "a", "b", "config.toml"))
	target := filepath.Join(t.TempDir(), "kept.toml")
	go f.Watch(t.Context(), func() {
		text, _ := os.ReadFile(string(f))
		seen <- string(text)
	})
	// Each change is made again until it is seen, since the watch may not have begun.
	for _, step := range []struct {
		text   string
		change func() error
	}{
		{"one", func() error {
			return errors.Join(
				os.RemoveAll(filepath.Join(dir, "a")),
				os.WriteFile(target, []byte("one"), 0o600),
				os.MkdirAll(filepath.Dir(string(f)), 0o700),
				os.Symlink(target, string(f)),
			)
		}},
		{"two", func() error { return os.WriteFile(target, []byte("two"), 0o600) }},
	} {
		for got, tries := "", 0; got != step.text; {
			select {
			case got = <-seen:
			case <-time.After(100 * time.Millisecond):
				if err := step.change(); err != nil || tries == 100 {
					t.Fatalf("%q was not seen (%v)", step.text, err)
				}
				tries++
			}
		}
	}
}

func TestWatchEndsAfterManyChanges(t *testing.T) {
	f := File(filepath.Join(t.TempDir(), "config.toml"))
	ended := make(chan struct{})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		f.Watch(ctx, func() {})
		close(ended)
	}()
	for i := range 300 {
		if err := errors.Join(os.WriteFile(string(f), nil, 0o600), os.Remove(string(f))); err != nil {
			t.Fatal(err)
		}
		time.Sleep(time.Duration(i%4) * time.Millisecond)
	}
	cancel()
	select {
	case <-ended:
	case <-time.After(20 * time.Second):
		t.Fatal("the watch did not end")
	}
}
