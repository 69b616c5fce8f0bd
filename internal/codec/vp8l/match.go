package vp8l

const (
	hashBits     = 17
	hashedPixels = 4 // pixels
	window       = 1 << 20
)

// matcher finds earlier runs of the same pixels with hash chains. A position is stored plus one, so that zero ends a
// chain.
type matcher struct {
	raster
	latest, earlier []int32
}

func newMatcher(pixels raster) *matcher {
	return &matcher{
		raster:  pixels,
		latest:  make([]int32, 1<<hashBits),
		earlier: make([]int32, min(window, len(pixels.argb))),
	}
}

// chain returns the hash of the pixels at i. It reports false for a run of one colour, which would fill the chains and
// is found without them.
func (h *matcher) chain(i int) (uint32, bool) {
	if i+hashedPixels > len(h.argb) {
		return 0, false
	}
	p := h.argb[i : i+hashedPixels]
	if p[0] == p[1] && p[1] == p[2] && p[2] == p[3] {
		return 0, false
	}
	const m = hashMultiplier
	return (((p[0]*m+p[1])*m+p[2])*m + p[3]) * m >> (32 - hashBits), true
}

func (h *matcher) add(i int) {
	if chain, ok := h.chain(i); ok {
		h.earlier[i%window] = h.latest[chain]
		h.latest[chain] = int32(i + 1)
	}
}

func (h *matcher) longestCopy(i int) (length, distance int) {
	const tries = 16
	ahead := h.argb[i:min(i+maxCopy, len(h.argb))]
	// A far copy costs more bits than a near one, so it must be longer by some margin.
	try := func(from, margin int) {
		if from < 0 || length+margin >= len(ahead) || h.argb[from+length+margin] != ahead[length+margin] {
			return
		}
		n := 0
		earlier := h.argb[from:][:len(ahead)]
		for n < len(ahead) && earlier[n] == ahead[n] {
			n++
		}
		if n > length+margin {
			length = n
			distance = i - from
		}
	}
	try(i-h.width, 0)
	try(i-1, 0)
	if chain, ok := h.chain(i); ok {
		from := int(h.latest[chain]) - 1
		for n := 0; n < tries && from >= 0 && i-from <= maxDistance; n++ {
			try(from, 2)
			from = int(h.earlier[from%window]) - 1
		}
	}
	return length, distance
}
