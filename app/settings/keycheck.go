package settings

import (
	"fmt"
	"slices"

	"snapfall/internal/desktop/hotkey"
)

// WithCommandProblems adds to Problems what check finds wrong with the command of each key.
// Only the command line knows the commands, and it depends on this package, so the caller supplies the check.
func (l Loaded) WithCommandProblems(check func(args []string) error) Loaded {
	l.Problems = slices.Clone(l.Problems)
	for _, c := range l.KeyCommands {
		if len(c.Args) == 0 || len(l.Problems) >= maxProblems {
			continue
		}
		if err := check(c.Args); err != nil {
			problem := fmt.Sprintf("%s: %s: %v", l.keyPlaces[c.Key], hotkey.CommandAction(c.Key), err)
			l.Problems = append(l.Problems, problem)
		}
	}
	return l
}

// IsKeyRemoved reports whether a key has no command, and no mistake in the file can be the reason.
func (l Loaded) IsKeyRemoved(key hotkey.Combo) bool {
	return len(l.CommandOf(key)) == 0 && !l.keysInDoubt && !l.Broken
}

// finishKeys notes where each key's command stands, and names the keys that are also under [hotkeys].
func (l *loader) finishKeys() {
	for _, c := range l.KeyCommands {
		if len(c.Args) == 0 {
			continue
		}
		name := string(hotkey.CommandAction(c.Key))
		if l.keyPlaces == nil {
			l.keyPlaces = map[hotkey.Combo]string{}
		}
		l.keyPlaces[c.Key] = fmt.Sprintf("%s, line %d", l.file, l.lines[name])
		if err := l.CheckHotkeyClash(c.Key); err != nil {
			l.report(l.lines[name], fmt.Errorf("%s: %w", name, err))
		}
	}
}
