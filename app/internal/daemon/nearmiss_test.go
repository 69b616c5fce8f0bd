package daemon

import (
	"context"
	"strings"
	"testing"

	"snapfall/capture"
)

func TestOnlyAMisspeltProtectedNameIsReportedAndOnlyOnce(t *testing.T) {
	windows := capture.Windows{{Class: "KeePassXC"}}
	for name, want := range map[string]int{"KeePasXC": 1, "KeePassXC": 0, "Thunderbird": 0} {
		var notices []string
		check := &nearMissCheck{
			settings: settingsWith(t, "[privacy]\nprotected = ['"+name+"']\n"),
			windows:  func(context.Context) (capture.Windows, error) { return windows, nil },
			notify:   func(_, body string) { notices = append(notices, body) },
		}
		check.run(t.Context())
		check.run(t.Context())
		if len(notices) != want || want > 0 && !strings.Contains(notices[0], "KeePassXC") {
			t.Errorf("for %s, the notices are %q", name, notices)
		}
	}
}

func TestWithoutProtectedNamesNoWindowsAreListed(t *testing.T) {
	check := &nearMissCheck{
		settings: settingsWith(t, ""),
		windows: func(context.Context) (capture.Windows, error) {
			t.Error("the windows were listed")
			return nil, nil
		},
	}
	check.run(t.Context())
}
