// Package wayland talks to a Wayland compositor. It detects the session, connects, and has what several users of a
// connection need: globals, outputs, shared buffers, input devices and transparent surfaces.
//
// The requests and events of each interface are in package protocol.
package wayland

import (
	"context"
	"fmt"
	"net"
	"slices"

	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
)

// Global is an interface that the compositor offers.
type Global struct {
	Interface     string
	name, version uint32
}

// Conn is a connection for one job. It belongs to one goroutine, on which its
// handlers run; only Close and Wake may be called from another.
type Conn struct {
	*transport.Conn
	Globals []Global
	// OnOutputsChanged is called when a monitor comes or goes, and when one that Outputs has listed changes.
	OnOutputsChanged func()

	display  protocol.Display
	registry protocol.Registry
}

// Dial connects to the session's compositor and lists its globals.
func Dial(ctx context.Context) (*Conn, error) { return DialAt(ctx, Socket()) }

// DialAt is Dial for the compositor at a path.
func DialAt(ctx context.Context, path string) (*Conn, error) {
	socket, err := dialSocket(path)
	if err != nil {
		return nil, err
	}
	c := &Conn{Conn: transport.New(socket), OnOutputsChanged: func() {}}
	c.display = protocol.Display{Proxy: c.Display()}
	c.display.SetHandlers(protocol.DisplayHandlers{
		Error: func(e protocol.DisplayErrorEvent) {
			c.Fail(fmt.Errorf("the Wayland compositor refused a request: %s", e.Message))
		},
		DeleteID: func(e protocol.DisplayDeleteIDEvent) { c.RemoveHandler(e.ID) },
	})
	c.registry = c.display.GetRegistry()
	c.registry.SetHandlers(protocol.RegistryHandlers{
		Global: func(e protocol.RegistryGlobalEvent) {
			c.Globals = append(c.Globals, Global{Interface: e.Interface, name: e.Name, version: e.Version})
			if e.Interface == protocol.OutputInterface {
				c.OnOutputsChanged()
			}
		},
		GlobalRemove: c.removeGlobal,
	})
	if err := c.Sync(ctx); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Conn) removeGlobal(e protocol.RegistryGlobalRemoveEvent) {
	i := slices.IndexFunc(c.Globals, func(g Global) bool { return g.name == e.Name })
	if i < 0 {
		return
	}
	wasOutput := c.Globals[i].Interface == protocol.OutputInterface
	c.Globals = slices.Concat(c.Globals[:i], c.Globals[i+1:])
	if wasOutput {
		c.OnOutputsChanged()
	}
}

// Version returns the newest version of the interface that the compositor knows.
func (g Global) Version() uint32 { return g.version }

func dialSocket(path string) (*net.UnixConn, error) {
	socket, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: path})
	if err != nil {
		const advice = "check WAYLAND_DISPLAY and XDG_RUNTIME_DIR"
		return nil, fmt.Errorf("cannot reach the Wayland compositor; %s (%w)", advice, err)
	}
	return socket, nil
}

// Find returns the global for the first of the named interfaces that is offered.
func (c *Conn) Find(interfaces ...string) (Global, bool) {
	for _, name := range interfaces {
		if i := slices.IndexFunc(c.Globals, func(g Global) bool { return g.Interface == name }); i >= 0 {
			return c.Globals[i], true
		}
	}
	return Global{}, false
}

// Bind starts using a global as T, its type in package protocol. It asks for the given version, or for the
// compositor's if that is lower. Binding a global that Find did not find fails the connection.
func Bind[T ~struct{ transport.Proxy }](c *Conn, global Global, version uint32) T {
	return T{c.registry.Bind(global.name, global.Interface, min(version, global.version))}
}

// Sync returns when the compositor has processed every request so far.
func (c *Conn) Sync(ctx context.Context) error {
	done := false
	c.display.Sync().SetHandlers(protocol.CallbackHandlers{
		Done: func(protocol.CallbackDoneEvent) { done = true },
	})
	return c.DispatchUntil(ctx, func() bool { return done })
}
