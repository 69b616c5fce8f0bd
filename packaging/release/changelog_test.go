package release

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestChangelogStartsWithThisVersion(t *testing.T) {
	if _, err := Load("../.."); err != nil {
		t.Error(err)
	}
}

func TestChangesAreReadHoweverTheyAreWrapped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		change := "A"
		wrapped := change
		for _, word := range rapid.SliceOf(rapid.StringMatching(`[a-z#.-]{1,4}`)).Draw(t, "words") {
			change += " " + word
			wrapped += rapid.SampledFrom([]string{" ", "\n  ", " \r\n  "}).Draw(t, "gap") + word
		}
		got, err := parseChangelog("# Changelog\n\n## 0.2.0 (2027-01-02)\n\n### Fixed\n\n- " + wrapped +
			"\n- Run `x`.\n\n## 0.1.0 (2026-12-21)\n\n- First.\n")
		want := []Version{
			{"0.2.0", time.Date(2027, 1, 2, 0, 0, 0, 0, time.UTC), []string{"Fixed: " + change, `Fixed: Run "x".`}},
			{"0.1.0", time.Date(2026, 12, 21, 0, 0, 0, 0, time.UTC), []string{"First."}},
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}

func TestChangelogMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"## Unreleased":                      "CHANGELOG.md:1: a version's heading",
		"## 1.0.0 (2027-02-30)":              "day out of range",
		"## 1.0.0 (2027-01-02)\n\nSome text": "CHANGELOG.md:3: a change starts",
		"## 1.0.0 (2027-01-02)\n  indented":  "CHANGELOG.md:2: a change starts",
		"## 1.0.0 (2027-01-02)\n### Fixed":   "version 1.0.0 lists no change",
	} {
		if _, err := parseChangelog(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}
