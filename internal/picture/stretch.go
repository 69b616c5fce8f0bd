package picture

import "image"

// Stretch paints src over place, as far as that lies in dst, without blending any pixels.
func Stretch(dst *image.RGBA, place image.Rectangle, src *image.RGBA) {
	part := place.Intersect(dst.Rect)
	from := src.Rect.Size()
	to := place.Size()
	columns := make([]int, part.Dx())
	for i := range columns {
		columns[i] = 4 * nearest(part.Min.X-place.Min.X+i, to.X, from.X)
	}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		in := src.Pix[nearest(y-place.Min.Y, to.Y, from.Y)*src.Stride:]
		out := dst.Pix[dst.PixOffset(part.Min.X, y):]
		for i, column := range columns {
			*(*[4]byte)(out[4*i:]) = [4]byte(in[column:])
		}
	}
}

// nearest returns which of m pixels lies under the middle of pixel i of n.
func nearest(i, n, m int) int { return (2*i + 1) * m / (2 * n) }

// OwnPixels undoes the enlarging of a frame that lies wholly on a display with
// fewer pixels than its bounds. Any other frame is returned as it is.
func (ds Displays) OwnPixels(f Frame) Frame {
	columns, rows := ownPixelStarts(ds, f.Rect)
	if columns == nil {
		return f
	}
	out := image.NewNRGBA(image.Rect(0, 0, len(columns), len(rows)).Add(f.Rect.Min))
	for y, row := range rows {
		for x, column := range columns {
			*(*[4]byte)(out.Pix[y*out.Stride+4*x:]) = [4]byte(f.Pix[row*f.Stride+4*column:])
		}
	}
	return Frame{NRGBA: out, Alpha: f.Alpha}
}

// AveragedOwnPixels is OwnPixels for an opaque frame that has been drawn on since it was enlarged.
// Each pixel is the mean of its copies, which keeps the drawing smooth and all else exact.
func AveragedOwnPixels(ds Displays, f Frame) Frame {
	columns, rows := ownPixelStarts(ds, f.Rect)
	if columns == nil {
		return f
	}
	out := image.NewNRGBA(image.Rect(0, 0, len(columns), len(rows)).Add(f.Rect.Min))
	columns = append(columns, f.Rect.Dx())
	rows = append(rows, f.Rect.Dy())
	for y := range out.Rect.Dy() {
		for x := range out.Rect.Dx() {
			copies := image.Rect(columns[x], rows[y], columns[x+1], rows[y+1])
			*(*[4]byte)(out.Pix[y*out.Stride+4*x:]) = meanOf(f, copies)
		}
	}
	return Frame{NRGBA: out}
}

// meanOf returns the mean of an area, which is counted from the frame's corner.
func meanOf(f Frame, area image.Rectangle) (mean [4]byte) {
	var sums [4]int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i, value := range f.Pix[y*f.Stride+4*area.Min.X:][:4*area.Dx()] {
			sums[i%4] += int(value)
		}
	}
	count := area.Dx() * area.Dy()
	for i, sum := range sums {
		mean[i] = byte((sum + count/2) / count)
	}
	return mean
}

// ownPixelStarts returns where in an area each of its display's own pixels begins, or nil if it is not enlarged.
func ownPixelStarts(ds Displays, area image.Rectangle) (columns, rows []int) {
	var display Display
	for _, d := range ds {
		if area.In(d.Bounds) && (display.Bounds.Empty() || d.Bounds == area) {
			display = d
		}
	}
	if display.Pixels == (image.Point{}) {
		return nil, nil
	}
	size := display.Bounds.Size()
	part := area.Sub(display.Bounds.Min)
	columns = sourcePixelStarts(part.Min.X, part.Max.X, size.X, display.Pixels.X)
	rows = sourcePixelStarts(part.Min.Y, part.Max.Y, size.Y, display.Pixels.Y)
	return columns, rows
}

// sourcePixelStarts takes the range from low to high in a row that Stretch has enlarged from m to n pixels.
// It returns the offset, counted from low, at which each source pixel begins.
func sourcePixelStarts(low, high, n, m int) (offsets []int) {
	for i := low; i < high; i++ {
		if i == low || nearest(i, n, m) != nearest(i-1, n, m) {
			offsets = append(offsets, i-low)
		}
	}
	return offsets
}
