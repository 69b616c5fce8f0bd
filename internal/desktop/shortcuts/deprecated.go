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

// releasedKeys returns the default keys of that release.
func releasedKeys() []hotkey.Combo {
	return []hotkey.Combo{
		{Key: hotkey.Print},
		{Mods: hotkey.Shift, Key: hotkey.Print},
		{Mods: hotkey.Alt, Key: hotkey.Print},
	}
}

// Lines returns what to add to the desktop's configuration, and the file in which that usually is.
// For a desktop without such a file, it lists keys and commands.
//
// Deprecated: Use Snippets.
func (d Desktop) Lines(shortcuts []Shortcut) (file, lines string, err error) {
	snippets, err := d.Snippets(shortcuts, nil)
	if err != nil {
		return "", "", err
	}
	return snippets[0].File, snippets[0].Lines, nil
}

// Take frees Print, Shift+Print and Alt+Print, and returns the names of the shortcuts that had them.
//
// Deprecated: Use Client.Take.
func (b ChangeLog) Take(ctx context.Context, desktop Desktop) (taken []string, err error) {
	return desktop.releasedClient().Take(ctx, b, releasedKeys())
}

// Restore undoes the changes in the log, whichever desktop they were made in, and returns them.
// What cannot be restored stays in the log.
//
// Deprecated: Use Client.Restore.
func (b ChangeLog) Restore(ctx context.Context) (undone Changes, err error) {
	return Other.releasedClient().Restore(ctx, b)
}
