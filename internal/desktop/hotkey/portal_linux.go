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

	"snapfall/internal/system/portal"
	"snapfall/internal/system/wayland"
)

// portalKeys is the hotkeys of a Wayland session, from the GlobalShortcuts portal. Asking for them may open a
// dialog, so Bind returns what is known so far, and Stale tells when there is more.
type portalKeys struct {
	app     App
	pressed func(Binding)

	compositor net.Conn
	lost       chan struct{}

	// bindMu is held while requests change, and guards stop.
	bindMu sync.Mutex
	// stop ends the goroutine that keeps the session, and waits for it.
	stop func()

	mu       sync.Mutex
	requests []Request
	bindings []Binding
	stale    bool
}

func newPortal(app App, pressed func(Binding)) *portalKeys {
	p := &portalKeys{app: app, pressed: pressed, lost: make(chan struct{}), stop: func() {}}
	// The bus may outlive the desktop session, so watch the compositor. It sends nothing to an idle client, and the
	// read returns only when it ends or when Close closes the connection.
	if conn, err := net.DialTimeout("unix", wayland.Socket(), time.Second); err == nil {
		p.compositor = conn
		go func() {
			_, _ = io.Copy(io.Discard, conn)
			close(p.lost)
		}()
	}
	return p
}

func (p *portalKeys) Bind(requests []Request, _ time.Duration, holders Holders) []Binding {
	p.bindMu.Lock()
	defer p.bindMu.Unlock()
	if !slices.Equal(requests, p.requests) {
		// A session can be bound only once, so other keys need a new session.
		p.stop()
		p.requests = slices.Clone(requests)
		p.publish(portalResult{waiting: true})
		if slices.ContainsFunc(requests, func(request Request) bool { return !request.Combo.Off() }) {
			ctx, cancel := context.WithCancel(context.Background())
			var wg sync.WaitGroup
			wg.Go(func() { p.keepSession(ctx) })
			p.stop = func() {
				cancel()
				wg.Wait()
			}
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stale = false
	return holders.Overrule(p.bindings)
}

// keepSession keeps a session with the portal, through restarts of it and of the bus.
func (p *portalKeys) keepSession(ctx context.Context) {
	const (
		minPause = time.Second / 4
		maxPause = time.Minute
	)
	for pause := minPause; ; pause = min(2*pause, maxPause) {
		start := time.Now()
		err := p.runSession(ctx)
		if ctx.Err() != nil {
			return
		}
		if errors.Is(err, portal.ErrGone) {
			p.publish(portalResult{waiting: true})
		} else {
			p.publish(portalResult{err: ErrNoPortal})
		}
		if time.Since(start) > maxPause {
			pause = minPause
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

// portalResult is the desktop's answer to the requested keys.
type portalResult struct {
	waiting  bool
	err      error
	triggers map[Action]string
}

func (result portalResult) binding(request Request) Binding {
	b := Binding{Action: request.Action, Wanted: request.Combo}
	if request.Combo.Off() {
		return b
	}
	b.Trigger = result.triggers[request.Action]
	b.Key = readTrigger(b.Trigger)
	switch {
	case result.waiting:
		b.Waiting = true
	case result.err != nil:
		b.Cause = result.err
		b.Problem = fmt.Sprintf("%v; %s", result.err, SetupRemedy)
	case b.Trigger == "":
		b.Cause = ErrUnbound
		b.Problem = fmt.Sprintf("the desktop names no key for %s; %s", request.Action, SetupRemedy)
	case !request.IsDefault && !b.Key.Off() && b.Key != request.Combo:
		b.Cause = ErrOtherKey
		const format = "the desktop keeps %s for %s, not %s; change it in the desktop's keyboard settings"
		b.Problem = fmt.Sprintf(format, b.Key, request.Action, request.Combo)
	}
	return b
}

func (p *portalKeys) publish(result portalResult) {
	var bindings []Binding
	for _, request := range p.requests {
		bindings = append(bindings, result.binding(request))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.bindings = bindings
	p.stale = true
}

func (p *portalKeys) activate(action Action) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, b := range p.bindings {
		if b.Action == action && !b.Wanted.Off() {
			p.pressed(b)
		}
	}
}

func (p *portalKeys) Stale() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stale
}

func (*portalKeys) KeptByDesktop() bool { return true }

func (*portalKeys) Record(context.Context) (Combo, error) {
	return Combo{}, errors.New("the desktop manages the shortcuts; change them in its keyboard settings")
}

func (p *portalKeys) Lost() <-chan struct{} { return p.lost }

func (p *portalKeys) Close() {
	p.Bind(nil, 0, nil)
	if p.compositor != nil {
		_ = p.compositor.Close()
		<-p.lost
	}
}
