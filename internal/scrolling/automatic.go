package scrolling

import (
	"context"
	"image"
	"math"
	"time"

	"snapfall/internal/scrolling/stitch"
)

const (
	// A program gets this long to answer the wheel, and longer if it has been slow before.
	shortestWait = 700 * time.Millisecond
	longestWait  = 5 * time.Second
	// firstQuietTime is the rest before the first step.
	firstQuietTime = 300 * time.Millisecond
	// hoverTime is how long a page may take to move its hover effect to what has come under the pointer.
	hoverTime = 600 * time.Millisecond
	// triesAtEnd is how many turns must do nothing before the page has ended. After a short step, half as many.
	triesAtEnd = 4
	// blankScreens is how many screens of unchanging blank are crossed before the page is taken to have ended.
	blankScreens = 5
	mostClicks   = 20
	// mostLostSteps is how many steps in a row may be placed by the wheel alone.
	mostLostSteps = 3
)

// driver scrolls the page to its end.
type driver struct {
	*session
	// perClick is how many pixels a click scrolls, or 0 while that is unknown.
	perClick float64
	// clickLimit is the most clicks in a step, once a step has gone too far. It is 0 before.
	clickLimit int
	// fastest and slowest are the shortest and longest times that the program has taken to answer.
	fastest, slowest time.Duration
	// pending counts the clicks that have been sent since the last frame that was added.
	pending int
	// idle counts the turns in a row that did nothing.
	idle int
	// unseen is how far the page may have scrolled since anything last changed.
	unseen int
	// lost counts the steps in a row that had nothing in common with the one before.
	lost int
	// lateChanges is set if the page changed again after it had come to rest in the first step.
	lateChanges bool
	// short is set if the last step fell short, as it does at the end of the page.
	short    bool
	wheelErr error
}

func (d *driver) run(ctx context.Context) error {
	d.report(true, false)
	err := d.screen.rest(ctx, firstQuietTime, d.checkWheel)
	if err != nil {
		return err
	}
	d.stitcher.Step(d.screen.frame, stitch.Move{Kind: stitch.Still}, 0)
	for err == nil && !d.ended() {
		err = d.step(ctx)
		d.report(true, false)
		if err == nil {
			err = d.checkLimits()
		}
	}
	return err
}

func (d *driver) ended() bool {
	return d.idle >= triesAtEnd || d.short && d.idle >= triesAtEnd/2 || d.unseen > blankScreens*d.frameLength
}

// clicks returns the size of the next step. It shows each row of the page in at least three frames.
func (d *driver) clicks() int {
	if d.perClick == 0 || d.idle > 0 {
		return 1
	}
	clicks := min(int(math.Round(float64(d.stitcher.ScrollingLength())/4/d.perClick)), mostClicks)
	if d.clickLimit > 0 {
		clicks = min(clicks, d.clickLimit)
	}
	return max(clicks, 1)
}

func (d *driver) step(ctx context.Context) error {
	move, err := d.turn(ctx, d.clicks())
	for err == nil && d.pending > 1 && (move.Kind == stitch.Lost || move.Kind == stitch.Guessed && d.perClick == 0) {
		// Go back to a smaller step.
		d.clickLimit = d.pending / 2
		move, err = d.turn(ctx, d.clickLimit-d.pending)
	}
	if err != nil {
		return err
	}
	switch expected := d.expected(); {
	case move.Kind == stitch.Still:
		d.idle++
		d.stitcher.Step(d.screen.frame, move, 0)
		return nil
	case move.Kind != stitch.Lost:
		d.lost = 0
	case expected == 0 || expected >= d.frameLength || d.lost == mostLostSteps:
		return ErrNoOverlap
	default:
		d.lost++
		move = stitch.Move{Kind: stitch.Guessed, Shift: expected}
	}
	d.add(move)
	return nil
}

