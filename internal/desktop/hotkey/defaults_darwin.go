package hotkey

// Default returns an action's hotkey until the user chooses another. A Mac has
// no Print key, so these are the system's own with Control in place of Command.
func Default(action Action) Combo {
	return Combo{Mods: Ctrl | Shift, Key: map[Action]Key{Screen: '3', Region: '4', Window: '5'}[action]}
}
