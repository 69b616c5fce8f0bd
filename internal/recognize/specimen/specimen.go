// Package specimen draws pictures of known text, with which tests and the benchmark measure text recognition.
package specimen

import (
	"image"
	"image/color"
	"image/draw"
	"strings"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

// Prose and Terminal are samples of typical text on a screen.
const (
	Prose = `The quarterly report was sent to 14 reviewers on Friday, March 27.
Please check whether the invoice (number 58203) has been paid.
Your connection is not private, and the page could not be loaded.
Jack quickly moved five dozen boxes of light bulbs into the wagon.
Open Settings, choose Network, and turn off the automatic proxy.`
	Terminal = `error: cannot open /var/log/service.log: permission denied
git commit --amend --message "Update the parser"
Downloaded 37 packages in 4.62 seconds from example.org
if count > limit { return errors.New("too many files") }`
)

// Style is how text looks.
type Style struct {
	// Font is a TrueType file, and Size its em in pixels.
	Font            []byte
	Size            int
	Ink, Background color.Color
}

// Render draws text on a panel that is just large enough.
func (s Style) Render(text string) (*image.RGBA, error) {
	parsed, err := truetype.Parse(s.Font)
	if err != nil {
		return nil, err
	}
	face := truetype.NewFace(parsed, &truetype.Options{Size: float64(s.Size)})
	drawer := font.Drawer{Src: image.NewUniform(s.Ink), Face: face}
	lines := strings.Split(text, "\n")
	width := 0
	spacing := s.Size * 3 / 2
	for _, line := range lines {
		width = max(width, drawer.MeasureString(line).Ceil())
	}
	panel := image.NewRGBA(image.Rect(0, 0, width+s.Size, spacing*len(lines)+s.Size/2))
	draw.Draw(panel, panel.Rect, image.NewUniform(s.Background), image.Point{}, draw.Src)
	drawer.Dst = panel
	for i, line := range lines {
		drawer.Dot = fixed.P(s.Size/2, i*spacing+s.Size*4/3)
		drawer.DrawString(line)
	}
	return panel, nil
}

// Stack puts panels one below the other, each widened in the colour of its corner.
func Stack(panels ...*image.RGBA) *image.RGBA {
	var size image.Point
	for _, panel := range panels {
		size = image.Pt(max(size.X, panel.Rect.Dx()), size.Y+panel.Rect.Dy())
	}
	stack := image.NewRGBA(image.Rectangle{Max: size})
	rest := stack.Rect
	for _, panel := range panels {
		draw.Draw(stack, rest, image.NewUniform(panel.At(0, 0)), image.Point{}, draw.Src)
		draw.Draw(stack, rest, panel, image.Point{}, draw.Src)
		rest.Min.Y += panel.Rect.Dy()
	}
	return stack
}

// ErrorRate is the edit distance over the length of want. Any run of white space counts as one space.
func ErrorRate(got, want string) float64 {
	a := []rune(strings.Join(strings.Fields(got), " "))
	b := []rune(strings.Join(strings.Fields(want), " "))
	edits := make([]int, len(b)+1)
	for j := range edits {
		edits[j] = j
	}
	for i := range a {
		diagonal := edits[0]
		edits[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			best := min(diagonal, edits[j]+1, edits[j+1]+1)
			diagonal = edits[j+1]
			edits[j+1] = best
		}
	}
	return float64(edits[len(b)]) / float64(len(b))
}
