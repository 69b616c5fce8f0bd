// Package secrets finds what looks private in a picture. It can miss things: no finding does not mean no secret.
package secrets

import (
	"context"
	"image"
	"regexp"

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
// and its QR codes. It fails if the text cannot be read.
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
	return findings, nil
}

var (
	emailPattern    = regexp.MustCompile(`([\w.+-]+@[\w-]+(?:\.[\w-]+)+)`)
	ipPattern       = regexp.MustCompile(`\b((?:\d{1,3}\.){3}\d{1,3})\b`)
	passwordPattern = regexp.MustCompile(`(?i)password ?[:=] ?(\S+)`)
)

// InPage returns what looks private in text that has been read. A box can reach past the edge of the picture.
func InPage(page recognize.Page) []Finding {
	var findings []Finding
	for _, line := range page.Lines {
		add := func(kind Kind, pattern *regexp.Regexp) {
			for _, match := range pattern.FindAllStringSubmatchIndex(line.Text(), -1) {
				findings = append(findings, Finding{kind, line.BoxOf(match[2], match[3]).Inset(-3)})
			}
		}
		add(Email, emailPattern)
		add(IPAddress, ipPattern)
		add(Password, passwordPattern)
	}
	return findings
}
