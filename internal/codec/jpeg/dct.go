package jpeg

// block is 8 by 8 samples or coefficients, row by row.
type block [64]float32

// transform is the discrete cosine transform by Arai, Agui and Nakajima.
// Each result is too large by 8 times the transformScale of its row and of its column.
func (b *block) transform() {
	var transposed block
	b.transformRows(&transposed)
	transposed.transformRows(b)
}

// transformRows writes the transform of each row into a column of out.
func (b *block) transformRows(out *block) {
	// cosN is the cosine of N sixteenths of pi.
	const (
		cos2 = 0.923879533
		cos4 = 0.707106781
		cos6 = 0.382683433
	)
	for i := range 8 {
		row := (*[8]float32)(b[8*i:])
		sum07 := row[0] + row[7]
		diff07 := row[0] - row[7]
		sum16 := row[1] + row[6]
		diff16 := row[1] - row[6]
		sum25 := row[2] + row[5]
		diff25 := row[2] - row[5]
		sum34 := row[3] + row[4]
		diff34 := row[3] - row[4]

		outer := sum07 + sum34
		inner := sum16 + sum25
		out[i] = outer + inner
		out[i+32] = outer - inner
		even := sum07 - sum34
		turn := (sum16 - sum25 + even) * cos4
		out[i+16] = even + turn
		out[i+48] = even - turn

		low := diff34 + diff25
		high := diff16 + diff07
		shared := (low - high) * cos6
		low = low*(cos2-cos6) + shared
		high = high*(cos2+cos6) + shared
		middle := (diff25 + diff16) * cos4
		plus := diff07 + middle
		minus := diff07 - middle
		out[i+8] = plus + high
		out[i+56] = plus - high
		out[i+40] = minus + low
		out[i+24] = minus - low
	}
}
