package dirwatch

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func touch(t *testing.T, path string) {
	t.Helper()
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
}

func await(t *testing.T, what string, done <-chan struct{}) {
	t.Helper()
	select {
	case <-done:
	case <-time.After(20 * time.Second):
		t.Fatalf("timed out waiting for %s", what)
	}
}

func TestFiresOnlyForMatchingPaths(t *testing.T) {
	dir := t.TempDir()
	asked := make(chan struct{}, 100)
	w := New(func(path string) bool {
		asked <- struct{}{}
		return path == filepath.Join(dir, "a")
	})
	defer w.Close()
	w.AddAbove(filepath.Join(dir, "a", "b", "c"))
	for _, other := range []string{"x", "y"} {
		touch(t, filepath.Join(dir, other))
		await(t, "the event", asked)
	}
	select {
	case <-w.Changed():
		t.Fatal("it fired for another file")
	default:
	}
	touch(t, filepath.Join(dir, "a"))
	await(t, "the watch to fire", w.Changed())
}

func TestUnreadChangesDoNotBlockAddOrClose(t *testing.T) {
	dir := t.TempDir()
	other := t.TempDir()
	w := New(func(string) bool { return true })
	w.Add(dir)
	for i := range 200 {
		touch(t, filepath.Join(dir, fmt.Sprint(i)))
	}
	done := make(chan struct{})
	go func() {
		w.Add(other)
		w.Close()
		close(done)
	}()
	await(t, "another folder to be added", done)
}
