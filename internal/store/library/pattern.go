package library

import (
	"fmt"
	"iter"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"snapfall/internal/system/clock"
)

// Pattern makes file names: the time fields of date(1), with {title}, {app}, {width} and {height}.
// A "/" makes a subfolder.
type Pattern string

// DefaultPattern names a file after the time of capture.
const DefaultPattern Pattern = "Screenshot_%Y%m%d-%H%M%S"

// maxNameBytes leaves room for a suffix and an extension within the usual limit of 255.
const maxNameBytes = 230

var (
	placeholder  = regexp.MustCompile(`\{[^{}]*\}`)
	reservedName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)`)
)

// ParsePattern checks a pattern.
func ParsePattern(text string) (Pattern, error) {
	for _, field := range placeholder.FindAllString(text, -1) {
		if !slices.Contains([]string{"{title}", "{app}", "{width}", "{height}"}, field) {
			return "", fmt.Errorf("the pattern %q has the unknown field %s; use {title}, {app}, {width} or {height}",
				text, field)
		}
	}
	if strings.ContainsAny(placeholder.ReplaceAllString(text, ""), "{}") {
		return "", fmt.Errorf("the pattern %q has an unmatched brace", text)
	}
	_, err := formatTime(text, time.Time{})
	if err != nil {
		return "", fmt.Errorf("the pattern %q has %w", text, err)
	}
	for part := range strings.SplitSeq(text, "/") {
		if strings.Trim(part, ". ") == "" {
			return "", fmt.Errorf("the pattern %q must name a file inside the folder, such as %s", text, DefaultPattern)
		}
	}
	return Pattern(text), nil
}

// Depth is the number of subfolders that the pattern spells out.
func (p Pattern) Depth() int { return strings.Count(string(p), "/") }

// Example returns the path inside the folder that a shot would get, if that name were free.
func (p Pattern) Example(shot Shot, format Format) (string, error) {
	name, err := p.expand(shot)
	return name + format.Extension(), err
}

// expand returns a shot's path inside the folder, with slashes and without an extension.
func (p Pattern) expand(shot Shot) (string, error) {
	text := string(p)
	if _, err := ParseFormat(path.Ext(text)); err == nil {
		text = strings.TrimSuffix(text, path.Ext(text))
	}
	text, err := formatTime(text, clock.Local(shot.Taken))
	if err != nil {
		return "", fmt.Errorf("the pattern %q has %w", p, err)
	}
	// These go in last and in one pass, so that no title is read as a pattern.
	text = strings.NewReplacer(
		"{title}", sanitizeTitle(shot.Title),
		"{app}", sanitizeTitle(shot.App),
		"{width}", strconv.Itoa(shot.Frame.Rect.Dx()),
		"{height}", strconv.Itoa(shot.Frame.Rect.Dy()),
	).Replace(text)

	parts := strings.Split(text, "/")
	for i, part := range parts {
		part = strings.TrimRight(truncate(strings.Map(safeRune, part), maxNameBytes), ". ")
		if part == "" || reservedName.MatchString(part) {
			part = "_" + part
		}
		parts[i] = part
	}
	return strings.Join(parts, "/"), nil
}

// sanitizeTitle makes a window's title or class safe in a file name on every system.
func sanitizeTitle(text string) string {
	const maxBytes = 100
	text = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`<>:"/\|?*`, r) || r == unicode.ReplacementChar {
			return '_'
		}
		return controlToSpace(r)
	}, text)
	// A leading dot hides a file, and a leading dash reads as a flag.
	text = truncate(strings.TrimLeft(strings.Join(strings.Fields(text), " "), ".- "), maxBytes)
	text = strings.TrimRight(text, ". ")
	if text == "" {
		return "screen"
	}
	return text
}

func controlToSpace(r rune) rune {
	if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
		return ' '
	}
	return r
}

func truncate(text string, limit int) string {
	return strings.ToValidUTF8(text[:min(len(text), limit)], "")
}

// Numbered yields name.ext, name_2.ext and so on. An underscore sorts after the dot, so they list in that order.
func Numbered(name, extension string) iter.Seq[string] {
	return func(yield func(string) bool) {
		suffix := ""
		for n := 2; yield(name + suffix + extension); n++ {
			suffix = "_" + strconv.Itoa(n)
		}
	}
}
