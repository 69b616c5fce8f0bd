package shortcuts

import (
	"fmt"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// configFormat is the way in which one kind of configuration file is written.
type configFormat struct {
	file  string
	place Place
	// bind returns the lines for a key. taken is set if the file has the key already.
	bind func(s Shortcut, command string, taken bool) string
	// atLogin has a %s for a command. It is empty where the desktop runs autostart entries.
	atLogin string
}

// formats returns the desktop's format. For Hyprland there are two, unless its file tells which is in use.
func (d Desktop) formats() []configFormat {
	switch d {
	case Sway:
		return []configFormat{{
			file:    d.configFile(),
			place:   AtEnd,
			bind:    bindInSway,
			atLogin: "exec %s\n",
		}}
	case I3:
		return []configFormat{{
			file:    d.configFile(),
			place:   InPlaceOfOld,
			bind:    bindInI3,
			atLogin: "exec --no-startup-id %s\n",
		}}
	case Niri:
		return []configFormat{{file: d.configFile(), place: InBinds, bind: bindInNiri}}
	case COSMIC:
		return []configFormat{{file: d.configFile(), place: InBraces, bind: bindInCOSMIC}}
	case Hyprland:
		const luaAtLogin = "hl.on(\"hyprland.start\", function() hl.exec_cmd(\"%s\") end)\n"
		conf := configFormat{
			file:    inConfigHome(hyprlandConf),
			place:   AtEnd,
			bind:    bindInHyprlandConf,
			atLogin: "exec-once = %s\n",
		}
		lua := configFormat{
			file:    inConfigHome(hyprlandLua),
			place:   AtEnd,
			bind:    bindInHyprlandLua,
			atLogin: luaAtLogin,
		}
		if isFile(lua.file) {
			return []configFormat{lua}
		}
		if isFile(conf.file) {
			return []configFormat{conf}
		}
		return []configFormat{conf, lua}
	default:
		return []configFormat{{bind: listKeyAndCommand}}
	}
}

// Snippets returns what to add to the desktop's configuration, once for each format that it may be in.
// For a desktop without such a file, it lists keys and commands.
func (d Desktop) Snippets(shortcuts []Shortcut, holders hotkey.Holders) ([]Snippet, error) {
	var snippets []Snippet
	for _, f := range d.formats() {
		snippet := Snippet{File: f.file, Place: f.place}
		if d == Sway && !isFile(f.file) {
			snippet.Stock = "/etc/sway/config"
		}
		for _, s := range shortcuts {
			command, err := s.command()
			if err != nil {
				return nil, err
			}
			snippet.Lines += f.bind(s, command, holders.Other(s.Key).Exists())
		}
		snippets = append(snippets, snippet)
	}
	return snippets, nil
}

// LoginSnippets returns the line that runs a program with an argument at login, like Snippets.
func (d Desktop) LoginSnippets(program, argument string) ([]Snippet, error) {
	command, err := commandLine(program, argument)
	if err != nil {
		return nil, err
	}
	var snippets []Snippet
	for _, f := range d.formats() {
		if f.atLogin != "" {
			snippets = append(snippets, Snippet{File: f.file, Lines: fmt.Sprintf(f.atLogin, d.quoteCommand(command))})
		}
	}
	return snippets, nil
}

// quoteCommand keeps i3 from splitting a command at a comma or semicolon in its path.
func (d Desktop) quoteCommand(command string) string {
	if d == I3 && strings.ContainsAny(command, ",;") {
		return `"` + command + `"`
	}
	return command
}

// listKeyAndCommand is for a desktop where the user enters each shortcut in a settings window.
func listKeyAndCommand(s Shortcut, command string, _ bool) string {
	return fmt.Sprintf("%s: %s\n", s.Key, command)
}

func i3Key(key hotkey.Combo) string {
	return hotkey.Notation{Ctrl: "Control", Super: "Mod4", Alt: "Mod1", Shift: "Shift", Joint: "+"}.Write(key)
}

// bindInSway has --no-warn, without which replacing a key of the stock configuration counts as an error.
func bindInSway(s Shortcut, command string, _ bool) string {
	return fmt.Sprintf("bindsym --no-warn --no-repeat %s exec %s\n", i3Key(s.Key), command)
}

// bindInI3 has --release, since i3 holds the keyboard while the key is down, and repeats the command.
func bindInI3(s Shortcut, command string, _ bool) string {
	return fmt.Sprintf("bindsym --release %s exec --no-startup-id %s\n", i3Key(s.Key), I3.quoteCommand(command))
}

func hyprlandNotation() hotkey.Notation {
	return hotkey.Notation{Ctrl: "CTRL", Super: "SUPER", Alt: "ALT", Shift: "SHIFT", Joint: " + "}
}

// bindInHyprlandConf unbinds a key that is taken, since Hyprland runs every command that a key has.
func bindInHyprlandConf(s Shortcut, command string, taken bool) string {
	key := strings.Join(hyprlandNotation().Modifiers(s.Key.Mods), " ") + ", " + s.Key.Key.Symbol()
	line := fmt.Sprintf("bind = %s, exec, %s\n", key, command)
	if taken {
		return fmt.Sprintf("unbind = %s\n", key) + line
	}
	return line
}

func bindInHyprlandLua(s Shortcut, command string, taken bool) string {
	key := hyprlandNotation().Write(s.Key)
	line := fmt.Sprintf("hl.bind(\"%s\", hl.dsp.exec_cmd(\"%s\"))\n", key, command)
	if taken {
		return fmt.Sprintf("hl.unbind(\"%s\")\n", key) + line
	}
	return line
}

func plainNotation() hotkey.Notation {
	return hotkey.Notation{Ctrl: "Ctrl", Super: "Super", Alt: "Alt", Shift: "Shift", Joint: "+"}
}

func bindInNiri(s Shortcut, _ string, _ bool) string {
	arguments := strings.Join(s.arguments(), `" "`)
	return fmt.Sprintf("%s repeat=false { spawn \"%s\" \"%s\"; }\n", plainNotation().Write(s.Key), s.Program, arguments)
}

func bindInCOSMIC(s Shortcut, command string, _ bool) string {
	modifiers := strings.Join(plainNotation().Modifiers(s.Key.Mods), ", ")
	return fmt.Sprintf("(modifiers: [%s], key: \"%s\"): Spawn(\"%s\"),\n", modifiers, s.Key.Key.Symbol(), command)
}
