// Package sway lists and activates windows through sway's IPC.
package sway

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"path/filepath"

	"snapfall/internal/compositor"
	"snapfall/internal/compositor/internal/ipc"
	"snapfall/internal/system/wayland"
)

// Sway implements compositor.Compositor, where its methods are described.
type Sway struct{}

// Name implements compositor.Compositor.
func (Sway) Name() string { return "sway's IPC" }

// socketPath finds the socket by SWAYSOCK, or else by sway's rule for its name: a service may lack the variable.
func socketPath() (string, error) {
	if path := os.Getenv("SWAYSOCK"); path != "" {
		return path, nil
	}
	pid, err := ipc.CompositorPID()
	return filepath.Join(filepath.Dir(wayland.Socket()), fmt.Sprintf("sway-ipc.%d.%d.sock", os.Getuid(), pid)), err
}

func exchange(ctx context.Context, talk func(conn net.Conn) error) error {
	path, err := socketPath()
	if err != nil {
		return err
	}
	return ipc.Exchange(ctx, path, talk)
}

// request sends one message and decodes the reply.
func request[Reply node | []outcome](ctx context.Context, kind messageKind, payload string) (reply Reply, err error) {
	err = exchange(ctx, func(conn net.Conn) error {
		if err := send(conn, kind, payload); err != nil {
			return err
		}
		_, answer, err := receive(conn)
		if err != nil {
			return err
		}
		if err := json.Unmarshal(answer, &reply); err != nil {
			return fmt.Errorf("cannot read sway's answer: %w", err)
		}
		return nil
	})
	return reply, err
}

// Check implements compositor.Compositor.
func (Sway) Check(ctx context.Context) error {
	return exchange(ctx, func(net.Conn) error { return nil })
}

// Scene implements compositor.Compositor.
func (Sway) Scene(ctx context.Context) (compositor.Scene, error) {
	root, err := request[node](ctx, getTree, "")
	if err != nil {
		return compositor.Scene{}, err
	}
	return sceneOf(root), nil
}

// outcome is the result of a command.
type outcome struct {
	Success bool   `json:"success"`
	Error   string `json:"error"`
}

// Activate implements compositor.Compositor.
func (Sway) Activate(ctx context.Context, window compositor.Window) error {
	outcomes, err := request[[]outcome](ctx, runCommand, fmt.Sprintf("[con_id=%d] focus", uint32(window.ID)))
	for _, o := range outcomes {
		if !o.Success {
			return fmt.Errorf("sway did not switch to the window: %s", o.Error)
		}
	}
	return err
}

// Watch implements compositor.Compositor.
func (Sway) Watch(ctx context.Context, changed func()) error {
	return exchange(ctx, func(conn net.Conn) error {
		if err := send(conn, subscribe, windowEvents); err != nil {
			return err
		}
		for {
			// The first message is the reply. It counts too, since a window may have changed before it.
			if _, _, err := receive(conn); err != nil {
				return err
			}
			changed()
		}
	})
}
