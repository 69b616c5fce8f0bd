package colorspace

// Chromaticity is a colour's place in the CIE 1931 diagram.
type Chromaticity struct{ X, Y float64 }

// Primaries are the red, green, blue and white points of an RGB space.
type Primaries struct{ White, Red, Green, Blue Chromaticity }

type (
	vector [3]float64
	// matrix is a list of columns.
	matrix [3]vector
)

func d65() Chromaticity { return Chromaticity{0.3127, 0.3290} }

func srgbPrimaries() Primaries {
	return Primaries{d65(), Chromaticity{0.64, 0.33}, Chromaticity{0.30, 0.60}, Chromaticity{0.15, 0.06}}
}

// toXYZ returns the matrix from linear light to the XYZ of ICC profiles, whose white is D50.
func (p Primaries) toXYZ() matrix {
	white := p.White.xyz().times(1 / p.White.Y)
	m := matrix{p.Red.xyz(), p.Green.xyz(), p.Blue.xyz()}
	m = m.mul(diagonal(m.inverse().apply(white)))

	bradford := matrix{{0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}}
	from := bradford.apply(white)
	to := bradford.apply(vector{0.9642, 1, 0.8249})
	adapt := diagonal(vector{to[0] / from[0], to[1] / from[1], to[2] / from[2]})
	return bradford.inverse().mul(adapt).mul(bradford).mul(m)
}

func xyzToSRGB() matrix { return srgbPrimaries().toXYZ().inverse() }

// space returns the space of these primaries, in which decode turns a value into linear light.
func (p Primaries) space(decode func(float64) float64) Space {
	toSRGB := xyzToSRGB().mul(p.toXYZ())
	return additive(3, func(channel int, value float64) vector { return toSRGB[channel].times(decode(value)) })
}

func (c Chromaticity) xyz() vector { return vector{c.X, c.Y, 1 - c.X - c.Y} }

func (v vector) plus(w vector) vector { return vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

func (v vector) times(f float64) vector { return vector{f * v[0], f * v[1], f * v[2]} }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

func diagonal(v vector) matrix { return matrix{{v[0], 0, 0}, {0, v[1], 0}, {0, 0, v[2]}} }

func (m matrix) apply(v vector) vector {
	return m[0].times(v[0]).plus(m[1].times(v[1])).plus(m[2].times(v[2]))
}

// mul returns the matrix product, which applies first and then m.
func (m matrix) mul(first matrix) matrix {
	return matrix{m.apply(first[0]), m.apply(first[1]), m.apply(first[2])}
}

func (m matrix) inverse() (inverse matrix) {
	rows := [3]vector{m[1].cross(m[2]), m[2].cross(m[0]), m[0].cross(m[1])}
	determinant := rows[0][0]*m[0][0] + rows[0][1]*m[0][1] + rows[0][2]*m[0][2]
	for row := range 3 {
		for column := range 3 {
			inverse[column][row] = rows[row][column] / determinant
		}
	}
	return inverse
}
