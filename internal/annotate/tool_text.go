package annotate

import (
	"image"
	"math"

	"snapfall/internal/annotate/typeface"
)

// text hangs from its mark's place. A contrasting rim keeps it legible on any picture.
type text struct{}

func (text) extend(*markSpec, image.Point, bool) {}

func (text) handles(f *markSpec) []image.Point { return []image.Point{f.rendered().body.Max} }

func (text) moveHandle(f *markSpec, _ int, to image.Point, _ bool) {
	block := f.layout()
	was := vector{float64(block.Width), float64(len(block.Lines) * block.LineHeight)}
	size := float64(textSize(f.width)) * vectorOf(to).dot(was) / was.dot(was)
	f.width = clamp(round((size-float64(textSize(0)))/3), MinWidth, MaxWidth)
}

func textSize(width int) int { return 10 + 3*width }

func (f *markSpec) layout() typeface.Block { return f.fonts.Layout(f.text, textSize(f.width)) }

func (text) draw(f *markSpec) rendering {
	block := f.layout()
	var rims, letters []paintLayer
	var emoji []*image.NRGBA
	for _, line := range block.Lines {
		mask := line.Mask()
		rims = append(rims, paintLayer{contrastColor(f.color), coverageOf(dilate(mask, 0.5+float64(textSize(f.width))/20))})
		letters = append(letters, paintLayer{f.color, coverageOf(mask)})
		emoji = append(emoji, line.Emoji()...)
	}
	body := image.Rect(0, 0, max(1, block.Width), len(block.Lines)*block.LineHeight)
	return rendering{layers: append(rims, letters...), emoji: emoji, body: body}
}

// dilate returns a mask that reaches further by a distance.
func dilate(mask *image.Alpha, by float64) *image.Alpha {
	reach := int(math.Ceil(by)) + 1
	side := 2*reach + 1
	brush := make([]int, side*side)
	for i := range brush {
		brush[i] = round(255 * (by - math.Hypot(float64(i%side-reach), float64(i/side-reach))))
	}
	out := image.NewAlpha(mask.Rect.Inset(-reach))
	at := func(x, y int) int { return int(mask.AlphaAt(x, y).A) }
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		for x := mask.Rect.Min.X; x < mask.Rect.Max.X; x++ {
			coverage := at(x, y)
			if coverage == 0 {
				continue
			}
			if min(coverage, at(x-1, y), at(x+1, y), at(x, y-1), at(x, y+1)) == 0xff {
				out.Pix[out.PixOffset(x, y)] = 0xff
				continue
			}
			// A pixel's cover tells how far into it the edge lies.
			for dy := range side {
				under := out.Pix[out.PixOffset(x-reach, y-reach+dy):][:side]
				for dx, depth := range brush[dy*side:][:side] {
					under[dx] = max(under[dx], byte(clamp(depth+coverage, 0, 0xff)))
				}
			}
		}
	}
	return out
}
