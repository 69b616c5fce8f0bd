package settings

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestWatchSeesAFileAppearInANewFolderAndChangeBehindALink(t *testing.T) {
	dir, seen := t.TempDir(), make(chan string, 100)
	f, target := File(filepath.Join(dir, "a", "b", "config.toml")), filepath.Join(t.TempDir(), "kept.toml")
	go f.Watch(t.Context(), func() { text, _ := os.ReadFile(string(f)); seen <- string(text) })
	// Each change is made again until it is seen, since the watch may not have begun.
	for _, step := range []struct {
		text   string
		change func() error
	}{
		{"one", func() error {
			return errors.Join(os.RemoveAll(filepath.Join(dir, "a")), os.WriteFile(target, []byte("one"), 0o600), os.MkdirAll(filepath.Dir(string(f)), 0o700), os.Symlink(target, string(f)))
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
