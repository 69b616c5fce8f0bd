// Package secrets finds what looks private in a picture. It can miss things: no finding does not mean no secret.
//
// The text that OCR has read is split into cells, which know their neighbours. Each rule matches the text of a cell,
// or of neighbours joined, and allows for OCR's usual mistakes. Where it is unsure of an end, it takes more.
package secrets

import (
	"cmp"
	"context"
	"image"
	"slices"

	"snapfall/internal/picture"
	"snapfall/internal/recognize"
)

// Finding is a place that looks private. It never holds the text.
type Finding struct {
	Kind Kind
	// Box is in the picture's coordinates, and padded to cover all the ink.
	Box image.Rectangle
}

// Find reads a picture in the given languages, as recognize.Read does, and returns what looks private in its text,
// and its QR codes, from top to bottom. It fails if the text cannot be read.
func Find(ctx context.Context, img picture.Frame, languages []string) ([]Finding, error) {
	page, err := recognize.Read(ctx, img, languages)
	if err != nil || img.NRGBA == nil {
		return nil, err
	}
	findings := InPage(page)
	for _, box := range recognize.CodeBoxes(ctx, img) {
		findings = append(findings, Finding{QRCode, box})
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	for i := range findings {
		findings[i].Box = findings[i].Box.Intersect(img.Rect)
	}
	return tidy(findings), nil
}

// InPage returns what looks private in text that has been read, from top to bottom. What is wrapped has a finding
// for each line. A box can reach past the edge of the picture.
func InPage(page recognize.Page) []Finding {
	cells := cellsOf(page)
	whole := map[*cell][]hit{}
	for _, c := range cells {
		whole[c] = slices.Concat(
			findInCommands(c.strip), findLabelled(c.strip), findIBANs(c.strip), findCards(c.strip),
			findEmails(c.strip), findIPv4(c.strip), findIPv6(c.strip), findKeys(c.strip), findPhones(c.strip),
		)
	}
	var hits []hit
	for _, c := range cells {
		hits = append(hits, slices.Concat(
			whole[c], findBesideLabel(c), findInFields(c), findWrappedAtSpace(c, whole), findWrappedInWord(c, whole),
		)...)
	}
	for _, h := range slices.Clone(hits) {
		hits = append(hits, restOf(h)...)
	}
	var findings []Finding
	for _, block := range privateKeyBlocks(cells) {
		findings = append(findings, Finding{Key, block})
	}
	return tidy(append(findings, findingsOf(cells, hits)...))
}

// hit is text that a rule has matched. It is not empty.
type hit struct {
	kind Kind
	strip
}

func (s strip) hit(kind Kind, part span) hit { return hit{kind, s.slice(part.start, part.end)} }

func (h hit) spans(a, b *cell) bool {
	boxes := h.boxes()
	return !boxes[a].Empty() && !boxes[b].Empty()
}

func (h hit) overlaps(other hit) bool {
	return slices.ContainsFunc(h.sources, func(at source) bool {
		return at.word != nil && slices.Contains(other.sources, at)
	})
}

// findingsOf makes one finding of the hits that overlap in a cell. The first of them gives the kind.
func findingsOf(cells []*cell, hits []hit) []Finding {
	inCell := map[*cell][]Finding{}
	for _, h := range hits {
		for c, box := range h.boxes() {
			inCell[c] = merge(inCell[c], Finding{h.kind, box})
		}
	}
	var findings []Finding
	for _, c := range cells {
		for _, found := range inCell[c] {
			findings = append(findings, Finding{found.Kind, found.Box.Inset(-padding(found.Box.Dy()))})
		}
	}
	return findings
}

func merge(findings []Finding, added Finding) []Finding {
	var apart []Finding
	for _, found := range slices.Backward(findings) {
		if found.Box.Overlaps(added.Box) {
			added = Finding{found.Kind, found.Box.Union(added.Box)}
		} else {
			apart = append(apart, found)
		}
	}
	return append(apart, added)
}

// padding is the margin around text of a given height, for its soft edges and for accents and underscores.
func padding(height int) int { return 2 + height/10 }

// tidy sorts findings, and drops those that lie inside a key's block or a QR code.
func tidy(findings []Finding) []Finding {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(a.Box.Min.Y-b.Box.Min.Y, a.Box.Min.X-b.Box.Min.X, b.Box.Dx()-a.Box.Dx())
	})
	var kept []Finding
	for _, found := range findings {
		covers := func(other Finding) bool { return found.Box.In(other.Box) }
		if !found.Box.Empty() && !slices.ContainsFunc(kept, covers) {
			kept = append(kept, found)
		}
	}
	return kept
}
