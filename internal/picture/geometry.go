package picture

import (
	"fmt"
	"image"
	"regexp"
	"strconv"
	"strings"

	"snapfall/internal/spelling"
)

// The parts of a geometry. Seven digits are more than any desktop needs and cannot overflow.
const (
	lengthPattern     = `(\d{1,7})`
	coordinatePattern = `([-+]?\d{1,7})`
	offsetPattern     = ` *(\+ *-?\d{1,7}|- *\d{1,7})`
	timesPattern      = ` *[x×*] *`
	gapPattern        = `(?: *[,;] *| +)`
	cornerPattern     = coordinatePattern + gapPattern + coordinatePattern
	sizePattern       = lengthPattern + timesPattern + lengthPattern
)

// The ways to write a geometry. They are compiled on use, since that would otherwise slow every start.
const (
	// xGeometry is X11's WxH+X+Y.
	xGeometry = `^` + sizePattern + offsetPattern + offsetPattern + `$`
	// sizeFirstGeometry is "WxH X,Y" or WxH@X,Y.
	sizeFirstGeometry = `^` + sizePattern + `(?: *@ *|` + gapPattern + `)` + cornerPattern + `$`
	// cornerFirstGeometry is slurp's "X,Y WxH", or scrot's X,Y,W,H.
	cornerFirstGeometry = `^` + cornerPattern + gapPattern +
		lengthPattern + `(?:` + timesPattern + `|` + gapPattern + `)` + lengthPattern + `$`
)

// ParseGeometry reads a rectangle written as "WxH+X+Y", "X,Y WxH", "X,Y,W,H" or "WxH X,Y".
// A minus sign gives a negative coordinate, not a distance from the far edge.
func ParseGeometry(text string) (image.Rectangle, error) {
	var x, y, width, height int
	plain := stripUnits(text)
	if m := regexp.MustCompile(xGeometry + `|` + sizeFirstGeometry).FindStringSubmatch(plain); m != nil {
		// Only one half of the groups has matched.
		width = parseNumber(m[1] + m[5])
		height = parseNumber(m[2] + m[6])
		x = parseNumber(m[3] + m[7])
		y = parseNumber(m[4] + m[8])
	} else if m := regexp.MustCompile(cornerFirstGeometry).FindStringSubmatch(plain); m != nil {
		x = parseNumber(m[1])
		y = parseNumber(m[2])
		width = parseNumber(m[3])
		height = parseNumber(m[4])
	} else {
		const forms = `write WxH+X+Y, "X,Y WxH" or X,Y,W,H, such as 800x600+10+20`
		return image.Rectangle{}, fmt.Errorf("%q is not a geometry; %s", text, forms)
	}
	if width == 0 || height == 0 {
		return image.Rectangle{}, fmt.Errorf("the geometry %q is empty; width and height must be at least 1", text)
	}
	return image.Rect(x, y, x+width, y+height), nil
}

// stripUnits drops the unit, and the quotes or brackets that numbers were copied with.
func stripUnits(text string) string {
	plain := strings.ToLower(spelling.Keyword(text))
	return strings.TrimSpace(strings.NewReplacer("px", " ", "(", " ", ")", " ", "[", " ", "]", " ").Replace(plain))
}

func parseNumber(digits string) int {
	digits = strings.TrimPrefix(strings.ReplaceAll(digits, " ", ""), "+")
	n, _ := strconv.Atoi(digits) // the patterns admit only numbers
	return n
}

// ParseSize reads a size written as "WxH" or "W,H". In "Wx", "W" and "xH" one side is left open, and is 0.
func ParseSize(text string) (image.Point, error) {
	// ffmpeg writes W:-1 for an open side, and ImageMagick WxH! for an exact size.
	const side = `(?:(\d{1,7})|-1|auto)?`
	plain := stripUnits(text)
	m := regexp.MustCompile(`^` + side + `(?:(?: *[x×*:,] *| +)` + side + `)?!?$`).FindStringSubmatch(plain)
	// 1,920 is more likely one number than two.
	thousands := regexp.MustCompile(`^\d,\d{3}$`).MatchString(plain)
	isZero := func(digits string) bool { return digits != "" && parseNumber(digits) == 0 }
	if m == nil || m[1]+m[2] == "" || isZero(m[1]) || isZero(m[2]) || thousands {
		const forms = "write one like 800x600, or 800x to keep the proportions"
		return image.Point{}, fmt.Errorf("%q is not a size; %s", text, forms)
	}
	return image.Pt(parseNumber(m[1]), parseNumber(m[2])), nil
}

// FormatGeometry writes a rectangle as ParseGeometry reads it.
func FormatGeometry(r image.Rectangle) string {
	return fmt.Sprintf("%dx%d%+d%+d", r.Dx(), r.Dy(), r.Min.X, r.Min.Y)
}

// Insets are margins to leave out of a picture, in its own pixels.
type Insets struct {
	Top, Right, Bottom, Left int
}

// ParseInsets reads insets written as "T,R,B,L", or as one number for all sides.
func ParseInsets(text string) (Insets, error) {
	var in Insets
	fields := regexp.MustCompile(gapPattern).Split(stripUnits(text), -1)
	for i, side := range []*int{&in.Top, &in.Right, &in.Bottom, &in.Left} {
		n, err := strconv.ParseUint(fields[min(i, len(fields)-1)], 10, 24)
		if err != nil || len(fields) != 4 && len(fields) != 1 {
			const form = "write four pixel counts as TOP,RIGHT,BOTTOM,LEFT, such as 24,0,0,0"
			return Insets{}, fmt.Errorf("%q are not insets; %s", text, form)
		}
		*side = int(n)
	}
	return in, nil
}

func (in Insets) String() string {
	return fmt.Sprintf("%d,%d,%d,%d", in.Top, in.Right, in.Bottom, in.Left)
}

// Shrink returns what the insets leave of r, which may be nothing.
func (in Insets) Shrink(r image.Rectangle) image.Rectangle {
	// Not image.Rect, which would swap corners that have crossed.
	inner := image.Rectangle{Min: r.Min.Add(image.Pt(in.Left, in.Top)), Max: r.Max.Sub(image.Pt(in.Right, in.Bottom))}
	return r.Intersect(inner)
}
