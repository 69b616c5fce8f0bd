package scrolling

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/internal/picture"
)

var errPointerMoved = errors.New("the pointer was moved")

// scroll is a turn of the wheel that the program has been sent.
type scroll struct {
	start    time.Duration
	from, to int
}

// program shows a document. It is the Source and the Wheel of a capture, and runs on synctest's clock.
type program struct {
	*document
	started time.Time
	random  *rand.Rand

	mu      sync.Mutex
	scrolls []scroll
	turns   int
	// delay, if it is set, returns a longer latency for some turns.
	delay func(turn int) time.Duration
	// wheelErr is returned from turn number failAt on, and sourceErr by Next after that turn.
	wheelErr, sourceErr error
	failAt              int
	// pointerMoved makes every call of Turn fail.
	pointerMoved atomic.Bool

	shownOffset int
	shownStates []int
}

func newProgram(s scene) *program {
	return &program{
		document:    newDocument(s),
		started:     time.Now().Add(-time.Millisecond),
		random:      rand.New(rand.NewPCG(s.Seed, 3)),
		scrolls:     []scroll{{}},
		shownOffset: -1,
	}
}

func (p *program) options() Options {
	pointer := p.pointer()
	if p.Horizontal {
		pointer = image.Pt(pointer.Y, pointer.X)
	}
	return Options{Horizontal: p.Horizontal, Wheel: p, Pointer: pointer}
}

func (p *program) Turn(_ context.Context, clicks image.Point) error {
	if p.Horizontal {
		clicks = image.Pt(clicks.Y, clicks.X)
	}
	if clicks.X != 0 {
		return fmt.Errorf("the wheel was turned across the page, by %v", clicks)
	}
	if p.pointerMoved.Load() {
		return errPointerMoved
	}
	if clicks.Y == 0 {
		return nil
	}
	p.turns++
	if p.wheelErr != nil && p.turns >= p.failAt {
		return p.wheelErr
	}
	distance := clicks.Y * p.PerClick
	if p.Irregular {
		distance += distance * p.random.IntN(50) / 100
	}
	latency := p.Latency
	if p.delay != nil {
		latency += p.delay(p.turns)
	}
	p.scrollBy(distance, latency)
	return nil
}

func (p *program) scrollBy(distance int, latency time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := p.scrolls[len(p.scrolls)-1]
	start := max(time.Since(p.started)+latency, last.start)
	p.scrolls = append(p.scrolls, scroll{start, p.offsetAt(start), min(max(last.to+distance, 0), p.maxOffset())})
}

func (p *program) offsetAt(now time.Duration) int {
	for _, s := range slices.Backward(p.scrolls) {
		if now >= s.start+p.Smooth {
			return s.to
		}
		if now >= s.start {
			left := 1 - float64(now-s.start)/float64(p.Smooth)
			return s.to - int(float64(s.to-s.from)*left*left)
		}
	}
	return 0
}

// look returns what the screen shows now.
func (p *program) look() (int, []int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Since(p.started)
	offset := p.offsetAt(now)
	states := make([]int, len(p.live))
	for i, part := range p.live {
		if part.bounds.Min.Y >= offset+p.viewport(p.Height).Dy() || part.bounds.Max.Y <= offset {
			continue
		}
		if part.seenAt == 0 {
			part.seenAt = now
		}
		if p.shownOffset < 0 { // What shows at the start has loaded long ago.
			part.seenAt = -time.Hour
		}
		states[i] = part.state(now, p.LoadTime)
	}
	return offset, states
}

func (p *program) Next(ctx context.Context) (picture.Update, error) {
	for {
		if p.sourceErr != nil && p.turns >= p.failAt {
			return picture.Update{}, p.sourceErr
		}
		offset, states := p.look()
		if offset != p.shownOffset || !slices.Equal(states, p.shownStates) {
			p.shownOffset, p.shownStates = offset, states
			frame := p.turned(p.render(p.Height, offset, states, false))
			return picture.Update{Frame: frame, Changed: picture.Region{frame.Rect}}, nil
		}
		select {
		case <-ctx.Done():
			return picture.Update{}, ctx.Err()
		case <-time.After(16 * time.Millisecond):
		}
	}
}

func (d *document) turned(img *image.NRGBA) picture.Frame {
	frame := picture.Frame{NRGBA: img}
	if d.Horizontal {
		return frame.Oriented(picture.Transpose)
	}
	return frame
}

