package settings

import (
	"fmt"
	"strings"

	"snapfall/internal/spelling"
)

// Lookup finds a setting by its key. For a wrong key, the error names the nearest right one, which is returned too.
// Every key in the section "share" exists, as a command of that name.
func (s *Settings) Lookup(key string) (Setting, error) {
	if name, ok := commandName(key); ok {
		return s.command(name).row(), nil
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
	return nearest, fmt.Errorf("there is no setting %q; the nearest is %q", key, nearest.Key)
}

func normalizeKey(key string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

func lastKeyPart(key string) string { return key[strings.LastIndex(key, ".")+1:] }
