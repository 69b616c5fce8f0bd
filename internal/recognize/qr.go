package recognize

import (
	"cmp"
	"context"
	"image"
	"slices"

	"snapfall/internal/picture"
)

// maxMisreads limits the work on a picture full of things that only look like codes.
const maxMisreads = 400

type code struct {
	corners
	text string
}

// Codes returns the texts of the QR codes in a picture, in reading order. Once
// ctx has ended it returns nothing. A text may hold any character, control
// characters too.
func Codes(ctx context.Context, img picture.Frame) []string {
	var texts []string
	for _, code := range findCodes(ctx, img) {
		texts = append(texts, code.text)
	}
	return texts
}

// CodeBoxes returns the bounds of the QR codes that Codes reads, in the picture's coordinates.
func CodeBoxes(ctx context.Context, img picture.Frame) []image.Rectangle {
	var boxes []image.Rectangle
	for _, code := range findCodes(ctx, img) {
		boxes = append(boxes, code.bounds().Add(img.Rect.Min).Intersect(img.Rect))
	}
	return boxes
}

func findCodes(ctx context.Context, img picture.Frame) []code {
	if img.NRGBA == nil || img.Rect.Empty() {
		return nil
	}
	codes := appendCodes(ctx, nil, newLumaView(img.NRGBA, white))
	if img.Alpha {
		codes = appendCodes(ctx, codes, newLumaView(img.NRGBA, black))
	}
	if ctx.Err() != nil {
		return nil
	}
	sortForReading(codes)
	return codes
}

func appendCodes(ctx context.Context, codes []code, img *lumaView) []code {
	finders := findFinders(ctx, img)
	misreads := 0
search:
	for _, topLeft := range finders {
		if slices.ContainsFunc(codes, func(c code) bool { return c.covers(topLeft.centre) }) {
			continue
		}
		for corners := range cornersFrom(topLeft, finders) {
			if ctx.Err() != nil || misreads >= maxMisreads {
				break search
			}
			for _, side := range corners.sides(img) {
				if text, ok := (grid{corners, img, side}).read(); ok {
					codes = append(codes, code{corners, text})
					continue search
				}
				misreads++
			}
		}
	}
	return codes
}

func inOneRow(upper, lower code) bool {
	height := max(upper.down().length(), lower.down().length())
	return lower.centre().y-upper.centre().y < 0.75*height
}

// sortForReading sorts codes by row, then from left to right. A row is the highest code and those level with it.
func sortForReading(codes []code) {
	slices.SortFunc(codes, func(a, b code) int { return cmp.Compare(a.centre().y, b.centre().y) })
	for len(codes) > 0 {
		n := 1
		for n < len(codes) && inOneRow(codes[0], codes[n]) {
			n++
		}
		slices.SortFunc(codes[:n], func(a, b code) int { return cmp.Compare(a.centre().x, b.centre().x) })
		codes = codes[n:]
	}
}
