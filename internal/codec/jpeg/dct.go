package jpeg

import (
	"math"
	"math/bits"
)

// block is 8 by 8 samples, row by row, or their coefficients, column by column.
type block [64]float32

// quantised is a block's coefficients after quantisation, each as a file holds it: see valueOf. The first is a plain
// number, since a file holds its difference from that of the previous block.
type quantised [64]int32

// valueOf returns the number of bits that a file needs for a number in the low byte, and those bits above it.
func valueOf(number int32) int32 {
	sign := number >> 31
	size := int32(bits.Len32(uint32((number ^ sign) - sign)))
	return (number+sign)&(1<<(size&31)-1)<<8 | size
}

// quantisePlain transforms and quantises a block. It returns a bit for each place in the zigzag that is not zero.
func quantisePlain(out *quantised, samples *block, t *tables) (present uint64) {
	var half, coefficients block
	samples.transformColumns(&half)
	half.transformColumns(&coefficients)
	for place, index := range t.order {
		// The second pass has turned the coefficients back into rows.
		number := round(float32(coefficients[(index<<3|index>>3)&63] * t.factors[index&63]))
		out[index&63] = number
		present |= uint64(uint32(number|-number)>>31) << place
	}
	for rest := present &^ 1; rest != 0; rest &= rest - 1 {
		value := &out[t.order[bits.TrailingZeros64(rest)&63]&63]
		*value = valueOf(*value)
	}
	return present
}

// round has no branch: adding 1.5 times 2^23 leaves the nearest whole number in the low bits of a float32.
func round(value float32) int32 {
	const shift = 3 << 22
	return int32(math.Float32bits(value+shift) - math.Float32bits(shift))
}

// transformColumns writes the discrete cosine transform of each column into a row of out, by the method of Arai, Agui
// and Nakajima. After two passes, each result is too large by 8 times the transformScale of its row and of its column.
// The conversions keep the compiler from fusing a multiplication with an addition, which would change the rounding.
func (b *block) transformColumns(out *block) {
	// cosN is the cosine of N sixteenths of pi.
	const (
		cos2 = 0.923879533
		cos4 = 0.707106781
		cos6 = 0.382683433
	)
	for i := range 8 {
		row := (*[8]float32)(out[8*i:])
		sum07 := b[i] + b[i+56]
		diff07 := b[i] - b[i+56]
		sum16 := b[i+8] + b[i+48]
		diff16 := b[i+8] - b[i+48]
		sum25 := b[i+16] + b[i+40]
		diff25 := b[i+16] - b[i+40]
		sum34 := b[i+24] + b[i+32]
		diff34 := b[i+24] - b[i+32]

		outer := sum07 + sum34
		inner := sum16 + sum25
		row[0] = outer + inner
		row[4] = outer - inner
		even := sum07 - sum34
		turn := float32((sum16 - sum25 + even) * cos4)
		row[2] = even + turn
		row[6] = even - turn

		low := diff34 + diff25
		high := diff16 + diff07
		shared := float32((low - high) * cos6)
		low = float32(low*(cos2-cos6)) + shared
		high = float32(high*(cos2+cos6)) + shared
		middle := float32((diff25 + diff16) * cos4)
		plus := diff07 + middle
		minus := diff07 - middle
		row[1] = plus + high
		row[7] = plus - high
		row[5] = minus + low
		row[3] = minus - low
	}
}
