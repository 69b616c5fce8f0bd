package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestReplaceWaitsForAReader(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	reader, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	time.AfterFunc(200*time.Millisecond, func() { _ = reader.Close() })
	err = Replace(t.Context(), path, 0o600, []byte("new"))
	if got, _ := os.ReadFile(path); err != nil || string(got) != "new" {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestCreateSkipsATakenNameInALongPath(t *testing.T) {
	dir := filepath.Join(t.TempDir(), strings.Repeat("a", 150), strings.Repeat("b", 150))
	err := errors.Join(os.MkdirAll(dir, 0o700), os.WriteFile(filepath.Join(dir, "TAKEN"), nil, 0o600))
	if err != nil {
		t.Fatal(err)
	}
	path, err := Journal("").Create(t.Context(), dir, slices.Values([]string{"taken", "free"}), 0o600, []byte("new"))
	if err != nil || filepath.Base(path) != "free" {
		t.Errorf("got %s and %v", path, err)
	}
}
