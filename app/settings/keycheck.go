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
		if len(c.Args) > 0 && len(l.Problems) <= maxProblems {
			l.reportKey(c.Key, check(c.Args))
		}
	}
	return l
}

// IsKeyRemoved reports whether a key has no command, and no mistake in the file can be the reason.
func (l Loaded) IsKeyRemoved(key hotkey.Combo) bool {
	return len(l.CommandOf(key)) == 0 && !l.keysInDoubt && !l.Broken
}

// reportHotkeyClashes names the keys that are under both [keys] and [hotkeys].
func (l *Loaded) reportHotkeyClashes() {
	for _, c := range l.KeyCommands {
		if len(c.Args) > 0 {
			l.reportKey(c.Key, l.CheckHotkeyClash(c.Key))
		}
	}
}

// reportKey adds a problem at the line of a key's command, unless err is nil.
func (l *Loaded) reportKey(key hotkey.Combo, err error) {
	name := string(hotkey.CommandAction(key))
	if err != nil {
		l.report(l.lines[name], fmt.Errorf("%s: %w", name, err))
	}
}
