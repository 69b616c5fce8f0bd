package hotkey

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/portal"
)

const (
	globalShortcuts = "org.freedesktop.portal.GlobalShortcuts"

	// portalTimeout allows for a portal that starts at login, together with everything else.
	portalTimeout = 30 * time.Second
)

// portalShortcut has the D-Bus signature (sa{sv}).
type portalShortcut struct {
	ID      string
	Details portal.Values
}

// portalSession is one session with one run of the portal. It has a connection
// of its own: an application ID must be the first thing that a connection
// tells the portal, and closing it ends the session and any dialog.
type portalSession struct {
	keys   *portalKeys
	client *portal.Client
	handle dbus.ObjectPath
	// unregistered is set if the portal has a registry, and has not found our desktop entry.
	unregistered bool
	held         HeldKeyFilter
}

// runSession returns when the session is over. After portal.ErrGone it is worth starting another.
func (p *portalKeys) runSession(ctx context.Context) error {
	ctx, disconnect := context.WithCancel(ctx)
	defer disconnect()
	timer := time.AfterFunc(portalTimeout, disconnect)
	defer timer.Stop()
	inOrder := dbus.WithSignalHandler(dbus.NewSequentialSignalHandler())
	conn, err := dbus.ConnectSessionBus(dbus.WithContext(ctx), inOrder)
	if err != nil {
		return err
	}
	s := &portalSession{keys: p}
	s.client, err = portal.NewSessionClient(ctx, conn, s.handleSignal)
	if err != nil {
		return err
	}
	err = s.create(ctx)
	// From here on we wait for the user, or for a portal to appear. Neither has a time limit.
	timer.Stop()
	if err == nil {
		err = s.bindShortcuts(ctx)
	}
	switch {
	case ctx.Err() != nil, errors.Is(err, portal.ErrGone):
		return err
	case errors.Is(err, ErrRefused):
		p.publish(portalResult{err: ErrRefused})
	case s.unregistered && portal.IsError(err, portal.ErrorNotAllowed):
		p.publish(portalResult{err: ErrNoDesktopEntry})
	case err != nil:
		p.publish(portalResult{err: ErrNoPortal})
	}
	return s.client.Serve(ctx)
}

func (s *portalSession) create(ctx context.Context) error {
	if err := s.client.Attach(ctx); err != nil {
		return err
	}
	// Older portals have no registry, and work out the ID by themselves.
	err := s.client.Register(ctx, s.keys.app.ID)
	s.unregistered = portal.IsError(err, portal.ErrorFailed)
	results, err := s.call(ctx, "CreateSession", portal.Values{"session_handle_token": dbus.MakeVariant("keys")})
	if errors.Is(err, ErrRefused) {
		return ErrNoPortal // the user has not been asked yet
	}
	if err != nil {
		return err
	}
	// It is meant to be an object path, but is sent as a string.
	switch handle := results["session_handle"].Value().(type) {
	case string:
		s.handle = dbus.ObjectPath(handle)
	case dbus.ObjectPath:
		s.handle = handle
	}
	if !s.handle.IsValid() {
		return ErrNoPortal
	}
	return nil
}

func (s *portalSession) bindShortcuts(ctx context.Context) error {
	notation := Notation{Ctrl: "CTRL", Super: "LOGO", Alt: "ALT", Shift: "SHIFT", Joint: "+"}
	var wanted []portalShortcut
	for _, request := range s.keys.requests {
		if request.Combo.Off() {
			continue
		}
		details := portal.Values{"description": dbus.MakeVariant(s.keys.app.label(request.Action))}
		if !request.Combo.IsChord() {
			details["preferred_trigger"] = dbus.MakeVariant(notation.Write(request.Combo))
		}
		wanted = append(wanted, portalShortcut{ID: string(request.Action), Details: details})
	}
	const parentWindow = ""
	results, err := s.call(ctx, "BindShortcuts", nil, s.handle, wanted, parentWindow)
	var bound []portalShortcut
	if listed, ok := results["shortcuts"]; ok {
		_ = listed.Store(&bound) // after an error, none counts as bound
	}
	// GNOME 48 sends a code of failure together with the keys that it has bound.
	if err != nil && len(bound) == 0 {
		return err
	}
	s.publishBound(bound)
	return nil
}

func (s *portalSession) publishBound(bound []portalShortcut) {
	triggers := map[Action]string{}
	for _, shortcut := range bound {
		text, _ := shortcut.Details["trigger_description"].Value().(string)
		triggers[Action(shortcut.ID)] = strings.TrimSpace(text)
	}
	s.keys.publish(portalResult{triggers: triggers})
}

// call makes a request and waits for its results. With ErrRefused there may still be some.
func (s *portalSession) call(
	ctx context.Context, method string, options portal.Values, args ...any,
) (portal.Values, error) {
	sendCtx, cancel := context.WithTimeout(ctx, portalTimeout)
	defer cancel()
	request, err := s.client.Send(sendCtx, globalShortcuts+"."+method, options, args...)
	if err != nil {
		return nil, err
	}
	response, err := request.Wait(ctx)
	if err != nil {
		return nil, err
	}
	if response.Code != portal.Success {
		return response.Results, ErrRefused
	}
	return response.Results, nil
}

// handleSignal returns portal.ErrGone when the portal has closed the session.
func (s *portalSession) handleSignal(signal *dbus.Signal) error {
	if signal.Name == "org.freedesktop.portal.Session.Closed" && signal.Path == s.handle {
		return portal.ErrGone
	}
	if len(signal.Body) < 2 || signal.Body[0] != s.handle {
		return nil
	}
	switch signal.Name {
	case globalShortcuts + ".Activated":
		id, _ := signal.Body[1].(string)
		if s.held.Press(Action(id), time.Now()) {
			s.keys.activate(Action(id))
		}
	case globalShortcuts + ".Deactivated":
		s.held.Release(time.Now())
	case globalShortcuts + ".ShortcutsChanged":
		var bound []portalShortcut
		if dbus.Store(signal.Body[1:2], &bound) == nil {
			s.publishBound(bound)
		}
	}
	return nil
}
