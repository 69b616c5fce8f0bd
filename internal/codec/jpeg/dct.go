package jpeg

// block is 8 by 8 samples or coefficients, row by row.
type block [64]float32

// transform is the discrete cosine transform by Arai, Agui and Nakajima.
// Each result is too large by 8 times the transformScale of its row and of its column.
func (b *block) transform() {
	var turned block
	b.transformRows(&turned)
	turned.transformRows(b)
}

// transformRows writes the transform of each row into a column of out.
func (b *block) transformRows(out *block) {
	// cosN is the cosine of N sixteenths of pi.
	const cos2, cos4, cos6 = 0.923879533, 0.707106781, 0.382683433
	for i := range 8 {
		row := (*[8]float32)(b[8*i:])
		sum07, diff07 := row[0]+row[7], row[0]-row[7]
		sum16, diff16 := row[1]+row[6], row[1]-row[6]
		sum25, diff25 := row[2]+row[5], row[2]-row[5]
		sum34, diff34 := row[3]+row[4], row[3]-row[4]

		outer, inner := sum07+sum34, sum16+sum25
		out[i], out[i+32] = outer+inner, outer-inner
		even := sum07 - sum34
		turn := (sum16 - sum25 + even) * cos4
		out[i+16], out[i+48] = even+turn, even-turn

		low, high := diff34+diff25, diff16+diff07
		shared := (low - high) * cos6
		low, high = low*(cos2-cos6)+shared, high*(cos2+cos6)+shared
		middle := (diff25 + diff16) * cos4
		plus, minus := diff07+middle, diff07-middle
		out[i+8], out[i+56] = plus+high, plus-high
		out[i+40], out[i+24] = minus+low, minus-low
	}
}
