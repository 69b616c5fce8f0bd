package e2e

import (
	"os"
	"path/filepath"
	"testing"
)

// failOnRaceReports returns an environment variable that makes each process of a -race build write its reports to
// a file. That includes a background process and its helpers, whose output no test reads. Call it before
// starting the desktop, so that the files are read after the desktop's processes have ended.
func failOnRaceReports(t *testing.T) (variable string) {
	t.Helper()
	prefix := filepath.Join(t.TempDir(), "race")
	t.Cleanup(func() {
		reports, _ := filepath.Glob(prefix + ".*") // the pattern is valid
		for _, path := range reports {
			report, _ := os.ReadFile(path) // that it exists is enough to fail
			t.Errorf("the race detector reports:\n%s", report)
		}
	})
	// By default each process sleeps for a second before it exits.
	return `GORACE=atexit_sleep_ms=0 log_path="` + prefix + `"`
}
