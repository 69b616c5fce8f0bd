//go:build unix

package atomicfile

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestLockWaitsForItsHolderButNotForEver(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		defer LockFolder(dir)()
		began := time.Now()
		LockFolder(dir)()
		if waited := time.Since(began); waited < time.Second || waited > 6*time.Second {
			t.Errorf("it waited %v", waited)
		}
	})
}
