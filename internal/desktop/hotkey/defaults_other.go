//go:build !darwin

package hotkey

// Default returns an action's hotkey until the user chooses another.
func Default(action Action) Combo {
	return Combo{Mods: map[Action]Modifiers{Region: Shift, Window: Alt}[action], Key: Print}
}
