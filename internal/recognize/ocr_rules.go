package recognize

import (
	"slices"
)

const (
	// faintestRule is the least ink that counts as a rule.
	faintestRule = 16
	// A straight stroke of this length is no part of a letter, unless the letter is so large that the stroke is thick.
	minRuleLength    = 44
	maxRuleThickness = 4
)

// eraseRules removes underlines, frames and the lines of tables, which tesseract would take for letters.
func eraseRules(ink plane) {
	for blob := range ink.blobs(faintestRule) {
		if isSmallFrame(blob) {
			eraseFaintPixels(ink, blob, white)
		}
		if max(blob.bounds.Dx(), blob.bounds.Dy()) < minRuleLength {
			continue
		}
		across := horizontalRules(ink, blob)
		// Alone, a stroke of the usual length may be the stem of a large, light letter.
		shortest := 3 * minRuleLength
		if len(across) > 0 {
			shortest = minRuleLength
		}
		down := verticalRules(ink, blob, shortest)
		if isFrame(blob, across) {
			// This takes round corners and short sides. Letters that touch the frame stay if they are stronger.
			eraseFaintPixels(ink, blob, slices.Max(ink.at(across[0])))
		}
		for _, r := range slices.Concat(across, down) {
			clear(ink.at(r))
		}
	}
}

func horizontalRules(ink plane, blob component) []run {
	// Letters hang from the line that joins a word in Hindi, and stand on it in Arabic. No word is this long.
	const longerThanWords = 300
	inkAt := func(r run, y int) int {
		count := 0
		if y >= 0 && y < ink.height {
			for _, v := range ink.row(y)[r.left:r.right] {
				if v >= faintestRule {
					count++
				}
			}
		}
		return count
	}
	var rules []run
	for _, r := range blob.runs {
		if r.length() < minRuleLength {
			continue
		}
		// These are the first rows above and below that are not part of the same stroke.
		top := int(r.y) - 1
		bottom := int(r.y) + 1
		for bottom-top <= maxRuleThickness+1 && 10*inkAt(r, top) > 8*r.length() {
			top--
		}
		for bottom-top <= maxRuleThickness+1 && 10*inkAt(r, bottom) > 8*r.length() {
			bottom++
		}
		touching := max(inkAt(r, top), inkAt(r, bottom))
		isThin := bottom-top <= maxRuleThickness+1
		if isThin && (6*touching < r.length() || r.length() > longerThanWords) {
			rules = append(rules, r)
		}
	}
	return rules
}

// verticalRules returns the thin runs of a blob that stand on each other for a long way.
func verticalRules(ink plane, blob component, shortest int) []run {
	if blob.bounds.Dy() < shortest {
		return nil
	}
	type stroke struct {
		runs  []run
		lastY uint16
	}
	open := make([]stroke, blob.bounds.Dx())
	var rules []run
	finish := func(s *stroke) {
		if len(s.runs) >= shortest {
			rules = append(rules, s.runs...)
		}
		s.runs = s.runs[:0]
	}
	for _, r := range blob.runs {
		if r.length() > maxRuleThickness {
			continue
		}
		s := &open[int(r.left)-blob.bounds.Min.X]
		// A rule goes on across the horizontal ones that it meets.
		for s.lastY+1 < r.y && len(s.runs) > 0 && ink.row(int(s.lastY) + 1)[r.left] >= faintestRule &&
			r.y-s.lastY <= maxRuleThickness+1 {
			s.lastY++
		}
		if s.lastY+1 != r.y {
			finish(s)
		}
		s.runs = append(s.runs, r)
		s.lastY = r.y
	}
	for i := range open {
		finish(&open[i])
	}
	return rules
}

// isFrame reports whether a blob has rules along its top and its bottom.
func isFrame(blob component, rules []run) bool {
	return len(rules) > 0 && blob.bounds.Dy() > 2*maxRuleThickness &&
		int(rules[0].y) <= blob.bounds.Min.Y+1 && int(rules[len(rules)-1].y) >= blob.bounds.Max.Y-2
}

// isSmallFrame reports whether a blob is the outline of a button that is too short to have rules.
func isSmallFrame(blob component) bool {
	size := blob.bounds.Size()
	if size.Y < 16 || 5*size.X < 7*size.Y || size.X > 2*minRuleLength {
		return false
	}
	inside := blob.bounds.Inset(size.Y / 5)
	isInside := func(r run) bool { return r.bounds().Overlaps(inside) }
	return 2*blob.runs[0].length() > size.X && !slices.ContainsFunc(blob.runs, isInside)
}

// eraseFaintPixels removes the pixels of a blob that are not clearly above a strength.
func eraseFaintPixels(ink plane, blob component, strength uint8) {
	limit := int(strength) * 5 / 4
	for _, r := range blob.runs {
		pixels := ink.at(r)
		for x, v := range pixels {
			if int(v) <= limit {
				pixels[x] = 0
			}
		}
	}
}
