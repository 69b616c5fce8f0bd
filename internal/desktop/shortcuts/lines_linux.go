package shortcuts

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"snapfall/internal/desktop/hotkey"

	"github.com/adrg/xdg"
)

// Lines returns what to add to the desktop's configuration, and the file in
// which that usually is. For a desktop without one, it lists keys and commands.
func (d Desktop) Lines(shortcuts []Shortcut) (file, lines string, err error) {
	for _, s := range shortcuts {
		command, err := s.command()
		if err != nil {
			return "", "", err
		}
		switch d {
		case Sway:
			// Without --no-warn, replacing a key of the stock configuration counts as an error.
			key := hotkey.Notation{Ctrl: "Control", Super: "Mod4", Alt: "Mod1", Shift: "Shift", Joint: "+"}.Write(s.Key)
			lines += fmt.Sprintf("bindsym --no-warn --no-repeat %s exec %s\n", key, command)
		case Hyprland:
			mods := hotkey.Notation{Ctrl: "CTRL", Super: "SUPER", Alt: "ALT", Shift: "SHIFT"}.Modifiers(s.Key.Mods)
			lines += fmt.Sprintf("bind = %s, %s, exec, %s\n", strings.Join(mods, " "), s.Key.Key.Symbol(), command)
		default:
			lines += fmt.Sprintf("%s: %s\n", s.Key, command)
		}
	}
	return d.file(), lines, nil
}

func (d Desktop) file() string {
	if name, ok := map[Desktop]string{Sway: "sway/config", Hyprland: "hypr/hyprland.conf"}[d]; ok {
		return filepath.Join(xdg.ConfigHome, name)
	}
	return ""
}

// Configured returns the keys of those shortcuts whose line is in the usual file.
func (d Desktop) Configured(shortcuts []Shortcut) map[hotkey.Action]hotkey.Combo {
	keys := map[hotkey.Action]hotkey.Combo{}
	// Reading a pipe would block.
	if info, err := os.Stat(d.file()); err != nil || !info.Mode().IsRegular() {
		return keys
	}
	text, _ := os.ReadFile(d.file()) // the desktop cannot read it either
	for _, s := range shortcuts {
		_, wanted, err := d.Lines([]Shortcut{s})
		for line := range strings.Lines(string(text)) {
			if err == nil && slices.Equal(strings.Fields(line), strings.Fields(wanted)) {
				keys[s.Action] = s.Key
			}
		}
	}
	return keys
}

// command is read by the desktop and then by a shell or its like. Characters
// that the desktops each treat in a way of their own are refused.
func (s Shortcut) command() (string, error) {
	program := s.Program
	if !utf8.ValidString(program) || strings.ContainsFunc(program, unicode.IsControl) || strings.ContainsAny(program, `'"\$#%`) {
		return "", fmt.Errorf("a shortcut cannot name the path %q; move Snapfall to a plainer one", program)
	}
	if strings.ContainsFunc(program, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-", r)
	}) {
		program = "'" + program + "'"
	}
	return program + " " + string(s.Action), nil
}
