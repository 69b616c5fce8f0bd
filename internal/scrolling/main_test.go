package scrolling

import (
	"flag"
	"os"
	"testing"
)

// TestMain makes the property tests few and repeatable, since each plays a whole capture. RAPID_CHECKS and RAPID_SEED
// ask for others.
func TestMain(m *testing.M) {
	for _, setting := range []struct{ variable, flag, value string }{
		{"RAPID_CHECKS", "rapid.checks", "6"},
		{"RAPID_SEED", "rapid.seed", "1"},
	} {
		if os.Getenv(setting.variable) != "" {
			continue
		}
		if err := flag.Set(setting.flag, setting.value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}
