package png

import (
	"encoding/binary"

	"snapfall/internal/codec/internal/huffman"
	"snapfall/internal/codec/internal/pixelrow"
)

// These are the loops over whole rows, in plain Go. Where the processor has vector instructions, they handle the pixels
// that are left over, and tests compare the vector code with them.

// paeth returns for each byte whichever of the three is nearest to left + up - corner.
func paeth(left, up, corner uint32) (nearest uint32) {
	if corner == up {
		return left
	}
	for shift := 0; shift < 32; shift += 8 {
		a := int(byte(left >> shift))
		b := int(byte(up >> shift))
		c := int(byte(corner >> shift))
		toA := max(b-c, c-b)
		toB := max(a-c, c-a)
		toC := max(a+b-2*c, 2*c-a-b)
		if toA <= toB && toA <= toC {
			c = a
		} else if toB <= toC {
			c = b
		}
		nearest |= uint32(c) << shift
	}
	return nearest
}

// subtractPaethPlain takes rows that start one pixel to the left of dst.
func subtractPaethPlain(dst, row, above []uint32) {
	for i := range dst {
		dst[i] = pixelrow.Subtract(row[i+1], paeth(row[i], above[i+1], above[i]))
	}
}

// sumPlain returns the two halves of Adler-32: the sum of the pixels' channels, and the sum of its running totals.
func sumPlain(pixels []uint32, channels int) (sum, sums uint64) {
	for _, p := range pixels {
		red := uint64(byte(p))
		green := uint64(byte(p >> 8))
		blue := uint64(byte(p >> 16))
		alpha := uint64(p >> 24)
		sums += 3*(sum+red) + 2*green + blue
		sum += red + green + blue
		if channels == 4 {
			sum += alpha
			sums += sum
		}
	}
	return sum, sums
}

// writeLiteralsPlain writes the code of each channel of each pixel. It is Writer.Put in a loop, with the state in
// registers.
func writeLiteralsPlain(w *huffman.Writer, codes *[256]huffman.Code, pixels []uint32, channels int) {
	out := w.Bytes
	end := w.End
	pending := w.Pending
	count := w.Count
	for _, p := range pixels {
		red := codes[byte(p)]
		green := codes[byte(p>>8)]
		blue := codes[byte(p>>16)]
		length := red.Length + green.Length
		all := uint64(red.Bits|green.Bits<<(red.Length&31)) | uint64(blue.Bits)<<(length&63)
		length += blue.Length
		if channels == 4 {
			all |= uint64(codes[p>>24].Bits) << (length & 63)
			length += codes[p>>24].Length
		}
		pending |= all << (count & 63)
		count += length
		binary.LittleEndian.PutUint64(out[end:], pending)
		end += int(count >> 3)
		pending >>= count & 56
		count &= 7
	}
	w.End = end
	w.Pending = pending
	w.Count = count
}
