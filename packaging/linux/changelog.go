package linux

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"snapfall/packaging/release"
)

// debianChangelog has Debian's form, which reads well enough anywhere.
func debianChangelog(versions []release.Version) []byte {
	var entries []string
	for _, version := range versions {
		var changes strings.Builder
		for _, change := range version.Changes {
			changes.WriteString(debianChange(change))
		}
		entries = append(entries, fmt.Sprintf("snapfall (%s) unstable; urgency=medium\n\n%s\n -- %s  %s\n",
			version.Number, &changes, maintainer, version.Date.Format(time.RFC1123Z)))
	}
	return []byte(strings.Join(entries, "\n"))
}

// debianChange wraps one item to the width that lintian asks for.
func debianChange(change string) string {
	const width = 80
	var lines []string
	line := "  *"
	for word := range strings.FieldsSeq(change) {
		if len(line)+1+len(word) > width {
			lines = append(lines, line)
			line = "   "
		}
		line += " " + word
	}
	return strings.Join(append(lines, line), "\n") + "\n"
}

// rpmChangelog has the form in which nfpm takes it.
func rpmChangelog(versions []release.Version) ([]byte, error) {
	type change struct {
		Note string `json:"note"`
	}
	type entry struct {
		Version  string    `json:"semver"`
		Date     time.Time `json:"date"`
		Packager string    `json:"packager"`
		Changes  []change  `json:"changes"`
	}
	var entries []entry
	for _, version := range versions {
		e := entry{Version: version.Number, Date: version.Date, Packager: maintainer}
		for _, note := range version.Changes {
			e.Changes = append(e.Changes, change{note})
		}
		entries = append(entries, e)
	}
	return json.Marshal(entries)
}
