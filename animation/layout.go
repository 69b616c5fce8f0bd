package animation

import "image"

// Corner is the corner of the display in which the preview rests.
type Corner string

// The four corners.
const (
	BottomLeft  Corner = "bottom-left"
	BottomRight Corner = "bottom-right"
	TopLeft     Corner = "top-left"
	TopRight    Corner = "top-right"
)

// Layout is where the parts of a resting preview lie on the desktop.
type Layout struct {
	// Scale is the number of device pixels in a dp.
	Scale float64
	// Picture lies on Card, and fills it unless it is tiny or very thin.
	Picture, Card image.Rectangle
	// Button is the dismiss button's disc, and Target the larger square that takes its clicks.
	Button, Target image.Rectangle
	// Window holds all of these and the shadow, and reaches into the corner.
	Window image.Rectangle
	// Area is the part of the display that panels leave free.
	Area image.Rectangle
	// Anchor is the corner of Area that the preview is in.
	Anchor image.Point
	// Outward is the direction of the near edge along x: -1 or 1.
	Outward int
}

// Place lays out the preview of a picture in a corner of the free area of a display.
func Place(picture image.Point, area image.Rectangle, corner Corner, scale float64) Layout {
	dp := func(x, y float64) image.Point { return image.Pt(round(x*scale), round(y*scale)) }
	size := fit(picture, dp(240, 160))
	smallest := dp(96, 64)
	margin := dp(16, 32)
	card := image.Pt(max(size.X, smallest.X), max(size.Y, smallest.Y))

	l := Layout{Scale: scale, Area: area, Anchor: area.Min, Outward: -1}
	at := area.Min.Add(margin)
	if corner == BottomRight || corner == TopRight {
		at.X = area.Max.X - margin.X - card.X
		l.Anchor.X = area.Max.X
		l.Outward = 1
	}
	if corner == BottomLeft || corner == BottomRight {
		at.Y = area.Max.Y - margin.Y - card.Y
		l.Anchor.Y = area.Max.Y
	}
	l.Card = image.Rectangle{Min: at, Max: at.Add(card)}
	l.Picture = centre(size, l.Card)

	// The dismiss button is centred on the card's rounded corner, a little inside the corner of its rectangle.
	buttonCentre := image.Pt(l.Card.Max.X, l.Card.Min.Y).Add(dp(-3, 3))
	l.Button = centre(dp(22, 22), image.Rectangle{Min: buttonCentre, Max: buttonCentre})
	l.Target = centre(dp(40, 40), l.Button)
	l.Window = l.Card.Inset(-dp(96, 0).X).Intersect(area)
	return l
}

// fit shrinks size to lie within limit, keeping its shape. It never enlarges.
func fit(size, limit image.Point) image.Point {
	ratio := min(1, float64(limit.X)/float64(size.X), float64(limit.Y)/float64(size.Y))
	return image.Pt(max(1, round(float64(size.X)*ratio)), max(1, round(float64(size.Y)*ratio)))
}

func centre(size image.Point, in image.Rectangle) image.Rectangle {
	corner := in.Min.Add(in.Size().Sub(size).Div(2))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}
