// Package portal owns taking a picture through the desktop's Screenshot portal.
package portal

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/capture"
	"snapfall/internal/system/bus"
)

const (
	service    = "org.freedesktop.portal.Desktop"
	path       = "/org/freedesktop/portal/desktop"
	screenshot = "org.freedesktop.portal.Screenshot"
	request    = "org.freedesktop.portal.Request"
	daemon     = "org.freedesktop.DBus"

	// patience is shorter than a request's, so that the advice is ours.
	patience = 8 * time.Second
	// userPatience is how long a question may stay open.
	userPatience = 2 * time.Minute
	// fade is how long the question may take to leave the screen.
	fade = 500 * time.Millisecond
)

var (
	errSilent     = fmt.Errorf("the desktop's Screenshot portal gave no answer in %v; answer its dialog if one is open, or run: systemctl --user restart xdg-desktop-portal", patience)
	errUnanswered = fmt.Errorf("the desktop's question whether to allow screenshots got no answer in %v; try again, and allow it", userPatience)
	errNoQuestion = errors.New("the desktop did not ask; ask again, and keep this window in front")
	errLateAnswer = errors.New("the desktop waits only 25 seconds for an answer; close its question, and ask again")
	errFailed     = errors.New("the desktop's Screenshot portal took no picture; allow screenshots in the desktop's privacy settings, or see: journalctl --user -u 'xdg-desktop-portal*'")
)

// session is the portal, once it has answered.
type session struct {
	conn *dbus.Conn
	// id is the name by which the portal knows the connection.
	id string
}

func reach(ctx context.Context) (s session, err error) {
	s.conn, err = bus.Session(ctx)
	if err == nil {
		err = s.conn.Object(service, path).CallWithContext(ctx, daemon+".Properties.Get", 0, screenshot, "version").Err
	}
	if err != nil && ctx.Err() != nil {
		return s, context.Cause(ctx)
	} else if err != nil {
		return s, fmt.Errorf("this desktop has no Screenshot portal (%w); install xdg-desktop-portal and its back end for your desktop", err)
	}
	return s, nil
}

// Check returns the reason if there is no portal to ask. It takes no picture.
func Check(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	_, err := reach(ctx)
	return err
}

// Client takes pictures in the name of an application.
type Client struct {
	// AppID is the name of the application's desktop entry. The desktop stores the user's answer under it.
	AppID string
	// NeverAsks makes Take fail with capture.ErrNotAllowed where the desktop would ask first.
	// GNOME shows its question only for the program that has the focus.
	NeverAsks bool
}

// Take is Client.Take for a program without a name.
func Take(ctx context.Context) (*image.RGBA, error) { return Client{}.Take(ctx) }

// Take returns an opaque picture of the whole desktop, or capture.ErrRefused or capture.ErrNotAllowed.
func (c Client) Take(ctx context.Context) (*image.RGBA, error) {
	timed, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	shared, err := reach(timed)
	if err != nil {
		return nil, err
	}
	id, permission := c.identityForShot(timed, shared)
	if err := c.refusal(permission); err != nil {
		return nil, err
	}
	s, err := connectAs(timed, id, permission != capture.NoPermissionNeeded)
	if err != nil {
		return nil, err
	}
	defer s.close()
	if s.id != id {
		permission = s.permission(timed, s.id)
		if err := c.refusal(permission); err != nil {
			return nil, err
		}
	}
	if permission == capture.NotAsked {
		return s.askAndTake(ctx)
	}
	return s.take(timed)
}

// refusal returns why no picture can be taken with a permission, if none can.
func (c Client) refusal(permission capture.Permission) error {
	if permission == capture.Denied {
		return capture.ErrDenied
	}
	if permission == capture.NotAsked && c.NeverAsks {
		return capture.ErrNotAllowed
	}
	return nil
}

// Check returns the reason if Take would fail for want of a portal or a permission. It takes no picture.
func (c Client) Check(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	shared, err := reach(ctx)
	if err != nil {
		return err
	}
	id, permission := c.identityForShot(ctx, shared)
	if permission == capture.Granted && c.NeverAsks && id != c.identity(ctx, shared) {
		return capture.ErrPartlyAllowed
	}
	c.NeverAsks = true
	return c.refusal(permission)
}

// askAndTake waits for the user to answer the desktop's question.
func (s session) askAndTake(ctx context.Context) (*image.RGBA, error) {
	defer capture.AwaitUser(ctx)()
	asking, cancel := context.WithTimeoutCause(ctx, userPatience, errUnanswered)
	defer cancel()
	began := time.Now()
	picture, err := s.take(asking)
	if err != nil || time.Since(began) < fade || s.permission(asking, s.id) != capture.Granted {
		return picture, err
	}
	// The question may still be in that picture, and is not asked again.
	time.Sleep(fade)
	timed, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	return s.take(timed)
}

func (s session) take(ctx context.Context) (*image.RGBA, error) {
	// The answer may overtake the reply that tells which request it is for.
	signals := make(chan *dbus.Signal, 16)
	s.conn.Signal(signals)
	defer s.conn.RemoveSignal(signals)
	for _, rule := range []string{
		"type='signal',sender='" + service + "',interface='" + request + "',member='Response'",
		"type='signal',sender='" + daemon + "',member='NameOwnerChanged',arg0='" + service + "'",
	} {
		s.conn.BusObject().Go(daemon+".AddMatch", dbus.FlagNoReplyExpected, nil, rule)
		defer s.conn.BusObject().Go(daemon+".RemoveMatch", dbus.FlagNoReplyExpected, nil, rule)
	}

	token := "snapfall" + rand.Text()
	handle := dbus.ObjectPath(path + "/request/" + strings.NewReplacer(":", "", ".", "_").Replace(s.conn.Names()[0]) + "/" + token)
	options := map[string]dbus.Variant{"handle_token": dbus.MakeVariant(token), "interactive": dbus.MakeVariant(false)}
	if err := s.conn.Object(service, path).CallWithContext(ctx, screenshot+".Screenshot", 0, "", options).Store(&handle); err != nil && ctx.Err() == nil {
		if e, ok := errors.AsType[dbus.Error](err); ok && e.Name == "org.freedesktop.portal.Error.NotAllowed" {
			return nil, capture.ErrRefused
		}
		return nil, fmt.Errorf("%w (%w)", errFailed, err)
	}
	for {
		select {
		case <-ctx.Done():
			s.conn.Object(service, handle).Go(request+".Close", dbus.FlagNoReplyExpected|dbus.FlagNoAutoStart, nil)
			return nil, context.Cause(ctx)
		case signal, connected := <-signals:
			if !connected || isGone(signal) {
				return nil, errFailed
			} else if signal.Path == handle && signal.Name == request+".Response" {
				return s.answer(ctx, signal)
			}
		}
	}
}

func isGone(signal *dbus.Signal) bool {
	var name, before, now string
	return signal.Name == daemon+".NameOwnerChanged" && dbus.Store(signal.Body, &name, &before, &now) == nil && name == service && now == ""
}

func (s session) answer(ctx context.Context, signal *dbus.Signal) (*image.RGBA, error) {
	const (
		taken     = 0
		cancelled = 1
	)
	var code uint32
	var results map[string]dbus.Variant
	switch err := dbus.Store(signal.Body, &code, &results); {
	case err != nil:
		return nil, errFailed
	case code == taken:
		uri, _ := results["uri"].Value().(string)
		return collect(uri)
	// The third code stands both for a denied permission and for a fault.
	case code == cancelled || s.permission(ctx, s.id) == capture.Denied:
		return nil, capture.ErrRefused
	default:
		return nil, errFailed
	}
}
