package shortcuts

import (
	"context"

	"snapfall/internal/desktop/hotkey"
)

// doctor.Doctor exposes Desktop and ChangeLog, so their methods are part of the released API.

// releasedClient knows only the actions of the release that had these methods. Its list does not grow.
func (d Desktop) releasedClient() Client {
	return Client{Desktop: d, Actions: []hotkey.Action{"screen", "region", "window"}}
}

// Survey finds out who uses the keys.
//
// Deprecated: Use Client.Survey.
func (d Desktop) Survey(ctx context.Context, requests []hotkey.Request) (Survey, error) {
	return d.releasedClient().Survey(ctx, requests)
}

// Rivals describes the shortcuts of other programs that use any of the keys.
//
// Deprecated: Use Client.Conflicts.
func (d Desktop) Rivals(ctx context.Context, keys []hotkey.Combo) ([]string, error) {
	return d.releasedClient().Conflicts(ctx, keys)
}

// Regrab makes the desktop grab keys again.
//
// Deprecated: Use Client.Regrab.
func (d Desktop) Regrab(ctx context.Context, keys []hotkey.Combo) error {
	return d.releasedClient().Regrab(ctx, keys)
}

// Take frees keys.
//
// Deprecated: Use Client.Take.
func (b ChangeLog) Take(ctx context.Context, desktop Desktop, keys []hotkey.Combo) ([]string, error) {
	return desktop.releasedClient().Take(ctx, b, keys)
}

// Add sets Snapfall's shortcuts.
//
// Deprecated: Use Client.Add.
func (b ChangeLog) Add(ctx context.Context, desktop Desktop, shortcuts []Shortcut) error {
	return desktop.releasedClient().Add(ctx, b, shortcuts)
}

// Restore undoes Take and Add.
//
// Deprecated: Use Client.Restore.
func (b ChangeLog) Restore(ctx context.Context, desktop Desktop) (Changes, error) {
	return desktop.releasedClient().Restore(ctx, b)
}
