package picture

import (
	"fmt"
	"image"
	"strconv"
	"strings"
)

// Display is one monitor.
type Display struct {
	Name    string
	Bounds  image.Rectangle
	Primary bool
	// Pixels is its real size if it is enlarged to Bounds to match a denser display, and zero otherwise.
	Pixels image.Point
	// Scale is its scale factor: 1 at 96 dpi, 2 at 192 dpi. It is 0 if unknown.
	Scale float64
}

// Displays are the monitors of a desktop, from left to right. There is always
// at least one, and a display's number is its place here, counted from 1.
type Displays []Display

// Bounds returns the smallest rectangle around all displays.
func (ds Displays) Bounds() image.Rectangle {
	var all image.Rectangle
	for _, d := range ds {
		all = all.Union(d.Bounds)
	}
	return all
}

// At returns the display that holds p, or else the nearest one.
func (ds Displays) At(p image.Point) Display {
	distance := func(r image.Rectangle) int {
		return max(r.Min.X-p.X, p.X-r.Max.X+1, 0) + max(r.Min.Y-p.Y, p.Y-r.Max.Y+1, 0)
	}
	nearest := ds[0]
	for _, d := range ds[1:] {
		if distance(d.Bounds) < distance(nearest.Bounds) {
			nearest = d
		}
	}
	return nearest
}

// Clip returns the part of a region that lies on the desktop.
func (ds Displays) Clip(region image.Rectangle) (image.Rectangle, error) {
	for _, d := range ds {
		if d.Bounds.Overlaps(region) {
			return region.Intersect(ds.Bounds()), nil
		}
	}
	return image.Rectangle{}, fmt.Errorf("the region %s lies on no monitor; the desktop is %s",
		FormatGeometry(region), FormatGeometry(ds.Bounds()))
}

// DisplayChoice picks displays: AllDisplays, PointerDisplay, PrimaryDisplay, a number or a name.
type DisplayChoice string

// The choices that are neither a number nor a name.
const (
	AllDisplays    DisplayChoice = "all"
	PointerDisplay DisplayChoice = "pointer"
	// PrimaryDisplay means a display named "primary" if there is one.
	PrimaryDisplay DisplayChoice = "primary"
)

// ParseDisplayChoice reads a choice. It does not check that the display exists.
func ParseDisplayChoice(text string) (DisplayChoice, error) {
	text = strings.TrimSpace(text)
	if n, err := strconv.Atoi(text); text == "" || err == nil && n < 1 {
		return "", fmt.Errorf("%q is not a monitor; write all, pointer, primary, a name, or a number counted from 1",
			text)
	}
	if word := DisplayChoice(strings.ToLower(text)); word == AllDisplays || word == PointerDisplay {
		return word, nil
	}
	return DisplayChoice(text), nil
}

// Area returns the part of the desktop that a choice stands for.
func (ds Displays) Area(choice DisplayChoice, pointer image.Point) (image.Rectangle, error) {
	if choice == AllDisplays {
		return ds.Bounds(), nil
	}
	if choice == PointerDisplay {
		return ds.At(pointer).Bounds, nil
	}
	if n, err := strconv.Atoi(string(choice)); err == nil && n >= 1 && n <= len(ds) {
		return ds[n-1].Bounds, nil
	}
	for _, d := range ds {
		if strings.EqualFold(d.Name, string(choice)) {
			return d.Bounds, nil
		}
	}
	if strings.EqualFold(string(choice), string(PrimaryDisplay)) {
		return ds.primary().Bounds, nil
	}
	return image.Rectangle{}, fmt.Errorf("there is no monitor %s; this desktop has %s", choice, ds.describe())
}

// primary returns the first display if the desktop names none as primary.
func (ds Displays) primary() Display {
	for _, d := range ds {
		if d.Primary {
			return d
		}
	}
	return ds[0]
}

func (ds Displays) describe() string {
	var text strings.Builder
	for i, d := range ds {
		if i > 0 && i == len(ds)-1 {
			text.WriteString(" and ")
		} else if i > 0 {
			text.WriteString(", ")
		}
		fmt.Fprintf(&text, "%d (%s)", i+1, d.Name)
	}
	return text.String()
}
