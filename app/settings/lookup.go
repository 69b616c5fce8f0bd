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
	plain := normalizeKey(key)
	var nearest Setting
	minDistance := len(plain) + 100
	for _, setting := range s.Table() {
		if setting.Key == plain {
			return setting, nil
		}
		// A key that is right but for its section is the likeliest mistake.
		d := min(spelling.Distance(plain, setting.Key), 1+spelling.Distance(lastKeyPart(plain), lastKeyPart(setting.Key)))
		if d < minDistance {
			nearest = setting
			minDistance = d
		}
	}
	return nearest, fmt.Errorf("there is no setting %q; the nearest is %q", key, nearest.Key)
}

func normalizeKey(key string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

func lastKeyPart(key string) string { return key[strings.LastIndex(key, ".")+1:] }
