package hotkey

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"sync"
	"time"

	"snapfall/internal/system/wayland"
)

// portal is the hotkeys of a Wayland session. Asking for them may put up a
// dialog, so Bind returns what is known and Stale tells when there is more.
type portal struct {
	app     App
	pressed func(Binding)

	compositor net.Conn
	lost       chan struct{}

	// binding is held while the wishes change, and guards stop.
	binding sync.Mutex
	stop    func()

	mu       sync.Mutex
	wishes   []Wish
	bindings []Binding
	stale    bool
}

func newPortal(app App, pressed func(Binding)) *portal {
	p := &portal{app: app, pressed: pressed, lost: make(chan struct{}), stop: func() {}}
	// The bus may outlive the session. The compositor says nothing to a silent client until it ends.
	if conn, err := net.DialTimeout("unix", wayland.Socket(), time.Second); err == nil {
		p.compositor = conn
		go func() {
			_, _ = io.Copy(io.Discard, conn)
			close(p.lost)
		}()
	}
	return p
}

func (p *portal) Bind(wishes []Wish, _ time.Duration, holders Holders) []Binding {
	p.binding.Lock()
	defer p.binding.Unlock()
	if !slices.Equal(wishes, p.wishes) {
		// A session can be bound only once, so other wishes need another.
		p.stop()
		p.wishes = slices.Clone(wishes)
		p.publish(answer{waiting: true})
		if slices.ContainsFunc(wishes, func(w Wish) bool { return !w.Combo.Off() }) {
			ctx, cancel := context.WithCancel(context.Background())
			var following sync.WaitGroup
			following.Go(func() { p.follow(ctx) })
			p.stop = func() {
				cancel()
				following.Wait()
			}
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stale = false
	return holders.Overrule(p.bindings)
}

// follow keeps a session with the portal, through restarts of it and of the bus.
func (p *portal) follow(ctx context.Context) {
	const (
		shortest = time.Second / 4
		longest  = time.Minute
	)
	for pause := shortest; ; pause = min(2*pause, longest) {
		began := time.Now()
		err := p.converse(ctx)
		if ctx.Err() != nil {
			return
		}
		if errors.Is(err, errRestarted) {
			p.publish(answer{waiting: true})
		} else {
			p.publish(answer{failure: ErrNoPortal})
		}
		if time.Since(began) > longest {
			pause = shortest
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

// answer is what the desktop has made of the wishes.
type answer struct {
	waiting  bool
	failure  error
	triggers map[Action]string
}

func (a answer) binding(wish Wish) Binding {
	b := Binding{Action: wish.Action, Wanted: wish.Combo}
	if wish.Combo.Off() {
		return b
	}
	b.Trigger = a.triggers[wish.Action]
	b.Key = readTrigger(b.Trigger)
	switch {
	case a.waiting:
		b.Waiting = true
	case a.failure != nil:
		b.Cause = a.failure
		b.Problem = fmt.Sprintf("%v; %s", a.failure, SetupRemedy)
	case b.Trigger == "":
		b.Cause = ErrUnbound
		b.Problem = fmt.Sprintf("the desktop names no key for %s; %s", wish.Action, SetupRemedy)
	case !wish.IsDefault && !b.Key.Off() && b.Key != wish.Combo:
		b.Cause = ErrOtherKey
		b.Problem = fmt.Sprintf("the desktop keeps %s for %s, not %s; change it in the desktop's keyboard settings", b.Key, wish.Action, wish.Combo)
	}
	return b
}

func (p *portal) publish(a answer) {
	var bindings []Binding
	for _, wish := range p.wishes {
		bindings = append(bindings, a.binding(wish))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.bindings = bindings
	p.stale = true
}

func (p *portal) activate(action Action) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, b := range p.bindings {
		if b.Action == action && !b.Wanted.Off() {
			p.pressed(b)
		}
	}
}

func (p *portal) Stale() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stale
}

func (*portal) KeptByDesktop() bool { return true }

func (*portal) Record(context.Context) (Combo, error) {
	return Combo{}, errors.New("the desktop keeps the hotkeys; change them in its keyboard settings")
}

func (p *portal) Lost() <-chan struct{} { return p.lost }

func (p *portal) Close() {
	p.Bind(nil, 0, nil)
	if p.compositor != nil {
		_ = p.compositor.Close()
		<-p.lost
	}
}
