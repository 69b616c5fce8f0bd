package sway

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"

	"snapfall/internal/compositor/internal/ipc"
	"snapfall/internal/windowlist"
)

// changeLog is a connection that has subscribed to events.
type changeLog struct{ conn net.Conn }

// OpenChangeLog implements compositor.ChangeLogger.
func (Sway) OpenChangeLog(ctx context.Context) (windowlist.ChangeLog, error) {
	path, err := socketPath()
	if err != nil {
		return nil, err
	}
	conn, err := ipc.Connect(path)
	if err != nil {
		return nil, err
	}
	log := changeLog{conn}
	if _, err := log.ask(ctx, subscribe, windowEvents); err != nil {
		log.Close()
		return nil, err
	}
	return log, nil
}

// Take implements windowlist.ChangeLog. sway's answer to any request comes after all earlier events.
func (l changeLog) Take(ctx context.Context) (windowlist.Changes, error) {
	return l.ask(ctx, getVersion, "")
}

func (l changeLog) ask(ctx context.Context, kind messageKind, payload string) (windowlist.Changes, error) {
	var changes windowlist.Changes
	err := ipc.Talk(ctx, l.conn, func(conn net.Conn) error {
		err := send(conn, kind, payload)
		if err == nil {
			changes, err = changesBefore(conn, kind)
		}
		return err
	})
	return changes, err
}

// changesBefore reads events up to a reply.
func changesBefore(conn io.Reader, reply messageKind) (changes windowlist.Changes, err error) {
	for {
		kind, payload, err := receive(conn)
		if err != nil || kind == reply {
			return changes, err
		}
		var event struct {
			Change    string `json:"change"`
			Container node   `json:"container"`
		}
		if err := json.Unmarshal(payload, &event); err != nil {
			return changes, fmt.Errorf("cannot read sway's event: %w", err)
		}
		switch {
		case event.Change == "title" || event.Change == "mark" || event.Change == "urgent" || event.Change == "rename":
		case kind == workspaceEvent:
			changes.Rearranged = true
		case kind == windowEvent:
			changes.Touched = append(changes.Touched, event.Container.ID)
			changes.Rearranged = changes.Rearranged || event.Change != "focus"
		}
	}
}

// Close implements windowlist.ChangeLog.
func (l changeLog) Close() { _ = l.conn.Close() }
