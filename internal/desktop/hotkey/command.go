package hotkey

import "strings"

// commandPrefix starts the action of a key that runs one of the user's commands. It names their section.
const commandPrefix = "keys."

// CommandAction returns the action that runs the command which the settings give a key, such as "keys.Ctrl+Print".
// It does not hold the command, so a desktop that stores the action needs no change when the command changes.
func CommandAction(key Combo) Action { return Action(commandPrefix + key.String()) }

// CommandKey is the reverse of CommandAction. It reports false for any other action.
func (a Action) CommandKey() (Combo, bool) {
	name, hasPrefix := strings.CutPrefix(string(a), commandPrefix)
	if !hasPrefix {
		return Combo{}, false
	}
	key, err := Parse(name)
	return key, err == nil && !key.Off()
}

// IsCommand reports whether the action runs one of the user's commands.
func (a Action) IsCommand() bool {
	_, isCommand := a.CommandKey()
	return isCommand
}

// chooseAnother ends a message about a key that the action cannot have.
func (a Action) chooseAnother() string {
	if a.IsCommand() {
		return "give its command another key, in the settings or under [keys] in their file"
	}
	return `choose another key with "snapfall config set hotkeys.` + string(a) + ` KEY"`
}
