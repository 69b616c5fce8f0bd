package settings

import (
	"fmt"
	"strings"
)

// Lookup finds a setting by its key. For a wrong key, the error names the nearest right one, which is returned too.
// Every key in the section "share" exists, as a command of that name.
func (s *Settings) Lookup(key string) (Setting, error) {
	if name, ok := commandName(key); ok {
		return s.command(name).row(), nil
	}
	plain := plainKey(key)
	var nearest Setting
	least := len(plain) + 100
	for _, setting := range s.Table() {
		if setting.Key == plain {
			return setting, nil
		}
		// A key that is right but for its section is the likeliest mistake.
		if d := min(distance(plain, setting.Key), 1+distance(leaf(plain), leaf(setting.Key))); d < least {
			nearest, least = setting, d
		}
	}
	return nearest, fmt.Errorf("there is no setting %q; the nearest is %q", key, nearest.Key)
}

func plainKey(key string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

func leaf(key string) string { return key[strings.LastIndex(key, ".")+1:] }

// distance counts the letters to add, drop or change to get from a to b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
