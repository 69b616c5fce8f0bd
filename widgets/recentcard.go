package widgets

import (
	"fmt"
	"image"
	"math"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	recentWidth, recentHeight       = 256, 214
	thumbnailWidth, thumbnailHeight = 236, 148
	recentInset                     = 10
)

// RecentID names a card.
type RecentID string

// Recent is a window's snapshot, as a card shows it.
type Recent struct {
	ID         RecentID
	Title, App string
	Taken      time.Time
	// Open is set if the window still exists.
	Open bool
}

// SamePicture reports whether two cards show the same snapshot.
func (r Recent) SamePicture(other Recent) bool { return r.ID == other.ID && r.Taken.Equal(other.Taken) }

func (r Recent) matches(query string) bool {
	text := strings.ToLower(r.Title + " " + r.App)
	for word := range strings.FieldsSeq(strings.ToLower(query)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// lines returns the two lines under the picture.
func (r Recent) lines(now time.Time) (heading, detail string) {
	var parts []string
	if heading = OneLine(r.Title); heading == "" {
		heading = OneLine(r.App)
	} else if r.App != "" {
		parts = append(parts, OneLine(r.App))
	}
	if !r.Open {
		parts = append(parts, "closed")
	}
	return heading, strings.Join(append(parts, ago(now.Sub(r.Taken))), "  ·  ")
}

func ago(age time.Duration) string {
	switch {
	case age < time.Minute:
		return "just now"
	case age < time.Hour:
		return fmt.Sprintf("%d min ago", age/time.Minute)
	case age < 48*time.Hour:
		return fmt.Sprintf("%d h ago", age/time.Hour)
	default:
		return fmt.Sprintf("%d days ago", age/(24*time.Hour))
	}
}

// ThumbnailBox returns the room for a card's picture, in device pixels.
func ThumbnailBox(scale float64) image.Point {
	return image.Pt(int(thumbnailWidth*scale), int(thumbnailHeight*scale))
}

// Thumbnail shrinks a picture to a card's size. It needs no UI thread.
func Thumbnail(picture *image.RGBA, scale float64) *image.RGBA {
	size := picture.Rect.Size()
	ratio := scale * min(thumbnailWidth/float64(size.X), thumbnailHeight/float64(size.Y))
	small := image.NewRGBA(image.Rect(0, 0, max(1, int(math.Round(float64(size.X)*ratio))), max(1, int(math.Round(float64(size.Y)*ratio)))))
	newPyramid(picture, small.Rect.Size()).drawInto(small, small.Rect)
	return small
}

// recentCard is one snapshot in the grid.
type recentCard struct {
	widget.BaseWidget
	Recent
	selected          bool
	pressed, activate func()

	back            *canvas.Rectangle
	picture         *canvas.Image
	heading, detail *canvas.Text
}

func newRecentCard() *recentCard {
	c := &recentCard{
		back:    &canvas.Rectangle{CornerRadius: cardRadiusDP + 4},
		picture: &canvas.Image{FillMode: canvas.ImageFillContain, ScaleMode: canvas.ImageScaleFastest, CornerRadius: 6},
		heading: &canvas.Text{TextSize: 14, TextStyle: fyne.TextStyle{Bold: true}},
		detail:  &canvas.Text{TextSize: 12},
	}
	c.back.Resize(fyne.NewSize(recentWidth, recentHeight))
	c.picture.Resize(fyne.NewSize(thumbnailWidth, thumbnailHeight))
	c.picture.Move(fyne.NewPos(recentInset, recentInset))
	c.heading.Move(fyne.NewPos(recentInset+2, recentInset+thumbnailHeight+8))
	c.detail.Move(fyne.NewPos(recentInset+2, recentInset+thumbnailHeight+29))
	c.ExtendBaseWidget(c)
	return c
}

func (c *recentCard) CreateRenderer() fyne.WidgetRenderer { return recentRenderer{c} }

// MouseDown selects at once; Fyne would hold a tap back to see if a second follows.
func (c *recentCard) MouseDown(*desktop.MouseEvent) { c.pressed() }

func (*recentCard) MouseUp(*desktop.MouseEvent) {}

func (c *recentCard) DoubleTapped(*fyne.PointEvent) { c.activate() }

type recentRenderer struct{ *recentCard }

func (recentRenderer) Destroy()           {}
func (recentRenderer) MinSize() fyne.Size { return fyne.NewSize(recentWidth, recentHeight) }
func (r recentRenderer) Layout(fyne.Size) { r.Refresh() }

func (r recentRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.back, r.picture, r.heading, r.detail}
}

func (r recentRenderer) Refresh() {
	r.back.FillColor, r.back.StrokeColor, r.back.StrokeWidth = theme.Color(theme.ColorNameButton), theme.Color(theme.ColorNamePrimary), 0
	if r.selected {
		r.back.StrokeWidth = 3
	}
	heading, detail := r.lines(time.Now())
	setFitting(r.heading, heading)
	setFitting(r.detail, detail)
	r.heading.Color, r.detail.Color = theme.Color(theme.ColorNameForeground), theme.Color(theme.ColorNamePlaceHolder)
	for _, part := range r.Objects() {
		part.Refresh()
	}
}

func setFitting(line *canvas.Text, text string) {
	line.Text = Shorten(text, line.TextSize, thumbnailWidth-4, line.TextStyle)
}
