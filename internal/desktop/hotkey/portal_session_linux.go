package hotkey

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	portalName      = "org.freedesktop.portal.Desktop"
	portalPath      = "/org/freedesktop/portal/desktop"
	globalShortcuts = "org.freedesktop.portal.GlobalShortcuts"
	busDaemon       = "org.freedesktop.DBus"

	// portalPatience allows for a portal that starts at login, beside everything else.
	portalPatience = 30 * time.Second
)

// errRestarted means that the portal has come, gone or ended our session, so that it is worth asking again.
var errRestarted = errors.New("the portal has restarted")

// shortcut is the portal's (sa{sv}).
type shortcut struct {
	ID      string
	Details map[string]dbus.Variant
}

// conversation is one session with one run of the portal. It has a connection
// of its own: an application ID must be the first thing that a connection
// tells the portal, and closing it ends the session and any dialog.
type conversation struct {
	*portal
	conn    *dbus.Conn
	signals chan *dbus.Signal
	// owner is the portal's unique name, or "" if there is no portal.
	owner   string
	session dbus.ObjectPath
	// unregistered is set if the portal has a registry, and has not found our desktop entry.
	unregistered bool
	held         Held
}

// converse returns when the session is over.
func (p *portal) converse(ctx context.Context) error {
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	silent := time.AfterFunc(portalPatience, hangUp)
	defer silent.Stop()
	conn, err := dbus.ConnectSessionBus(dbus.WithContext(ctx), dbus.WithSignalHandler(dbus.NewSequentialSignalHandler()))
	if err != nil {
		return err
	}
	c := &conversation{portal: p, conn: conn, signals: make(chan *dbus.Signal, 16)}
	conn.Signal(c.signals)
	if err := errors.Join(
		conn.AddMatchSignalContext(ctx, dbus.WithMatchSender(portalName), dbus.WithMatchPathNamespace(portalPath)),
		conn.AddMatchSignalContext(ctx, dbus.WithMatchSender(busDaemon), dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, portalName)),
	); err != nil {
		return err
	}
	err = c.createSession(ctx)
	// From here on it is the user whom we wait for, or a portal that is yet to come.
	silent.Stop()
	if err == nil {
		err = c.bindShortcuts(ctx)
	}
	switch {
	case ctx.Err() != nil, errors.Is(err, errRestarted):
		return err
	case errors.Is(err, ErrRefused):
		p.publish(answer{failure: ErrRefused})
	case c.unregistered && isError(err, "org.freedesktop.portal.Error.NotAllowed"):
		p.publish(answer{failure: ErrNoEntry})
	case err != nil:
		p.publish(answer{failure: ErrNoPortal})
	}
	_, err = c.await(ctx, "")
	return err
}

func isError(err error, name string) bool {
	failure, ok := errors.AsType[dbus.Error](err)
	return ok && failure.Name == name
}

func (c *conversation) createSession(ctx context.Context) error {
	// This fails for a portal that runs but cannot be started by the bus.
	c.conn.BusObject().CallWithContext(ctx, busDaemon+".StartServiceByName", 0, portalName, uint32(0))
	if err := c.conn.BusObject().CallWithContext(ctx, busDaemon+".GetNameOwner", 0, portalName).Store(&c.owner); err != nil {
		return err
	}
	// Older portals have no registry, and work out the ID by themselves.
	const register = "org.freedesktop.host.portal.Registry.Register"
	call := c.conn.Object(c.owner, portalPath).CallWithContext(ctx, register, 0, c.app.ID, map[string]dbus.Variant{})
	c.unregistered = isError(call.Err, "org.freedesktop.portal.Error.Failed")
	results, err := c.request(ctx, "CreateSession", map[string]dbus.Variant{"session_handle_token": dbus.MakeVariant("keys")})
	if errors.Is(err, ErrRefused) {
		return ErrNoPortal // the user has not been asked yet
	} else if err != nil {
		return err
	}
	// It is meant to be an object path, and is sent as a string.
	switch handle := results["session_handle"].Value().(type) {
	case string:
		c.session = dbus.ObjectPath(handle)
	case dbus.ObjectPath:
		c.session = handle
	}
	if !c.session.IsValid() {
		return ErrNoPortal
	}
	return nil
}

