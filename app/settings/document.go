package settings

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// document is a settings file with the place of each value, so that one can be
// changed and everything else left as the user wrote it.
type document struct {
	text []byte
	// isWindows1252 is set if the file was in Windows-1252.
	isWindows1252 bool
	entries       []entry
	headings      []heading
	// ends holds, by section, where its last line ends.
	ends map[string]int
}

// span is a part of the text.
type span struct{ start, end int }

// entry is a key with its value, or lines that cannot be read.
type entry struct {
	key, section string
	line         int
	// values holds a plain value, or the items of a list.
	values []string
	isList bool
	// nested holds the texts in the lists and tables that lie inside a list.
	nested []string
	// inline is set for a key between braces, which has no line of its own.
	inline bool
	// valueErr is set if the value parses but is not what the user meant, such as a path read with escapes.
	valueErr error
	// parseErr is set if the entry cannot be read. The key is then empty unless that much could be read.
	parseErr error
	// whole is the key with its value, and name is the last part of the key.
	whole, name, value span
}

// heading is the header of a section. next is the index of the first entry after it.
type heading struct {
	name       string
	line, next int
}

var errCodePage = errors.New("its letters are neither UTF-8 nor Windows-1252; save the file as UTF-8")

// parseDocument reads one statement at a time: as TOML, or failing that leniently, or failing that
// as an entry with a parseErr. It stops after maxKeys.
func parseDocument(raw []byte) document {
	d := document{ends: map[string]int{}}
	d.text, d.isWindows1252 = decode(raw)
	lines := withLineFeeds(d.text)
	s := scanner{text: string(lines)}
	section := ""
	line := 1
	counted := 0
	for s.skipBlanksAndComments(); !s.atEnd() && len(d.entries) <= maxKeys; s.skipBlanksAndComments() {
		line += strings.Count(s.text[counted:s.pos], "\n")
		counted = s.pos
		found, ok := strictStatement(lines, s.pos, section)
		if ok {
			s.pos = found.end
		} else {
			found = s.lenientStatement(section)
		}
		if found.isHeader {
			section = normalizeKey(found.header)
			d.headings = append(d.headings, heading{name: found.header, line: line, next: len(d.entries)})
		}
		for _, e := range found.entries {
			e.section = section
			e.line = line + strings.Count(s.text[counted:e.whole.start], "\n")
			if d.isWindows1252 && slices.ContainsFunc(e.values, looksMisdecoded) {
				e.valueErr = errCodePage
			}
			d.entries = append(d.entries, e)
		}
		s.skipLine()
		d.ends[section] = s.pos
	}
	return d
}

// withLineFeeds returns a copy of the same length in which each carriage return that stands alone is a line feed.
func withLineFeeds(text []byte) []byte {
	lines := slices.Clone(text)
	for i, b := range lines {
		if b == '\r' && !bytes.HasPrefix(lines[i+1:], []byte("\n")) {
			lines[i] = '\n'
		}
	}
	return lines
}

// statement is the header of a section, or a key with its value, which between braces holds several entries.
type statement struct {
	isHeader bool
	header   string
	entries  []entry
	end      int
}

// strictStatement reads the statement at an offset, if that is TOML and has the rest of its line to itself.
func strictStatement(text []byte, pos int, section string) (statement, bool) {
	var parser unstable.Parser
	parser.Reset(text[pos:])
	if !parser.NextExpression() {
		return statement{}, false
	}
	var found statement
	node := parser.Expression()
	if node.Kind == unstable.KeyValue {
		found.entries = entriesOf(node, section, text, pos)
		found.end = spanOf(node.Raw, pos).end
	} else {
		var name span
		found.header, name = keyOf(node, "", pos)
		found.isHeader = true
		found.end = name.end
	}
	lineEnd := len(text)
	if i := bytes.IndexAny(text[found.end:], "\r\n"); i >= 0 {
		lineEnd = found.end + i
	}
	// The parser above checks neither numbers nor what follows the statement.
	return found, isTOML(text[pos:lineEnd])
}

func isTOML(text []byte) bool { return toml.Unmarshal(text, new(map[string]any)) == nil }

func spanOf(r unstable.Range, base int) span {
	return span{base + int(r.Offset), base + int(r.Offset+r.Length)}
}

// keyOf returns a node's dotted key, and where its last part lies.
func keyOf(node *unstable.Node, prefix string, base int) (key string, name span) {
	key = prefix
	for parts := node.Key(); parts.Next(); {
		key = joinKey(key, string(parts.Node().Data))
		name = spanOf(parts.Node().Raw, base)
	}
	return key, name
}

func joinKey(prefix, name string) string { return strings.TrimPrefix(prefix+"."+name, ".") }

// entriesOf returns the entries of a pair that was parsed from text[base:].
func entriesOf(pair *unstable.Node, prefix string, text []byte, base int) []entry {
	e := entry{whole: spanOf(pair.Raw, base)}
	e.key, e.name = keyOf(pair, prefix, base)
	value := pair.Value()
	if value.Kind == unstable.InlineTable {
		var entries []entry
		for inner := value.Children(); inner.Next(); {
			entries = append(entries, entriesOf(inner.Node(), e.key, text, base)...)
		}
		for i := range entries {
			entries[i].inline = true
		}
		return entries
	}
	e.value = span{len(text) - len(bytes.TrimLeft(text[e.name.end:], " \t=")), e.whole.end}
	e.valueErr = checkBackslashes(string(text[e.value.start:e.value.end]))
	e.isList = value.Kind == unstable.Array
	if !e.isList {
		e.values = []string{string(value.Data)}
		return []entry{e}
	}
	for items := value.Children(); items.Next(); {
		item := items.Node()
		e.values = append(e.values, string(item.Data))
		e.nested = append(e.nested, textsInside(item)...)
	}
	return []entry{e}
}

func textsInside(node *unstable.Node) []string {
	var texts []string
	for children := node.Children(); children.Next(); {
		child := children.Node()
		if child.Kind == unstable.String {
			texts = append(texts, string(child.Data))
		}
		texts = append(texts, textsInside(child)...)
	}
	return texts
}

func (d *document) source(e entry) string { return string(d.text[e.whole.start:e.whole.end]) }
