package launch

import (
	"cmp"
	"io"
	"os"
	"strings"
	"syscall"
)

const maxKeyFile = 1 << 20

// group holds the still escaped values under one heading of a desktop entry or a mimeapps.list.
type group map[string]string

// readHead returns the first bytes of a file, and none if it is missing or is a pipe that nobody writes to.
func readHead(path string, limit int64) string {
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return ""
	}
	defer file.Close()
	data, _ := io.ReadAll(io.LimitReader(file, limit))
	return string(data)
}

func readKeyFile(path string) map[string]group { return parseKeyFile(readHead(path, maxKeyFile)) }

func parseKeyFile(text string) map[string]group {
	groups := map[string]group{}
	current := group{}
	for line := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		line = strings.Trim(line, " \t\r\n")
		if strings.HasPrefix(line, "[") && strings.HasSuffix(line, "]") {
			name := line[1 : len(line)-1]
			if groups[name] == nil {
				groups[name] = group{}
			}
			current = groups[name]
		} else if key, value, ok := strings.Cut(line, "="); ok && line[0] != '#' {
			current[strings.TrimRight(key, " \t")] = strings.TrimLeft(value, " \t")
		}
	}
	return groups
}

func (g group) text(key string) string {
	if !strings.Contains(g[key], `\`) {
		return g[key]
	}
	return strings.NewReplacer(`\s`, " ", `\n`, "\n", `\t`, "\t", `\r`, "\r", `\\`, `\`).Replace(g[key])
}

func (g group) flag(key string) bool { return g[key] == "true" || g[key] == "1" }

// list is for MIME types and desktop file IDs, which hold neither spaces nor semicolons.
func (g group) list(key string) []string { return strings.Fields(strings.ReplaceAll(g[key], ";", " ")) }

func (g group) localized(key string, locales []string) string {
	for _, locale := range locales {
		if text := g.text(key + "[" + locale + "]"); text != "" {
			return text
		}
	}
	return g.text(key)
}

// locales returns the tags that a translation may have, the best first.
func (l Launcher) locales() []string {
	locale := cmp.Or(l.getenv("LC_ALL"), l.getenv("LC_MESSAGES"), l.getenv("LANG"), "C")
	if locale == "C" || locale == "POSIX" {
		return nil
	}
	var tags []string
	preferred := strings.FieldsFunc(l.getenv("LANGUAGE"), func(r rune) bool { return r == ':' })
	for _, name := range append(preferred, locale) {
		name, modifier, hasModifier := strings.Cut(name, "@")
		name, _, _ = strings.Cut(name, ".")
		language, _, _ := strings.Cut(name, "_")
		for _, tag := range []string{name, language} {
			if hasModifier {
				tags = append(tags, tag+"@"+modifier)
			}
			tags = append(tags, tag)
		}
		// Entries are written in English, so languages after it are not wanted.
		if language == "en" {
			break
		}
	}
	return tags
}