func (c *conversation) bindShortcuts(ctx context.Context) error {
	specification := Notation{Ctrl: "CTRL", Super: "LOGO", Alt: "ALT", Shift: "SHIFT", Joint: "+"}
	var wanted []shortcut
	for _, wish := range c.wishes {
		if wish.Combo.Off() {
			continue
		}
		details := map[string]dbus.Variant{"description": dbus.MakeVariant(c.app.Labels[wish.Action])}
		if !wish.Combo.IsChord() {
			details["preferred_trigger"] = dbus.MakeVariant(specification.Write(wish.Combo))
		}
		wanted = append(wanted, shortcut{string(wish.Action), details})
	}
	results, err := c.request(ctx, "BindShortcuts", map[string]dbus.Variant{}, c.session, wanted, "")
	var bound []shortcut
	if listed, ok := results["shortcuts"]; ok {
		_ = listed.Store(&bound) // then none counts as bound
	}
	// GNOME 48 sends a code of failure together with the keys that it has bound.
	if err != nil && len(bound) == 0 {
		return err
	}
	c.report(bound)
	return nil
}

func (c *conversation) report(bound []shortcut) {
	triggers := map[Action]string{}
	for _, s := range bound {
		text, _ := s.Details["trigger_description"].Value().(string)
		triggers[Action(s.ID)] = strings.TrimSpace(text)
	}
	c.publish(answer{triggers: triggers})
}

// request calls a method whose last argument is options, and waits for its response.
func (c *conversation) request(ctx context.Context, method string, options map[string]dbus.Variant, args ...any) (map[string]dbus.Variant, error) {
	options["handle_token"] = dbus.MakeVariant(method)
	calling, cancel := context.WithTimeout(ctx, portalPatience)
	defer cancel()
	var handle dbus.ObjectPath
	if err := c.conn.Object(c.owner, portalPath).CallWithContext(calling, globalShortcuts+"."+method, 0, append(args, options)...).Store(&handle); err != nil {
		return nil, err
	}
	response, err := c.await(ctx, handle)
	if err != nil {
		return nil, err
	}
	var code uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(response.Body, &code, &results); err != nil {
		return nil, err
	} else if code != 0 {
		return results, ErrRefused
	}
	return results, nil
}

// await serves the session's signals until the response to a request has come.
func (c *conversation) await(ctx context.Context, request dbus.ObjectPath) (*dbus.Signal, error) {
	for {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case signal, connected := <-c.signals:
			switch {
			case !connected || c.ends(signal):
				return nil, errRestarted
			case signal.Sender != c.owner:
				// Any program can send us a signal, and must not get a picture taken by it.
			case signal.Name == "org.freedesktop.portal.Request.Response" && signal.Path == request:
				return signal, nil
			default:
				c.serve(signal)
			}
		}
	}
}

func (c *conversation) ends(signal *dbus.Signal) bool {
	if signal.Sender == busDaemon && signal.Name == busDaemon+".NameOwnerChanged" {
		var name, before, now string
		return dbus.Store(signal.Body, &name, &before, &now) == nil && now != c.owner
	}
	return signal.Sender == c.owner && signal.Name == "org.freedesktop.portal.Session.Closed" && signal.Path == c.session
}

func (c *conversation) serve(signal *dbus.Signal) {
	if len(signal.Body) < 2 || signal.Body[0] != c.session {
		return
	}
	switch signal.Name {
	case globalShortcuts + ".Activated":
		id, _ := signal.Body[1].(string)
		if c.held.Press(Action(id), time.Now()) {
			c.activate(Action(id))
		}
	case globalShortcuts + ".Deactivated":
		c.held.Release(time.Now())
	case globalShortcuts + ".ShortcutsChanged":
		var bound []shortcut
		if dbus.Store(signal.Body[1:2], &bound) == nil {
			c.report(bound)
		}
	}
}
