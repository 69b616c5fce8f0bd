package wayland

import (
	"context"
	"errors"
	"fmt"
	"image"
	"sync"
	"time"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/system/wayland/protocol"
)

// virtualWheel scrolls through wlr-virtual-pointer. A fence takes the pointer everywhere but in a small opening around
// the point. So the user's move is noticed, and a wheel event can reach no program anywhere else.
type virtualWheel struct {
	fence *fence
	// stop and watching end the goroutine that has the fence.
	stop     context.CancelFunc
	watching sync.WaitGroup

	// mu guards the rest. The fence does not go while it is held.
	mu sync.Mutex
	// pointer has a connection of its own.
	pointer      virtualPointer
	origin       compositor.Point
	interruption compositor.Interruption
}

// openVirtualWheel moves the pointer to a logical point. To hear Esc, it keeps the keyboard until it stops.
func openVirtualWheel(ctx context.Context, at image.Point, hearsEscape bool) (compositor.Wheel, error) {
	const timeout = 3 * time.Second
	errHeld := fmt.Errorf("%w while a menu is open or a button is held", capture.ErrNoWheel)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, errHeld)
	defer cancel()
	pointer, err := newVirtualPointer(ctx)
	if err != nil {
		return nil, err
	}
	s, err := connect(ctx)
	if err != nil {
		pointer.Close()
		return nil, err
	}
	w := &virtualWheel{pointer: pointer}
	escaped := false
	if hearsEscape {
		s.ListenToKeyboard(escapeHandlers(func() { escaped = true }))
	}
	w.fence, err = s.raiseFence(hearsEscape)
	if err != nil {
		err = errors.Join(capture.ErrNoWheel, err)
	} else {
		err = w.takePointer(ctx, at)
	}
	if err != nil {
		s.Close()
		pointer.Close()
		return nil, err
	}
	life, stop := context.WithCancel(context.Background())
	w.stop = stop
	w.watching.Go(func() { w.watch(life, func() bool { return escaped }) })
	return w, nil
}

func escapeHandlers(pressed func()) protocol.KeyboardHandlers {
	// These are the kernel's codes. Caps Lock is often made a second Esc.
	const escape, capsLock = 1, 58
	return protocol.KeyboardHandlers{
		Keymap: func(e protocol.KeyboardKeymapEvent) { e.FD.Close() },
		Key: func(e protocol.KeyboardKeyEvent) {
			if e.State == protocol.KeyboardKeyStatePressed && (e.Key == escape || e.Key == capsLock) {
				pressed()
			}
		},
	}
}

// takePointer returns once the compositor has shown that the pointer is at the point, and goes through the opening.
func (w *virtualWheel) takePointer(ctx context.Context, at image.Point) error {
	const reach = 2
	f := w.fence
	// The surfaces are drawn during the first round trip, and shown after the second.
	move := func(send func(), hasArrived func() bool) error {
		if err := errors.Join(f.Sync(ctx), f.Sync(ctx)); err != nil {
			return err
		}
		send()
		if err := w.pointer.Sync(ctx); err != nil {
			return err
		}
		return f.DispatchUntil(ctx, hasArrived)
	}
	if err := move(w.pointer.nudge, func() bool { return f.holdsPointer }); err != nil {
		return err
	}
	w.origin = f.at
	middle := compositor.Point{X: float64(at.X) + 0.5, Y: float64(at.Y) + 0.5}
	err := move(func() { w.pointer.moveTo(middle) }, func() bool { return f.holdsPointer && f.pixel() == at })
	if err != nil {
		return err
	}
	f.open(capture.Region{image.Rectangle{Min: at, Max: at.Add(image.Pt(1, 1))}.Inset(-reach)})
	return move(w.pointer.nudge, func() bool { return !f.holdsPointer })
}

// watch takes the fence away as soon as the user wants the pointer or the keyboard back.
func (w *virtualWheel) watch(ctx context.Context, escaped func() bool) {
	f := w.fence
	stop := context.AfterFunc(ctx, f.Wake)
	defer stop()
	moved := false
	err := f.DispatchUntil(context.WithoutCancel(ctx), func() bool {
		moved = f.holdsPointer
		return moved || escaped() || ctx.Err() != nil
	})
	w.mu.Lock()
	defer w.mu.Unlock()
	f.Close()
	switch {
	case moved:
		w.interruption = compositor.PointerMoved
		return
	case err != nil:
		w.interruption = compositor.PointCovered
		return
	case escaped():
		w.interruption = compositor.EscapePressed
	}
	// Without the fence, nothing could tell later whether the user has moved it.
	w.pointer.moveTo(w.origin)
	bounded, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	_ = w.pointer.Sync(bounded) // the pointer then stays where it is
}

// Turn implements compositor.Wheel.
func (w *virtualWheel) Turn(ctx context.Context, clicks image.Point) (compositor.Interruption, error) {
	ctx, cancel := withReadTimeout(ctx)
	defer cancel()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.interruption != "" {
		return w.interruption, nil
	}
	w.pointer.nudge()
	w.pointer.scroll(protocol.PointerAxisHorizontalScroll, clicks.X)
	w.pointer.scroll(protocol.PointerAxisVerticalScroll, clicks.Y)
	return "", w.pointer.Sync(ctx)
}

// Close implements compositor.Wheel.
func (w *virtualWheel) Close() {
	w.stop()
	w.watching.Wait()
	w.pointer.Close()
}
