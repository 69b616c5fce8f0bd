package shortcuts

import (
	"testing"

	"snapfall/internal/desktop/hotkey"
)

func TestTheLinesForACommandsKeyAreReadBackAsSnapfalls(t *testing.T) {
	for _, name := range []string{"Ctrl+Print", "Super+Shift+T", "Alt+;", "Ctrl+'"} {
		key, err := hotkey.Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		shortcut := Shortcut{Key: key, Action: hotkey.CommandAction(key), Program: "snapfall"}
		command, _ := shortcut.command()
		for format, parse := range map[string]func(*config){
			"sway":     func(c *config) { c.parseI3(bindInSway(shortcut, command, false), "") },
			"i3":       func(c *config) { c.parseI3(bindInI3(shortcut, command, false), "") },
			"Hyprland": func(c *config) { c.parseHyprlandConf(bindInHyprlandConf(shortcut, command, true), "") },
			"Lua":      func(c *config) { c.parseHyprlandLua(bindInHyprlandLua(shortcut, command, true)) },
			"niri":     func(c *config) { c.parseNiri(bindInNiri(shortcut, command, false), "") },
			"COSMIC":   func(c *config) { c.parseCOSMIC(bindInCOSMIC(shortcut, command, false)) },
		} {
			cfg := newConfig(Client{})
			parse(cfg)
			if cfg.holders[key].Action != shortcut.Action {
				t.Errorf("%s in %s is read as %v", name, format, cfg.holders)
			}
		}
	}
}
