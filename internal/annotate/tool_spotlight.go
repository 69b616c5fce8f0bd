package annotate

import "image"

func newSpotlightTool() *toolImpl {
	return &toolImpl{
		handler:      drawHandler{spansArea: true},
		shape:        spotlight{},
		layer:        spotlightLayer,
		ignoresStyle: true,
	}
}

// The variants of the spotlight.
const (
	rectangularSpotlight = iota
	roundSpotlight
)

// spotlight keeps its box as it is, while the rest of the picture is dimmed. Other marks are not dimmed.
type spotlight struct{ box }

func (spotlight) draw(spec *markSpec) rendering {
	const cornerRadius = 8
	r := spec.box()
	if r.Empty() {
		return rendering{}
	}
	path := roundedPath(r, cornerRadius)
	if spec.variant == roundSpotlight {
		path = ellipsePath(centreOf(r), vectorOf(r.Size()).times(0.5))
	}
	return rendering{opening: polygon(path...), body: r}
}

func (d document) hasSpotlight() bool { return len(d.layer(spotlightLayer)) > 0 }

// dim darkens what lies in the crop and in no spotlight, if there is one.
func (d document) dim(dst *image.NRGBA) {
	// brightness is what is left, of 255.
	const brightness = 100
	spotlights := d.layer(spotlightLayer)
	area := dst.Rect.Intersect(d.crop)
	if len(spotlights) == 0 || area.Empty() {
		return
	}
	lit := make([]byte, area.Dx())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		clear(lit)
		for _, m := range spotlights {
			m.rendered().opening.raise(lit, image.Pt(area.Min.X, y).Sub(m.at))
		}
		pixels := row(dst, area.Min.X, area.Max.X, y)
		for i, coverage := range lit {
			if coverage == 0xff {
				continue
			}
			factor := brightness + (255-brightness)*uint32(coverage)/255
			p := (*[3]byte)(pixels[4*i:])
			p[0] = byte((uint32(p[0])*factor + 127) / 255)
			p[1] = byte((uint32(p[1])*factor + 127) / 255)
			p[2] = byte((uint32(p[2])*factor + 127) / 255)
		}
	}
}
