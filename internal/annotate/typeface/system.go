package typeface

import (
	"cmp"
	"io"
	"log"
	"math"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/jeandeaual/go-locale"
)

// System lists the installed fonts, those most like the built-in one first.
// The first call on a machine reads them all; later ones use the index that Fyne keeps too.
func System() []Source {
	installed, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), "") // without them, boxes are drawn
	userLocale, _ := locale.GetLocale()                                  // without one, no region is preferred
	sortFonts(installed, userLocale)
	sources := make([]Source, len(installed))
	for i, f := range installed {
		sources[i] = Source{
			Path:  f.Location.File,
			Index: int(f.Location.Index),
			Has:   f.Runes.Contains,
			Emoji: strings.Contains(f.Family, "emoji"),
		}
	}
	return sources
}

// sortFonts puts the best fonts first. Han characters are drawn differently in each region, so of the variants of one
// font, such as Noto Sans CJK, the user's comes first.
func sortFonts(fonts []fontscan.Footprint, userLocale string) {
	region := hanRegion(userLocale)
	regionDistance := func(f fontscan.Footprint) int {
		if strings.HasSuffix(f.Family, region) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(fonts, func(a, b fontscan.Footprint) int {
		return cmp.Or(cmp.Compare(styleDistance(a), styleDistance(b)),
			cmp.Compare(regionDistance(a), regionDistance(b)), cmp.Compare(a.Family, b.Family))
	})
}

// hanRegion returns the letters that end the names of font families for a locale such as ja-JP, or "".
func hanRegion(userLocale string) string {
	language, _, _ := strings.Cut(userLocale, "-")
	switch {
	case language == "ja":
		return "jp"
	case language == "ko":
		return "kr"
	case language != "zh":
		return ""
	case strings.HasSuffix(userLocale, "-HK"):
		return "hk"
	case strings.HasSuffix(userLocale, "-TW"):
		return "tc"
	default:
		return "sc"
	}
}

// styleDistance scores how much a font differs from the built-in one, a medium sans-serif.
func styleDistance(f fontscan.Footprint) float64 {
	score := math.Abs(float64(f.Aspect.Weight-font.WeightMedium)) / 100
	score += 10 * math.Abs(float64(f.Aspect.Stretch-font.StretchNormal))
	if f.Aspect.Style == font.StyleItalic {
		score += 20
	}
	if !strings.Contains(f.Family, "sans") {
		score += 5
	}
	if strings.Contains(f.Family, "mono") {
		score += 5
	}
	// Emoji fonts come last, so that plain symbols are taken from other fonts. Among them, colour comes first.
	switch {
	case strings.Contains(f.Family, "coloremoji"):
		score += 100
	case strings.Contains(f.Family, "emoji"):
		score += 200
	}
	return score
}
