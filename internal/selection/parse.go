package selection

import (
	"fmt"
	"image"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	sizePattern  = `^(\d{1,6})\s*[xX×*, ]\s*(\d{1,6})$`
	ratioPattern = `^(\d{1,5}(?:\.\d{1,3})?)\s*[:：/]\s*(\d{1,5}(?:\.\d{1,3})?)$`
)

// ParseSize reads a width and a height, such as 800x600.
func ParseSize(text string) (image.Point, error) {
	size := parsePair(sizePattern, text, 1)
	if size.X < 1 || size.Y < 1 {
		return image.Point{}, fmt.Errorf("%q is not a size; write it as 800x600, with both numbers above 0", text)
	}
	return size, nil
}

// ParseRatio reads a ratio of width to height, such as 16:9 or 2.35:1, and returns it in its lowest terms.
func ParseRatio(text string) (image.Point, error) {
	const thousandths = 1000
	ratio := parsePair(ratioPattern, text, thousandths)
	if ratio.X < 1 || ratio.Y < 1 {
		return image.Point{}, fmt.Errorf("%q is not a ratio; write it as 16:9, with both numbers above 0", text)
	}
	divisor, rest := ratio.X, ratio.Y
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	return ratio.Div(divisor), nil
}

// parsePair returns the two numbers of a pattern times a factor, or zero if the text does not match.
func parsePair(pattern, text string, factor float64) image.Point {
	match := regexp.MustCompile(pattern).FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return image.Point{}
	}
	x, _ := strconv.ParseFloat(match[1], 64) // the pattern allows only numbers
	y, _ := strconv.ParseFloat(match[2], 64)
	return image.Pt(int(math.Round(x*factor)), int(math.Round(y*factor)))
}
