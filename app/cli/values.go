package cli

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"snapfall/capture"
	"snapfall/internal/spelling"
	"snapfall/internal/store/library"
)

const maxScale = 16

// normalizeValue returns a number or keyword in lower-case ASCII, without the spaces before its unit.
func normalizeValue(text string) string {
	value := strings.ToLower(spelling.Keyword(text))
	return regexp.MustCompile(` +([^\d.,])`).ReplaceAllString(value, "$1")
}

// withDecimalPoint reads a comma as a decimal point, unless it may as well mark thousands, as in 1,500.
func withDecimalPoint(value string) string {
	if hasAmbiguousComma(value) {
		return value
	}
	return strings.Replace(value, ",", ".", 1)
}

func hasAmbiguousComma(value string) bool {
	return regexp.MustCompile(`^[1-9]\d{0,2},\d{3}(\D|$)`).MatchString(value)
}

// parseScale reads a factor written as 0.5, 0,5, 50%, 1/2 or 2x.
func parseScale(text string) (float64, error) {
	value := strings.Trim(withDecimalPoint(normalizeValue(text)), "x×")
	if percent, ok := strings.CutSuffix(value, "%"); ok {
		value = percent + "/100"
	}
	numerator, denominator, isFraction := strings.Cut(value, "/")
	scale, err := strconv.ParseFloat(numerator, 64)
	if isFraction {
		divisor, _ := strconv.ParseFloat(strings.TrimSpace(denominator), 64) // 0 after an error, which fails below
		scale /= divisor
	}
	if err == nil && scale > 0 && scale <= maxScale {
		return scale, nil
	}
	invalid := fmt.Errorf("%q is not a factor above 0 and up to %d, such as 0.5 or 50%%", text, maxScale)
	size, err := capture.ParseSize(text)
	if err == nil && size.X > 0 && size.Y > 0 && strings.Contains(value, "x") {
		return 0, fmt.Errorf("%w; for a size, write --size %dx%d", invalid, size.X, size.Y)
	}
	return 0, invalid
}

// parseSize reads a size, of which one side may be open, or a percentage.
func parseSize(text string) (capture.Transform, error) {
	if strings.HasSuffix(normalizeValue(text), "%") {
		scale, err := parseScale(text)
		return capture.Transform{Scale: scale}, err
	}
	size, err := capture.ParseSize(text)
	if err == nil && size.X > capture.MaxPixels/max(1, size.Y) {
		err = fmt.Errorf("%q is not a size of up to %d megapixels, such as 800x600", text, capture.MaxPixels/1_000_000)
	}
	return capture.Transform{Size: size}, err
}

// parseRotation reads degrees clockwise, or a direction.
func parseRotation(text string) (capture.Orientation, error) {
	value := normalizeValue(text)
	switch value {
	case "right", "cw":
		return capture.Turn90, nil
	case "left", "ccw":
		return capture.Turn270, nil
	}
	degrees, ok := wholeNumber(value, "°", "deg", "degrees")
	if !ok || degrees%90 != 0 {
		return 0, fmt.Errorf("%q is not one of 90, 180 and 270", text)
	}
	turns := []capture.Orientation{capture.Upright, capture.Turn90, capture.Turn180, capture.Turn270}
	quarters := (degrees/90%4 + 4) % 4 // from 0 to 3, also for a negative angle
	return turns[quarters], nil
}

// wholeNumber reads a number that may end in .0 and one of units.
func wholeNumber(text string, units ...string) (int, bool) {
	value := normalizeValue(text)
	for _, unit := range units {
		value = strings.TrimSuffix(value, unit)
	}
	n, err := strconv.Atoi(strings.TrimSuffix(withDecimalPoint(value), ".0"))
	return n, err == nil
}

func parseZ(text string) (*int, error) {
	z, ok := wholeNumber(text)
	if !ok {
		return nil, fmt.Errorf(`%q is not a whole number; "snapfall windows" lists each window's z`, text)
	}
	return &z, nil
}

func parseQuality(text string) (int, error) {
	n, ok := wholeNumber(text, "%")
	if !ok || n < 1 || n > 100 {
		return 0, fmt.Errorf("%q is not a whole number from 1 to 100", text)
	}
	return n, nil
}

// parseFormat also reads a media type.
func parseFormat(text string) (library.Format, error) {
	format, err := library.ParseFormat(strings.TrimPrefix(normalizeValue(text), "image/"))
	if err != nil {
		return library.ParseFormat(text) // so that the error quotes what was typed
	}
	return format, nil
}

// parseDelay reads seconds, M:SS, or a time whose units may be spelt out.
func parseDelay(text string) (time.Duration, error) {
	value := strings.NewReplacer(
		"milliseconds", "ms", "msec", "ms",
		"seconds", "s", "second", "s", "secs", "s", "sec", "s",
		"minutes", "m", "minute", "m", "mins", "m", "min", "m",
		"hours", "h", "hour", "h",
	).Replace(withDecimalPoint(normalizeValue(text)))
	value = regexp.MustCompile(`([a-z]) +`).ReplaceAllString(value, "$1")
	value = regexp.MustCompile(`^(\d+):([0-5]\d)$`).ReplaceAllString(value, "${1}m${2}s")
	if strings.Trim(value, "0123456789.") == "" {
		value += "s"
	}
	if hasAmbiguousComma(value) {
		return 0, fmt.Errorf("%q is not a delay: its comma could mark thousands; use a point, or no comma", text)
	}
	delay, err := time.ParseDuration(value)
	if err != nil || delay < 0 {
		return 0, fmt.Errorf("%q is not a delay; write one like 3, 1.5s or 500ms", text)
	}
	return delay, nil
}
