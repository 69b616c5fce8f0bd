// Package portal takes screenshots through the desktop's Screenshot portal.
package portal

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/capture"
)

const (
	screenshotInterface = "org.freedesktop.portal.Screenshot"
	busDaemon           = "org.freedesktop.DBus"

	// timeout is shorter than that of a whole capture, so that the user sees errTimeout and its advice.
	timeout = 8 * time.Second
	// userTimeout is how long the permission dialog may stay open.
	userTimeout = 2 * time.Minute
	// dialogFade is how long that dialog may take to leave the screen.
	dialogFade = 500 * time.Millisecond
)

var (
	errTimeout = fmt.Errorf("the desktop's Screenshot portal gave no answer in %v; "+
		"answer its dialog if one is open, or run: systemctl --user restart xdg-desktop-portal", timeout)
	errUnanswered = fmt.Errorf("the desktop's question whether to allow screenshots got no answer in %v; "+
		"try again, and allow it", userTimeout)
	errNoQuestion = errors.New("the desktop did not ask; ask again, and keep this window in front")
	errLateAnswer = errors.New("the desktop waits only 25 seconds for an answer; close its question, and ask again")
	errFailed     = errors.New("the desktop's Screenshot portal took no image; " +
		"allow screenshots in the desktop's privacy settings, or see: journalctl --user -u 'xdg-desktop-portal*'")
	errBlack = errors.New("the desktop's Screenshot portal gave a black image; " +
		"check that its back end is the one for your desktop")
)

// Check returns the reason if there is no portal to ask. It takes no picture.
func Check(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, errTimeout)
	defer cancel()
	_, err := sharedSession(ctx)
	return err
}

// Client takes pictures in the name of an application.
type Client struct {
	// AppID is the name of the application's desktop entry. The desktop stores the user's answer under it.
	AppID string
	// NeverAsks makes Take fail with capture.ErrNotAllowed where the desktop would ask first.
	// GNOME shows its question only for the program that has the focus.
	NeverAsks bool
	// Sweeps has a copy of this program remove the portal's file if a request is given up or the process is killed.
	// Only Snapfall's own binary can do that.
	Sweeps bool
}

// Take is Client.Take for a program without a name.
func Take(ctx context.Context) (*image.RGBA, error) { return Client{}.Take(ctx) }

// Take returns an opaque picture of the whole desktop, or capture.ErrRefused or capture.ErrNotAllowed.
func (c Client) Take(ctx context.Context) (*image.RGBA, error) {
	timeoutCtx, cancel := context.WithTimeoutCause(ctx, timeout, errTimeout)
	defer cancel()
	shared, err := sharedSession(timeoutCtx)
	if err != nil {
		return nil, err
	}
	id, permission := c.identityForShot(timeoutCtx, shared, c.appIdentity(timeoutCtx, shared))
	if err := c.permissionError(permission); err != nil {
		return nil, err
	}
	s, err := c.connectAs(timeoutCtx, id, permission != capture.NoPermissionNeeded)
	if err != nil {
		return nil, err
	}
	defer s.close()
	if s.id != id {
		permission = s.permission(timeoutCtx, s.id)
		if err := c.permissionError(permission); err != nil {
			return nil, err
		}
	}
	if permission == capture.NotAsked {
		return s.askAndTake(ctx)
	}
	s.granted = permission == capture.Granted
	return s.take(timeoutCtx)
}

// permissionError returns an error if the permission does not let this client take a picture.
func (c Client) permissionError(permission capture.Permission) error {
	if permission == capture.Denied {
		return capture.ErrDenied
	}
	if permission == capture.NotAsked && c.NeverAsks {
		return capture.ErrNotAllowed
	}
	return nil
}

// Check returns the reason if Take would fail because a portal or a permission is missing. It takes no picture.
func (c Client) Check(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, errTimeout)
	defer cancel()
	shared, err := sharedSession(ctx)
	if err != nil {
		return err
	}
	appID := c.appIdentity(ctx, shared)
	id, permission := c.identityForShot(ctx, shared, appID)
	if permission == capture.Granted && c.NeverAsks && id != appID {
		return capture.ErrPartlyAllowed
	}
	c.NeverAsks = true
	return c.permissionError(permission)
}
