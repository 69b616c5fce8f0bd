package textindex

import (
	"bytes"
	"context"
	"image"
	"slices"
	"strings"

	"snapfall/internal/recognize"
)

// Query is words to find, each anywhere in a picture's text, also as a part of a longer word.
type Query struct{ terms []term }

type term struct {
	typed string
	// parts are its folded form. That is one word, but for a few characters that stand for several.
	parts [][]byte
}

// ParseQuery splits text at white space. No character has a special meaning.
func ParseQuery(text string) Query {
	var q Query
	for typed := range strings.FieldsSeq(text) {
		if parts := bytes.Fields([]byte(fold(typed))); len(parts) > 0 {
			q.terms = append(q.terms, term{typed: typed, parts: parts})
		}
	}
	return q
}

// IsEmpty reports whether there is nothing to find.
func (q Query) IsEmpty() bool { return len(q.terms) == 0 }

// Words returns the words as they were typed.
func (q Query) Words() []string {
	words := make([]string, len(q.terms))
	for i, t := range q.terms {
		words[i] = t.typed
	}
	return words
}

// Excuse reports whether a picture need not hold the word that has this index in Query.Words.
type Excuse func(path string, word int) bool

// Matches reports whether a record holds every word. The excuse may be nil.
func (q Query) Matches(r Record, excuse Excuse) bool {
	isMissing := func(part []byte) bool { return !bytes.Contains(r.Text, part) }
	for i, t := range q.terms {
		if slices.ContainsFunc(t.parts, isMissing) && (excuse == nil || !excuse(r.Path, i)) {
			return false
		}
	}
	return true
}

// Search returns the set of the paths whose records match. It looks at each of those files, so words that a picture no
// longer holds give no hit, whether or not Sync has run.
func (x Index) Search(ctx context.Context, q Query, excuse Excuse) (map[string]bool, error) {
	found := map[string]bool{}
	var buffer bytes.Buffer
	for s := range shard(shardCount) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		records, _ := x.load(s, &buffer) // Sync mends a damaged shard
		for _, r := range records {
			if q.Matches(r, excuse) && r.IsCurrent() {
				found[r.Path] = true
			}
		}
	}
	return found, nil
}

// Hits are the places at which a picture holds a query's words.
type Hits struct {
	// Size is the picture's, in pixels.
	Size  image.Point
	Boxes []image.Rectangle
}

// Locate returns the hits in the picture that is at path now.
func (x Index) Locate(path string, q Query) Hits {
	file, err := Stat(path)
	if err != nil {
		return Hits{}
	}
	record, _ := x.Lookup(file) // the zero record has no words
	return q.Locate(record)
}

// Locate returns the hits in a record, in reading order. Each word of the picture has at most one.
func (q Query) Locate(r Record) Hits {
	// matched holds 1 for each byte of the text that is part of a hit.
	matched := make([]byte, len(r.Text))
	for _, t := range q.terms {
		for _, part := range t.parts {
			markMatches(matched, r.Text, part)
		}
	}
	hits := Hits{Size: r.Size}
	for offset, word := range r.words() {
		inWord := matched[offset : offset+len(word.Text)]
		if first := bytes.IndexByte(inWord, 1); first >= 0 {
			line := recognize.Line{Words: []recognize.Word{word}}
			hits.Boxes = append(hits.Boxes, line.BoxOf(first, bytes.LastIndexByte(inWord, 1)+1))
		}
	}
	return hits
}

func markMatches(matched, text, part []byte) {
	for {
		at := bytes.Index(text, part)
		if at < 0 {
			return
		}
		for i := range part {
			matched[at+i] = 1
		}
		text = text[at+len(part):]
		matched = matched[at+len(part):]
	}
}
