package png

// These are the loops over whole rows, in plain Go. Where the processor has vector instructions, they handle the pixels
// that are left over, and tests compare the vector code with them.

const highBits = 0x80808080

// subtract takes each byte of b from that of a, with no borrow between them.
func subtract(a, b uint32) uint32 { return ((a | highBits) - (b &^ highBits)) ^ ((a ^ ^b) & highBits) }

// mean returns the mean of each pair of bytes, rounded down.
func mean(a, b uint32) uint32 { return a&b + (a^b)>>1&^highBits }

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

func subtractMeanPlain(dst, row, a, b []uint32) {
	for i := range dst {
		dst[i] = subtract(row[i], mean(a[i], b[i]))
	}
}

// subtractPaethPlain takes rows that start one pixel to the left of dst.
func subtractPaethPlain(dst, row, above []uint32) {
	for i := range dst {
		dst[i] = subtract(row[i+1], paeth(row[i], above[i+1], above[i]))
	}
}

// equalPixelsPlain returns how many pixels at the start of a are also those of b.
func equalPixelsPlain(a, b []uint32) int {
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return len(a)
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