// truth returns the region as it would look if it reached from one offset to the bottom of another.
func (d *document) truth(from, to int, got *image.NRGBA) *image.NRGBA {
	img := d.render(d.Height+to-from, from, make([]int, len(d.live)), true)
	// An animation may be in any state, but in one only.
	by := image.Pt(0, d.viewport(d.Height).Min.Y-from)
	states := make([]int, len(d.live))
	for i, part := range d.live {
		count := map[blockKind]int{animation: animationStates, caret: 2}[part.kind]
		best := -1
		for state := range count {
			part.draw(img, by, state)
			wrong, _ := compare(got, img, part.bounds.Add(by))
			if best < 0 || wrong < best {
				best, states[i] = wrong, state
			}
		}
	}
	return d.render(d.Height+to-from, from, states, true)
}

// compare counts the pixels of an area that differ, and returns the rectangle around them.
func compare(a, b *image.NRGBA, area image.Rectangle) (int, image.Rectangle) {
	var count int
	var around image.Rectangle
	area = area.Intersect(a.Rect).Intersect(b.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		rowA, rowB := a.Pix[a.PixOffset(area.Min.X, y):], b.Pix[b.PixOffset(area.Min.X, y):]
		if bytes.Equal(rowA[:4*area.Dx()], rowB[:4*area.Dx()]) {
			continue
		}
		for x := area.Min.X; x < area.Max.X; x++ {
			if a.NRGBAAt(x, y) != b.NRGBAAt(x, y) {
				count++
				around = around.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return count, around
}

// fault says how a result differs from the page up to an offset, or returns "". The scroll bar's columns may be
// cut off.
func (d *document) fault(result Result, to int) string {
	got := d.turned(result.Frame.NRGBA).NRGBA
	want := d.truth(0, to, got)
	narrowest := d.Width
	if d.ScrollBar != "" {
		narrowest -= scrollBarWidth
	}
	wrong, around := compare(got, want, want.Rect)
	if wrong == 0 && got.Rect.Dy() == want.Rect.Dy() && got.Rect.Dx() >= narrowest && got.Rect.Dx() <= d.Width {
		return ""
	}
	keep("got", got)
	keep("want", want)
	return fmt.Sprintf("the picture is %v, want %v, with %d wrong pixels in %v",
		got.Rect.Size(), want.Rect.Size(), wrong, around)
}

// keep writes a picture to the folder that SNAPFALL_STEPS names, if it names one.
func keep(name string, img image.Image) {
	var data bytes.Buffer
	if folder := os.Getenv("SNAPFALL_STEPS"); folder != "" && png.Encode(&data, img) == nil {
		_ = os.WriteFile(filepath.Join(folder, name+".png"), data.Bytes(), 0o600) // It only helps to debug.
	}
}

// outcome is a finished capture.
type outcome struct {
	Result
	*program
	err error
}

// simulate captures a scene. prepare, which may be nil, can change the program and the options. If user is set, it
// runs meanwhile, and the capture ends when it returns.
func simulate(t *testing.T, s scene, prepare func(*program, *Options), user func(*program)) outcome {
	t.Helper()
	var o outcome
	synctest.Test(t, func(t *testing.T) {
		o.program = newProgram(s)
		opts := o.options()
		if prepare != nil {
			prepare(o.program, &opts)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
		defer cancel()
		var wg sync.WaitGroup
		if user != nil {
			wg.Go(func() {
				defer cancel()
				time.Sleep(time.Second)
				user(o.program)
				time.Sleep(time.Second)
			})
		}
		o.Result, o.err = Capture(ctx, o.program, opts)
		wg.Wait()
	})
	if o.err != nil {
		t.Fatal(o.err)
	}
	return o
}

func byHand(_ *program, opts *Options) {
	opts.Wheel, opts.Pointer = nil, image.Point{}
}

// scrollTo is a user who scrolls to an offset in steps, with a pause after each.
func (p *program) scrollTo(offset, step int, pause time.Duration) {
	for at := p.scrolls[len(p.scrolls)-1].to; at != offset; at = p.scrolls[len(p.scrolls)-1].to {
		p.scrollBy(min(max(offset-at, -step), step), 0)
		time.Sleep(pause)
	}
}
