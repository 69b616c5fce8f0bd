package release

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// ChangelogName is the file at the top of the repository from which every package's changelog is made.
const ChangelogName = "CHANGELOG.md"

// Version is one entry of the changelog.
type Version struct {
	Number string
	Date   time.Time
	// Changes has one line of plain text for each, which starts with the heading that it stood under.
	Changes []string
}

var versionHeading = regexp.MustCompile(`^## (\d+\.\d+\.\d+) \((.*)\)$`)

// changelogParser reads the little Markdown that the changelog uses: headings, and lists that may be wrapped.
type changelogParser struct {
	versions []Version
	// prefix is the last heading below the version's, with a colon.
	prefix string
}

// parseChangelog refuses a line that it does not know, since the packages would lose it.
func parseChangelog(text string) ([]Version, error) {
	var parser changelogParser
	for i, line := range strings.Split(text, "\n") {
		plain := strings.ReplaceAll(strings.TrimRight(line, " \r"), "`", `"`)
		if err := parser.add(plain); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", ChangelogName, i+1, err)
		}
	}
	for _, version := range parser.versions {
		if len(version.Changes) == 0 {
			return nil, fmt.Errorf("%s: version %s lists no change", ChangelogName, version.Number)
		}
	}
	return parser.versions, nil
}

func (p *changelogParser) add(line string) error {
	if strings.HasPrefix(line, "## ") {
		return p.startVersion(line)
	}
	if line == "" || len(p.versions) == 0 {
		return nil
	}
	version := &p.versions[len(p.versions)-1]
	marker, rest, _ := strings.Cut(line, " ")
	rest = strings.TrimSpace(rest)
	switch {
	case marker == "###":
		p.prefix = rest + ": "
	case marker == "-" && rest != "":
		version.Changes = append(version.Changes, p.prefix+rest)
	case marker == "" && len(version.Changes) > 0:
		version.Changes[len(version.Changes)-1] += " " + rest
	default:
		return errors.New(`a change starts with "- ", and its further lines are indented`)
	}
	return nil
}

func (p *changelogParser) startVersion(line string) error {
	const form = `a version's heading has the form "## 1.2.3 (2026-12-31)"`
	parts := versionHeading.FindStringSubmatch(line)
	if parts == nil {
		return errors.New(form)
	}
	date, err := time.Parse(time.DateOnly, parts[2])
	if err != nil {
		return fmt.Errorf("%s: %w", form, err)
	}
	p.versions = append(p.versions, Version{Number: parts[1], Date: date})
	p.prefix = ""
	return nil
}
