package service

import (
	"context"
	"time"

	"snapfall/app/flow"
	"snapfall/internal/desktop/hotkey"
)

const verbKey verb = "key"

// KeyPress asks for the command that a key has in the settings. Launcher and Age are as in flow.Request.
type KeyPress struct {
	Key      hotkey.Combo
	Launcher flow.Launcher
	Age      time.Duration
}

// PressKey has the background process start the command of a key.
func (c Client) PressKey(ctx context.Context, press KeyPress) error {
	_, err := c.roundTrip(ctx, call{Verb: verbKey, Press: press})
	return err
}

// keyPresser is a Handler that runs the commands of keys.
type keyPresser interface {
	PressKey(ctx context.Context, press KeyPress) error
}

func (s *session) pressKey(ctx context.Context, c call) error {
	presser, ok := s.handler.(keyPresser)
	if !ok {
		return c.unknownError()
	}
	return presser.PressKey(ctx, c.Press)
}
