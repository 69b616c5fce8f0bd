package settings

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// document is a settings file with the place of each value, so that one can be
// changed and everything else left as the user wrote it.
type document struct {
	text    []byte
	entries []entry
	// ends holds, by section, where its last line ends.
	ends map[string]int
}

type entry struct {
	key, section string
	line         int
	// words holds a plain value, or the items of a list.
	words  []string
	isList bool
	// misread is set if the value does not say what it seems to.
	misread error
	// start and end enclose the value in the text.
	start, end int
	// keyStart is where the whole key starts, and name encloses its last part.
	keyStart int
	name     unstable.Range
}

func parseDocument(raw []byte) (document, error) {
	text, err := toUTF8(raw)
	if err == nil {
		// The parser below checks only syntax; this also finds a key given twice.
		err = toml.Unmarshal(text, new(map[string]any))
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		cause := strings.TrimPrefix(syntax.Error(), "toml: ")
		if strings.Contains(cause, "escape") {
			cause += "; put a path with backslashes in single quotes"
		}
		return document{text: text}, fmt.Errorf("line %d: %s", line, cause)
	} else if err != nil {
		return document{text: text}, err
	}

	doc := document{text: text, ends: map[string]int{}}
	var parser unstable.Parser
	parser.Reset(text)
	section := ""
	for parser.NextExpression() {
		node := parser.Expression()
		if node.Kind == unstable.KeyValue {
			doc.add(node, section, section)
			doc.ends[section] = doc.lineEnd(rangeEnd(node.Raw))
		} else {
			name, end := keyOf(node, "")
			section = plainKey(name)
			doc.ends[section] = doc.lineEnd(end)
		}
	}
	return doc, parser.Error()
}

// toUTF8 undoes what editors on Windows do: a byte-order mark, or UTF-16 with or without one.
func toUTF8(raw []byte) ([]byte, error) {
	var fallback transform.Transformer = transform.Nop
	if zero := bytes.IndexByte(raw[:min(2, len(raw))], 0); zero >= 0 {
		fallback = unicode.UTF16(zero == 1, unicode.IgnoreBOM).NewDecoder()
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(fallback), raw)
	return text, err
}

func rangeEnd(r unstable.Range) int { return int(r.Offset + r.Length) }

func keyOf(node *unstable.Node, prefix string) (key string, end int) {
	key = prefix
	for parts := node.Key(); parts.Next(); {
		key, end = strings.TrimPrefix(key+"."+string(parts.Node().Data), "."), rangeEnd(parts.Node().Raw)
	}
	return key, end
}

func (d *document) add(pair *unstable.Node, prefix, section string) {
	key, keyEnd := keyOf(pair, prefix)
	value := pair.Value()
	if value.Kind == unstable.InlineTable {
		for inner := value.Children(); inner.Next(); {
			d.add(inner.Node(), key, section)
		}
		return
	}
	e := entry{key: key, section: section, line: 1 + bytes.Count(d.text[:keyEnd], []byte("\n")), end: rangeEnd(pair.Raw)}
	e.keyStart = int(pair.Raw.Offset)
	for parts := pair.Key(); parts.Next(); {
		e.name = parts.Node().Raw
	}
	e.start = len(d.text) - len(bytes.TrimLeft(d.text[keyEnd:], " \t="))
	e.misread = checkBackslashes(string(d.text[e.start:e.end]))
	if e.isList = value.Kind == unstable.Array; e.isList {
		for items := value.Children(); items.Next(); {
			e.words = append(e.words, string(items.Node().Data))
		}
	} else {
		e.words = []string{string(value.Data)}
	}
	d.entries = append(d.entries, e)
}

func (d *document) lineEnd(from int) int {
	if i := bytes.IndexAny(d.text[from:], "\r\n"); i >= 0 {
		return from + i
	}
	return len(d.text)
}

func (d *document) find(key string) (entry, bool) {
	for _, e := range slices.Backward(d.entries) {
		if plainKey(e.key) == plainKey(key) {
			return e, true
		}
	}
	return entry{}, false
}

// renamed returns the text with another name for a key within its section.
func (d *document) renamed(key, name string) []byte {
	e, ok := d.find(key)
	if !ok {
		return d.text
	}
	return slices.Concat(d.text[:e.name.Offset], []byte(quote(name)), d.text[rangeEnd(e.name):])
}

// without returns the text with one key taken out. A comment on its line stays.
func (d *document) without(key string) []byte {
	e, ok := d.find(key)
	if !ok {
		return d.text
	}
	before, after := d.text[:e.keyStart], bytes.TrimLeft(d.text[e.end:], " \t")
	indented := bytes.TrimRight(before, " \t")
	switch {
	case bytes.HasPrefix(after, []byte(",")):
		after = bytes.TrimLeft(after[1:], " \t")
	case bytes.HasSuffix(indented, []byte(",")):
		before = indented[:len(indented)-1]
	case !bytes.HasPrefix(after, []byte("#")):
		before, after = indented, bytes.TrimPrefix(bytes.TrimPrefix(after, []byte("\r")), []byte("\n"))
	}
	return slices.Concat(before, after)
}

// with returns the text with one key set to a TOML literal.
func (d *document) with(key, literal string) []byte {
	if e, ok := d.find(key); ok {
		return slices.Concat(d.text[:e.start], []byte(literal), d.text[e.end:])
	}
	newline := "\n"
	if bytes.Contains(d.text, []byte("\r\n")) {
		newline = "\r\n"
	}
	insert := func(at int, text string) []byte { return slices.Concat(d.text[:at], []byte(text), d.text[at:]) }
	section, name, dotted := strings.Cut(key, ".")
	if !dotted {
		section, name = "", key
	}
	if strings.ContainsFunc(name, func(r rune) bool { return r != '_' && (r < 'a' || r > 'z') }) {
		name = quote(name)
	}
	line := name + " = " + literal
	if end, ok := d.ends[section]; ok {
		return insert(end, newline+line)
	}
	if section == "" {
		return insert(0, line+newline)
	}
	// A section written with dotted keys or braces cannot be opened again with a header.
	for _, e := range d.entries {
		if strings.HasPrefix(plainKey(e.key), section+".") && e.section == "" {
			if after := bytes.TrimLeft(d.text[e.end:], " \t"); len(after) > 0 && (after[0] == ',' || after[0] == '}') {
				return insert(e.end, ", "+line)
			}
			return insert(d.lineEnd(e.end), newline+section+"."+line)
		}
	}
	gap := newline
	if !bytes.HasSuffix(d.text, []byte("\n")) {
		gap += newline
	}
	return insert(len(d.text), gap+"["+section+"]"+newline+line+newline)
}
