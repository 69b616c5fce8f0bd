package settings

import (
	"fmt"
	"strings"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/spelling"
)

// Lookup finds a setting by its key. For a wrong key, the error names the nearest right one, which is returned too.
// Every key in the section "share" exists, as a command of that name, and so does every shortcut in "keys".
func (s *Settings) Lookup(key string) (Setting, error) {
	if name, ok := commandName(key); ok {
		return s.command(name).row(), nil
	}
	if name, ok := keyName(key); ok {
		return s.lookupKeyCommand(name)
	}
	normalized := normalizeKey(key)
	var nearest Setting
	minDistance := len(normalized) + 100
	for _, setting := range s.Table() {
		if setting.Key == normalized {
			return setting, nil
		}
		// The right name in the wrong section is the likeliest mistake.
		nameDistance := spelling.Distance(lastKeyPart(normalized), lastKeyPart(setting.Key))
		distance := min(spelling.Distance(normalized, setting.Key), 1+nameDistance)
		if distance < minDistance {
			nearest = setting
			minDistance = distance
		}
	}
	if shortcut, err := ParseKey(lastKeyPart(key)); err == nil && looksLikeShortcut(shortcut) {
		const format = "there is no setting %q; a key that runs a command goes under [keys], as %s"
		return Setting{Key: key}, fmt.Errorf(format, key, hotkey.CommandAction(shortcut))
	}
	return nearest, fmt.Errorf("there is no setting %q; the nearest is %q", key, nearest.Key)
}

// looksLikeShortcut is false for a key whose name, such as Home or Menu, may be meant as a word.
func looksLikeShortcut(key hotkey.Combo) bool {
	name := key.String()
	return strings.ContainsAny(name, "+&") || len(name) > 1 && strings.ContainsAny(name, "0123456789")
}

// normalizeKey returns the same text for all spellings of a key.
func normalizeKey(key string) string {
	if name, ok := keyName(key); ok {
		if shortcut, err := ParseKey(name); err == nil {
			return string(hotkey.CommandAction(shortcut))
		}
	}
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

func lastKeyPart(key string) string { return key[strings.LastIndex(key, ".")+1:] }
