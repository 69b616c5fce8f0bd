package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestRewriteReplacesAFileOnlyIfItSucceeds(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "film")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, failure := range []error{errors.New("it does not play"), nil} {
		err := Journal(t.TempDir()).Rewrite(path, func(temp string) error {
			return errors.Join(os.WriteFile(temp, []byte("new"), 0o600), failure)
		})
		data, _ := os.ReadFile(path)
		files, _ := os.ReadDir(dir)
		if !errors.Is(err, failure) || (string(data) == "new") != (failure == nil) || len(files) != 1 {
			t.Errorf("after %v, the file holds %q, beside %v", err, data, files)
		}
	}
}
