package recognize

import "slices"

// countInk returns how many pixels of the strip have at least a level of ink.
func (s strip) countInk(level uint8) int {
	count := 0
	for _, v := range s.ink.pix {
		if v >= level {
			count++
		}
	}
	return count
}

// clearShare is the part of the strip that has next to no ink.
func (s strip) clearShare() float64 { return 1 - float64(s.countInk(32))/float64(len(s.ink.pix)) }

// looksLikeText tells print, which is strokes on a clear ground, from solid shapes and from the grain of photographs.
func (s strip) looksLikeText() bool {
	inner := boundsOf(s.letters)
	isRagged := inner.Dy() > 2*s.ascent+2
	isCapitalI := len(s.letters) == 1 && 3*inner.Dx() <= inner.Dy() && inner.Dy() < minRuleLength
	return inner.Dy() > minLetterHeight && !isRagged && (isCapitalI || (!s.isSolid() && s.clearShare() >= 0.3))
}

func (s strip) isSolid() bool {
	inner := boundsOf(s.letters)
	return 10*s.countInk(solidInk) >= 9*inner.Dx()*inner.Dy()
}

// isTidy reports whether the ground is clear and most letters stand on the baseline, which is rare in photographs.
func (s strip) isTidy() bool { return s.hasClearGround() && s.standingShare() >= 0.5 }

func (s strip) hasClearGround() bool { return s.clearShare() >= 0.45 && s.ascent > minLetterHeight+1 }

func (s strip) standingShare() float64 {
	standing := 0
	for _, letter := range s.letters {
		if isNear(letter.Max.Y, s.baseline, max(1, s.ascent/10)) && 2*letter.Dy() > s.ascent {
			standing++
		}
	}
	return float64(standing) / float64(len(s.letters))
}

// withoutNested drops the strips that lie inside a line of text, such as the strokes of a Chinese character.
func withoutNested(strips []strip) []strip {
	slices.SortFunc(strips, func(a, b strip) int { return a.bounds.Min.Y - b.bounds.Min.Y })
	nested := make([]bool, len(strips))
	for i, outer := range strips {
		if len(outer.letters) < 3 {
			continue
		}
		for k := i - 1; k >= 0 && strips[k].bounds.Min.Y == outer.bounds.Min.Y; k-- {
			nested[k] = nested[k] || outer.encloses(strips[k])
		}
		for k := i + 1; k < len(strips) && strips[k].bounds.Min.Y < outer.bounds.Max.Y; k++ {
			nested[k] = nested[k] || outer.encloses(strips[k])
		}
	}
	var kept []strip
	for i, s := range strips {
		if !nested[i] {
			kept = append(kept, s)
		}
	}
	return kept
}

func (s strip) encloses(other strip) bool {
	return other.bounds.In(s.bounds) && 3*other.bounds.Dx() < s.bounds.Dx()
}

// withoutGrain drops the specks of photographs, which would take longer to read than the text. On an uneven ground,
// only a tidy or long strip stays, and what is on its baseline.
func withoutGrain(strips []strip) []strip {
	isText := func(s strip) bool {
		isLong := len(s.letters) >= 12 && s.hasClearGround() && s.standingShare() >= 0.25
		return !s.hasGrain || isLong || (len(s.letters) >= 3 && s.isTidy())
	}
	ascents := map[int]int{}
	for _, s := range strips {
		if len(s.letters) >= 3 && isText(s) {
			ascents[s.baseline] = s.ascent
		}
	}
	return slices.DeleteFunc(strips, func(s strip) bool {
		return !isText(s) && !isNear(s.ascent, ascents[s.baseline], 1)
	})
}
