package settings

import (
	"bytes"
	"slices"
	"strings"
)

// find returns the entry that sets a key, which is the last one that can be read.
func (d *document) find(key string) (entry, bool) {
	for _, e := range slices.Backward(d.entries) {
		if e.parseErr == nil && normalizeKey(e.key) == normalizeKey(key) {
			return e, true
		}
	}
	return entry{}, false
}

func (d *document) replaced(part span, with string) []byte {
	return slices.Concat(d.text[:part.start], []byte(with), d.text[part.end:])
}

// renamed returns the text with another name for a key within its section.
func (d *document) renamed(key, name string) []byte {
	e, ok := d.find(key)
	if !ok {
		return d.text
	}
	return d.replaced(e.name, quote(name))
}

// without returns the text with one key taken out. A comment on its line stays.
func (d *document) without(key string) []byte {
	e, ok := d.find(key)
	if !ok {
		return d.text
	}
	before := d.text[:e.whole.start]
	after := bytes.TrimLeft(d.text[e.whole.end:], " \t")
	indented := bytes.TrimRight(before, " \t")
	switch {
	case bytes.HasPrefix(after, []byte(",")):
		after = bytes.TrimLeft(after[1:], " \t")
	case bytes.HasSuffix(indented, []byte(",")):
		before = indented[:len(indented)-1]
	case !bytes.HasPrefix(after, []byte("#")):
		if !e.inline {
			after = bytes.TrimLeft(after, ".; \t")
		}
		before = indented
		after = bytes.TrimPrefix(bytes.TrimPrefix(after, []byte("\r")), []byte("\n"))
	}
	return slices.Concat(before, after)
}

// commentOutDuplicates returns the text with the other lines for a key turned into comments: those that cannot be read,
// and those that a later one repeats.
func (d *document) commentOutDuplicates(key string) []byte {
	effective, _ := d.find(key)
	text := d.text
	for _, e := range slices.Backward(d.entries) {
		if normalizeKey(e.key) == normalizeKey(key) && e.whole != effective.whole && !e.inline {
			comment := "# " + strings.NewReplacer("\r\n", "\r\n# ", "\r", "\r# ", "\n", "\n# ").Replace(d.source(e))
			text = slices.Concat(text[:e.whole.start], []byte(comment), text[e.whole.end:])
		}
	}
	return text
}

func (d *document) newline() string {
	for _, newline := range []string{"\r\n", "\n", "\r"} {
		if bytes.Contains(d.text, []byte(newline)) {
			return newline
		}
	}
	return "\n"
}

// with returns the text with one key set to a TOML literal.
func (d *document) with(key, literal string) []byte {
	if e, ok := d.find(key); ok {
		return d.replaced(e.value, literal)
	}
	newline := d.newline()
	insert := func(pos int, text string) []byte { return d.replaced(span{pos, pos}, text) }
	section, name, dotted := strings.Cut(key, ".")
	if !dotted {
		section = ""
		name = key
	}
	needsQuotes := func(r rune) bool { return r != '_' && (r < 'a' || r > 'z') }
	if strings.ContainsFunc(name, needsQuotes) {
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
		if e.parseErr != nil || e.section != "" || !strings.HasPrefix(normalizeKey(e.key), section+".") {
			continue
		}
		if e.inline {
			return insert(e.whole.end, ", "+line)
		}
		rest := scanner{text: string(d.text), pos: e.whole.end}
		rest.skipLine()
		return insert(rest.pos, newline+section+"."+line)
	}
	gap := newline
	if !bytes.HasSuffix(d.text, []byte(newline[len(newline)-1:])) {
		gap += newline
	}
	return insert(len(d.text), gap+"["+section+"]"+newline+line+newline)
}

// acceptsEdit reports whether an edited document is no more broken than d.
func (d *document) acceptsEdit(edited document) bool {
	return edited.unreadableCount() <= d.unreadableCount() && (isTOML(edited.text) || !isTOML(d.text))
}

func (d *document) unreadableCount() int {
	count := 0
	for _, e := range d.entries {
		if e.parseErr != nil {
			count++
		}
	}
	return count
}