func (d *driver) add(move stitch.Move) {
	d.stitcher.Step(d.screen.frame, move, d.pending)
	d.short = d.idle == 0 && d.fallsShort(move)
	if move.Kind == stitch.Unseen {
		d.unseen += move.Shift
	} else {
		d.unseen = 0
	}
	measured := move.Kind == stitch.Proved || move.Kind == stitch.Approximate
	if measured && (d.perClick == 0 || !d.fallsShort(move)) {
		d.perClick = float64(move.Shift) / float64(d.pending)
	}
	d.pending, d.idle = 0, 0
}

// expected returns how far the pending clicks should scroll the page, or 0 if that is unknown.
func (d *driver) expected() int {
	return int(math.Round(d.perClick * float64(d.pending)))
}

// fallsShort allows for programs that scroll by fractions of a pixel.
func (d *driver) fallsShort(move stitch.Move) bool {
	return move.Shift < d.expected()-d.pending-1
}

// turn sends clicks and waits for their effect. It returns the move since the last frame that was added.
func (d *driver) turn(ctx context.Context, clicks int) (stitch.Move, error) {
	by := image.Pt(0, clicks)
	if d.opts.Horizontal {
		by = image.Pt(clicks, 0)
	}
	d.wheelErr = d.opts.Wheel.Turn(ctx, by)
	if d.wheelErr != nil {
		return stitch.Move{}, d.wheelErr
	}
	d.pending += clicks
	sent := time.Now()
	wait := min(max(shortestWait, 6*d.slowest), longestWait)
	deadline := sent.Add(wait)
	hint := stitch.Hint{Forward: true, Shift: d.expected()}
	for shift := 0; ; {
		changed, err := d.screen.next(ctx, time.Until(deadline))
		answered := time.Since(sent)
		if changed {
			err = d.rest(ctx)
		}
		if err == nil {
			err = d.checkWheel(ctx)
		}
		if err != nil {
			return stitch.Move{}, err
		}
		move := d.stitcher.Match(d.screen.frame, hint)
		if shift == 0 && move.Kind == stitch.Proved {
			d.noteAnswer(answered + time.Duration(d.idle)*wait)
		}
		if move.Shift > shift && move.Kind != stitch.Unseen {
			shift, deadline = move.Shift, time.Now().Add(wait)
		}
		if d.isComplete(move, answered) || !changed || time.Now().After(deadline) {
			return move, nil
		}
	}
}

// checkWheel fails once the user has interrupted. What moves the page then may be the user, and the overlap would be
// gone by the time it rests.
func (d *driver) checkWheel(ctx context.Context) error {
	d.wheelErr = d.opts.Wheel.Turn(ctx, image.Point{})
	return d.wheelErr
}

// rest waits until the page stands still. If a hover effect follows late, it waits for that at each step, since the
// effect would otherwise scroll with the page and stay in the picture.
func (d *driver) rest(ctx context.Context) error {
	err := d.screen.rest(ctx, max(quietTime, d.slowest/2), d.checkWheel)
	if err != nil || d.perClick != 0 && !d.lateChanges {
		return err
	}
	before := d.screen.frame
	err = d.screen.rest(ctx, hoverTime, d.checkWheel)
	d.lateChanges = d.lateChanges || d.stitcher.Differs(before, d.screen.frame)
	return err
}

func (d *driver) noteAnswer(after time.Duration) {
	if d.slowest == 0 {
		d.fastest = after
	}
	d.fastest, d.slowest = min(d.fastest, after), max(d.slowest, after)
}

// isComplete reports whether there is nothing more to wait for after a move, whose first change came after a time.
func (d *driver) isComplete(move stitch.Move, answered time.Duration) bool {
	switch move.Kind {
	case stitch.Still, stitch.Lost, stitch.Unseen:
		return false
	case stitch.Expected: // A change that comes too soon is no answer to this turn.
		return answered >= d.fastest*3/4
	case stitch.Guessed:
		return d.perClick == 0
	default:
		return !d.fallsShort(move)
	}
}
