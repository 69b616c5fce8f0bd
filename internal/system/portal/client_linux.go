package portal

import (
	"context"
	"errors"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
)

// ErrGone means that the portal has ended or been replaced, or that the connection to the bus is lost.
var ErrGone = errors.New("the portal has gone")

// The match rules for the signals that a Client needs.
const (
	fromPortal   = "type='signal',sender='" + BusName + "',"
	responseRule = fromPortal + "interface='" + requestInterface + "',member='Response'"
	allRule      = fromPortal + "path_namespace='" + string(ObjectPath) + "'"
	ownerRule    = "type='signal',sender='" + busDaemon + "',member='NameOwnerChanged',arg0='" + BusName + "'"
)

// Client makes requests to the portal, one at a time. It listens from the moment it is made, because
// a response may arrive before the reply that tells which request it is for.
type Client struct {
	conn    *dbus.Conn
	signals chan *dbus.Signal
	rules   []string

	// onSignal is set for a client that holds a session. Such a client talks to one run of the portal only.
	onSignal func(*dbus.Signal) error
	// owner is the unique name of that run, or "" if there is no portal.
	owner string
}

// NewClient returns a client for single requests. The connection may be shared with others.
func NewClient(conn *dbus.Conn) *Client {
	c := listen(conn, responseRule, ownerRule)
	for _, rule := range c.rules {
		// The bus handles a connection's messages in order, so there is no need to wait.
		conn.BusObject().Go(busDaemon+".AddMatch", dbus.FlagNoReplyExpected, nil, rule)
	}
	return c
}

// NewSessionClient returns a client for a session, which needs a connection of its own. Call Attach next.
// While Wait or Serve runs, onSignal gets the portal's other signals. An error from it ends the wait.
func NewSessionClient(ctx context.Context, conn *dbus.Conn, onSignal func(*dbus.Signal) error) (*Client, error) {
	c := listen(conn, allRule, ownerRule)
	c.onSignal = onSignal
	for _, rule := range c.rules {
		if err := conn.BusObject().CallWithContext(ctx, busDaemon+".AddMatch", 0, rule).Err; err != nil {
			c.Close()
			return nil, err
		}
	}
	return c, nil
}

func listen(conn *dbus.Conn, rules ...string) *Client {
	c := &Client{conn: conn, signals: make(chan *dbus.Signal, 16), rules: rules}
	conn.Signal(c.signals)
	return c
}

// Close stops listening. The connection stays open.
func (c *Client) Close() {
	for _, rule := range c.rules {
		c.conn.BusObject().Go(busDaemon+".RemoveMatch", dbus.FlagNoReplyExpected, nil, rule)
	}
	c.conn.RemoveSignal(c.signals)
}

// Attach ties a session client to the portal that runs now, which it starts if need be.
// If there is none, Serve can still be used to wait for one.
func (c *Client) Attach(ctx context.Context) (err error) {
	// The error is ignored, since this also fails for a portal that runs but cannot be started by the bus.
	c.conn.BusObject().CallWithContext(ctx, busDaemon+".StartServiceByName", 0, BusName, uint32(0))
	c.owner, err = bus.Owner(ctx, c.conn, BusName)
	return err
}

// Register is the function Register for this client's portal.
func (c *Client) Register(ctx context.Context, appID string) error {
	return Register(ctx, c.object(ObjectPath), appID)
}

// Serve passes signals to a session client's onSignal until that fails or ctx ends.
// It returns ErrGone when the portal ends, and also when one appears.
func (c *Client) Serve(ctx context.Context) error {
	_, err := c.awaitResponse(ctx, "")
	return err
}

func (c *Client) hasSession() bool { return c.onSignal != nil }

func (c *Client) object(path dbus.ObjectPath) dbus.BusObject {
	if c.hasSession() {
		return c.conn.Object(c.owner, path)
	}
	return c.conn.Object(BusName, path)
}

func (c *Client) awaitResponse(ctx context.Context, handle dbus.ObjectPath) (*dbus.Signal, error) {
	for {
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case signal, connected := <-c.signals:
			switch {
			case !connected || c.isGone(signal):
				return nil, ErrGone
			case c.hasSession() && signal.Sender != c.owner:
				// Any program can send us a signal, and must not get a screenshot taken that way.
			case signal.Name == requestInterface+".Response" && signal.Path == handle:
				return signal, nil
			case c.hasSession():
				if err := c.onSignal(signal); err != nil {
					return nil, err
				}
			}
		}
	}
}

// isGone reports whether a signal says that the portal's name has lost its owner.
// For a session, any other owner than ours counts too.
func (c *Client) isGone(signal *dbus.Signal) bool {
	if signal.Sender != busDaemon || signal.Name != busDaemon+".NameOwnerChanged" {
		return false
	}
	var name, oldOwner, newOwner string
	if dbus.Store(signal.Body, &name, &oldOwner, &newOwner) != nil || name != BusName {
		return false
	}
	if c.hasSession() {
		return newOwner != c.owner
	}
	return newOwner == ""
}
