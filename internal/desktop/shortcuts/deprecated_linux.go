package shortcuts

import (
	"context"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// Holders names the shortcuts of other programs that have Print, Shift+Print or Alt+Print.
//
// Deprecated: Use Client.Conflicts.
func (d Desktop) Holders(ctx context.Context) ([]string, error) {
	conflicts, err := d.releasedClient().conflicts(ctx, releasedKeys())
	var names []string
	for _, conflict := range conflicts {
		names = append(names, conflict.setting.name())
	}
	return names, err
}

// Configured returns the keys of those shortcuts whose line, as Lines gives it, is in the desktop's file.
//
// Deprecated: Use Client.Survey.
func (d Desktop) Configured(shortcuts []Shortcut) map[hotkey.Action]hotkey.Combo {
	keys := map[hotkey.Action]hotkey.Combo{}
	for _, s := range shortcuts {
		file, wanted, err := d.Lines([]Shortcut{s})
		if err != nil {
			continue
		}
		for line := range strings.Lines(readText(file)) {
			if slices.Equal(strings.Fields(line), strings.Fields(wanted)) {
				keys[s.Action] = s.Key
			}
		}
	}
	return keys
}

// AddToGNOME replaces Snapfall's shortcuts in GNOME with these. If that fails, the log stays as it was.
//
// Deprecated: Use Client.Add.
func (b ChangeLog) AddToGNOME(ctx context.Context, shortcuts []Shortcut) error {
	return b.edit(func(before logRecord) error {
		err := b.logAndAddToGNOME(ctx, before, shortcuts)
		if err != nil {
			_ = b.write(ctx, before) // the first error is the one to report
		}
		return err
	})
}
