package layershell

import (
	"context"
	"slices"
	"time"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
)

// These are the first versions that have what we use: damage in a buffer's pixels, focus on demand, and the
// wheel's notches.
const (
	compositorVersion = 4
	layerShellVersion = 4
	seatVersion       = 5
)

// client is one connection, with all that exists on it. It belongs to the shell's goroutine.
type client struct {
	shell *Shell
	conn  *wayland.Conn

	compositor protocol.Compositor
	shm        protocol.Shm
	layerShell protocol.WlrLayerShell
	viewporter protocol.WpViewporter
	// These are null if the compositor does not offer them.
	scales protocol.WpFractionalScaleManager
	seat   protocol.Seat

	monitors monitors
	// monitorsDue is when they are to be read again, or zero.
	monitorsDue time.Time
	scenes      [layerCount]Scene
	sheets      []*sheet
	keepsSpares bool
	pointer     pointer
	cursor      cursor
	keyboard    keyboard
	drag        *drag
	// settling are called once no sheet is leaving, and confirming once the compositor has answered after that.
	settling, confirming []func()

	// changed is set by an event after which update has work, and alarm is when it has some anyway.
	changed bool
	alarm   time.Time
}

// bind returns the null object for an interface that is not offered.
func bind[T ~struct{ transport.Proxy }](conn *wayland.Conn, name string, version uint32) T {
	global, offered := conn.Find(name)
	if !offered {
		return T{}
	}
	return wayland.Bind[T](conn, global, version)
}

func connect(ctx context.Context, shell *Shell) (*client, error) {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return nil, err
	}
	if !isOffered(conn) {
		conn.Close()
		return nil, ErrUnavailable
	}
	c := &client{
		shell:      shell,
		conn:       conn,
		compositor: bind[protocol.Compositor](conn, protocol.CompositorInterface, compositorVersion),
		shm:        bind[protocol.Shm](conn, protocol.ShmInterface, 1),
		layerShell: bind[protocol.WlrLayerShell](conn, protocol.WlrLayerShellInterface, layerShellVersion),
		viewporter: bind[protocol.WpViewporter](conn, protocol.WpViewporterInterface, 1),
		scales:     bind[protocol.WpFractionalScaleManager](conn, protocol.WpFractionalScaleManagerInterface, 1),
		seat:       bind[protocol.Seat](conn, protocol.SeatInterface, seatVersion),
	}
	c.keepsSpares = needsSpares(conn)
	c.pointer = pointer{client: c}
	c.cursor = newCursor(c)
	c.keyboard = newKeyboard(c)
	c.watchSeat()
	conn.OnOutputsChanged = func() {
		c.monitorsDue = time.Now()
		c.changed = true
	}
	c.readMonitors(ctx)
	if err := conn.Sync(ctx); err != nil {
		c.close()
		return nil, err
	}
	return c, nil
}

// watchSeat takes each kind of device whenever the seat gains it.
func (c *client) watchSeat() {
	if c.seat == (protocol.Seat{}) {
		return
	}
	var present protocol.SeatCapability
	c.seat.SetHandlers(protocol.SeatHandlers{
		Capabilities: func(e protocol.SeatCapabilitiesEvent) {
			added := e.Capabilities &^ present
			removed := present &^ e.Capabilities
			present = e.Capabilities
			if removed&(protocol.SeatCapabilityPointer|protocol.SeatCapabilityTouch) != 0 {
				c.pointer.leave()
			}
			if removed&protocol.SeatCapabilityKeyboard != 0 {
				c.keyboard.held = nil
			}
			if added&protocol.SeatCapabilityPointer != 0 {
				c.pointer.use(c.seat.GetPointer())
			}
			if added&protocol.SeatCapabilityTouch != 0 {
				c.pointer.useTouch(c.seat.GetTouch())
			}
			if added&protocol.SeatCapabilityKeyboard != 0 {
				c.keyboard.use(c.seat.GetKeyboard())
			}
		},
	})
}

// readMonitors leaves none if it fails. If the outputs cannot be listed, either none is on, or the next dispatch
// fails too.
func (c *client) readMonitors(ctx context.Context) {
	const retryDelay = time.Second
	c.monitorsDue = time.Time{}
	outputs, _ := c.conn.Outputs(ctx)
	displays, err := c.shell.options.Displays(ctx)
	if err != nil && len(outputs) > 0 {
		c.monitorsDue = time.Now().Add(retryDelay)
	}
	c.monitors = pairMonitors(outputs, displays)
	c.shell.publish(c.conn, c.monitors)
}

