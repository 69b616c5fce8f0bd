package library

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// hasModes is false where files have no permission bits.
const hasModes = runtime.GOOS != "windows"

func TestCopyBesideAFileTakesItsNameLiterallyAndReplacesNothing(t *testing.T) {
	dir := t.TempDir()
	w := newTestWorker()
	for _, c := range []struct{ original, suffix, want string }{
		{"100% {title} 图.v2.JPG", "_edited", "100% {title} 图.v2_edited.png"},
		{"100% {title} 图.v2.gif", "_edited", "100% {title} 图.v2_edited_2.png"},
		{"same.png", "", "same_2.png"},
		{"bare", "_edited", "bare_edited.png"},
		{strings.Repeat("é", 125) + ".png", "_edited", strings.Repeat("é", 111) + "_edited.png"},
	} {
		original := filepath.Join(dir, c.original)
		if err := os.WriteFile(original, []byte("mine"), 0o400); err != nil {
			t.Fatal(err)
		}
		result := <-w.Save(shotTo(Beside{Path: original, Suffix: c.suffix}))
		if result.Err != nil || result.Path != filepath.Join(dir, c.want) {
			t.Fatalf("got %+v, want %s", result, c.want)
		}
		if kept, _ := os.ReadFile(original); string(kept) != "mine" {
			t.Errorf("%s was replaced", original)
		}
		if info, _ := os.Stat(result.Path); hasModes && info.Mode().Perm() != 0o600 {
			t.Errorf("the copy of a private file has mode %v", info.Mode())
		}
	}
}

func TestFormatFollowsTheExtension(t *testing.T) {
	for path, want := range map[string]Format{
		"a.PNG":    PNG,
		"a.b.jpeg": JPEG,
		"a.Jpg":    JPEG,
		"a.webp":   WebP,
		"a.gif":    "",
		"png":      "",
		"a.png/b":  "",
	} {
		if got, ok := FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("%s gives %q, %v", path, got, ok)
		}
	}
}
