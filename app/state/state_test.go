package state

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// newDir returns a state folder that does not exist yet.
func newDir(t *testing.T) Dir { return Dir(filepath.Join(t.TempDir(), "state")) }

// blockedDir returns a state folder that cannot be made, since a file is in its place.
func blockedDir(t *testing.T) Dir {
	dir := newDir(t)
	writeFile(t, string(dir), "")
	return dir
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestOnlyTheOwnerCanReadTheFolder(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits")
	}
	for name, write := range map[string]func(Dir){
		"memory.json":  Dir.FinishSetup,
		"snapfall.log": func(d Dir) { d.Logger().Info("started") },
	} {
		dir := newDir(t)
		write(dir)
		for _, path := range []string{string(dir), dir.path(name)} {
			info, err := os.Stat(path)
			if err != nil {
				t.Fatal(err)
			}
			if info.Mode().Perm()&0o077 != 0 {
				t.Errorf("%s has the mode %v", path, info.Mode())
			}
		}
	}
}

func TestRescueFoldersStartWithTheStateFolder(t *testing.T) {
	dir := newDir(t)
	runtimeDir := t.TempDir()
	t.Setenv("XDG_RUNTIME_DIR", runtimeDir)
	folders := dir.RescueFolders()
	if len(folders) != 3 {
		t.Fatalf("got %q", folders)
	}
	inState := folders[0] == filepath.Join(string(dir), "rescued")
	inTemp := strings.HasPrefix(folders[1], filepath.Join(os.TempDir(), "snapfall-rescued-"))
	inRuntime := folders[2] == filepath.Join(runtimeDir, "snapfall", "rescued")
	if !inState || !inTemp || !inRuntime {
		t.Errorf("got %q", folders)
	}

	for _, unusable := range []string{"", "relative"} {
		t.Setenv("XDG_RUNTIME_DIR", unusable)
		if got := dir.RescueFolders(); !slices.Equal(got, folders[:2]) {
			t.Errorf("with XDG_RUNTIME_DIR=%q, got %q", unusable, got)
		}
	}
}
