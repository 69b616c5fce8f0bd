package capture

import (
	"fmt"
	"image"
	"regexp"
	"strconv"
	"strings"
)

// Seven digits are more than any desktop needs and cannot overflow. Compiling these would slow every start.
const (
	xGeometry     = `^(\d{1,7})[xX×](\d{1,7})(\+-?\d{1,7}|-\d{1,7})(\+-?\d{1,7}|-\d{1,7})$`
	slurpGeometry = `^(-?\d{1,7}), ?(-?\d{1,7}) +(\d{1,7})[xX×](\d{1,7})$`
)

// ParseGeometry reads a rectangle written as "WxH+X+Y" or "X,Y WxH".
// A minus sign gives a negative coordinate, not a distance from the far edge.
func ParseGeometry(text string) (image.Rectangle, error) {
	var x, y, width, height int
	trimmed := strings.TrimSpace(text)
	if m := regexp.MustCompile(xGeometry).FindStringSubmatch(trimmed); m != nil {
		width, height, x, y = number(m[1]), number(m[2]), number(m[3]), number(m[4])
	} else if m := regexp.MustCompile(slurpGeometry).FindStringSubmatch(trimmed); m != nil {
		x, y, width, height = number(m[1]), number(m[2]), number(m[3]), number(m[4])
	} else {
		return image.Rectangle{}, fmt.Errorf(`%q is not a geometry; write WxH+X+Y or "X,Y WxH", such as 800x600+10+20`, text)
	}
	if width == 0 || height == 0 {
		return image.Rectangle{}, fmt.Errorf("the geometry %q is empty; width and height must be at least 1", text)
	}
	return image.Rect(x, y, x+width, y+height), nil
}

func number(digits string) int {
	n, _ := strconv.Atoi(strings.TrimPrefix(digits, "+")) // the patterns admit only numbers
	return n
}

// FormatGeometry writes a rectangle as ParseGeometry reads it.
func FormatGeometry(r image.Rectangle) string {
	return fmt.Sprintf("%dx%d%+d%+d", r.Dx(), r.Dy(), r.Min.X, r.Min.Y)
}

// Insets are margins to leave out of a picture, in its own pixels.
type Insets struct {
	Top, Right, Bottom, Left int
}

// ParseInsets reads insets written as "T,R,B,L".
func ParseInsets(text string) (Insets, error) {
	var in Insets
	fields := strings.Split(text, ",")
	for i, side := range []*int{&in.Top, &in.Right, &in.Bottom, &in.Left} {
		n, err := strconv.ParseUint(strings.TrimSpace(fields[min(i, len(fields)-1)]), 10, 24)
		if err != nil || len(fields) != 4 {
			return Insets{}, fmt.Errorf("%q are not insets; write four pixel counts as TOP,RIGHT,BOTTOM,LEFT, such as 24,0,0,0", text)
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
	return r.Intersect(image.Rectangle{Min: r.Min.Add(image.Pt(in.Left, in.Top)), Max: r.Max.Sub(image.Pt(in.Right, in.Bottom))})
}