// serve keeps the surfaces in step with the scenes, until ctx ends or the connection fails.
func (c *client) serve(ctx context.Context) error {
	defer c.close()
	timer := time.AfterFunc(time.Hour, c.shell.wake)
	defer timer.Stop()
	for {
		c.changed = false
		c.shell.woken.Store(false)
		c.alarm = time.Time{}
		for !c.monitorsDue.IsZero() && c.isDue(c.monitorsDue, time.Now()) {
			c.readMonitors(ctx)
		}
		c.update(time.Now())
		timer.Stop()
		if !c.alarm.IsZero() {
			timer.Reset(time.Until(c.alarm))
		}
		err := c.conn.DispatchUntil(ctx, func() bool { return c.changed || c.shell.woken.Load() })
		if err != nil {
			return err
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
}

// isDue reports whether a time has come, and otherwise has update run again then.
func (c *client) isDue(at, now time.Time) bool {
	if !now.Before(at) {
		return true
	}
	if c.alarm.IsZero() || at.Before(c.alarm) {
		c.alarm = at
	}
	return false
}

func (c *client) update(now time.Time) {
	scenes, jobs := c.shell.takeWork()
	c.scenes = scenes
	for _, job := range jobs {
		job(c)
	}
	for _, m := range c.monitors {
		c.addSheetIfNeeded(Pins, m)
		c.addSheetIfNeeded(Overlays, m)
		if c.keepsSpares && c.spareOn(m) == nil {
			c.sheets = append(c.sheets, newSpare(c, m))
		}
	}
	for _, s := range c.sheets {
		s.update(now)
	}
	// All monitors change together, however long each takes to paint.
	for _, s := range c.sheets {
		s.commit()
	}
	c.sheets = slices.DeleteFunc(c.sheets, func(s *sheet) bool { return s.state == gone })
	c.cursor.update()
	c.keyboard.repeat(now)
	c.confirmSettled(now)
}

func (c *client) addSheetIfNeeded(layer Layer, m monitor) {
	exists := slices.ContainsFunc(c.sheets, func(s *sheet) bool {
		return s.layer == layer && s.monitor.equals(m) && s.state != leaving && !s.isSpare
	})
	if exists || !c.scenes[layer].uses(m) {
		return
	}
	spare := c.spareOn(m)
	if spare != nil && layer == Overlays && spare.state <= showing {
		spare.grow()
		return
	}
	// A newer surface lies above an older one, and overlays belong above the pins.
	if spare != nil {
		spare.destroy()
	}
	c.sheets = append(c.sheets, newSheet(c, layer, m))
}

// sheetOf returns nil for a surface that no longer takes input.
func (c *client) sheetOf(surface protocol.Surface) *sheet {
	for _, s := range c.sheets {
		if s.surface == surface && s.state == showing {
			return s
		}
	}
	return nil
}

func (c *client) confirmSettled(now time.Time) {
	isLeaving := func(s *sheet) bool { return s.state == leaving && !c.isDue(s.since.Add(leaveTimeout), now) }
	if len(c.settling) == 0 || len(c.confirming) > 0 || slices.ContainsFunc(c.sheets, isLeaving) {
		return
	}
	c.confirming = c.settling
	c.settling = nil
	c.afterSync(func() {
		for _, settled := range c.confirming {
			settled()
		}
		c.confirming = nil
		c.changed = true
	})
}

// afterSync calls done once the compositor has handled all requests so far, and its events up to then have been read.
func (c *client) afterSync(done func()) {
	protocol.Display{Proxy: c.conn.Display()}.Sync().SetHandlers(protocol.CallbackHandlers{
		Done: func(protocol.CallbackDoneEvent) { done() },
	})
}

// close frees what the end of the connection does not, and lets go of those who wait for it.
func (c *client) close() {
	c.conn.Close()
	c.pointer.leave()
	for _, s := range c.sheets {
		s.destroy()
	}
	if c.drag != nil {
		c.drag.end(false)
	}
	c.cursor.close()
	c.keyboard.keymap.Close()
	for _, settled := range slices.Concat(c.settling, c.confirming) {
		settled()
	}
}
