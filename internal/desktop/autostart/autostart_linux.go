package autostart

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/adrg/xdg"

	"snapfall/internal/store/atomicfile"
)

const entryFormat = `[Desktop Entry]
Type=Application
Name=%s
Icon=%s
Exec=%s
Terminal=false
StartupNotify=false
Hidden=%t
`

// Enabled reports whether the program starts at login.
func (e Entry) Enabled() bool {
	return e.enabledIn(append([]string{xdg.ConfigHome}, xdg.ConfigDirs...))
}

// Set makes the program start at login, or not.
func (e Entry) Set(ctx context.Context, on bool) (err error) {
	path := e.pathIn(xdg.ConfigHome)
	if on || e.enabledIn(xdg.ConfigDirs) {
		// Only an entry of the user's can overrule one for the whole system.
		err = e.write(ctx, path, !on)
	} else {
		err = removeIfExists(path)
	}
	if err != nil {
		return fmt.Errorf("cannot change what starts at login: %w", err)
	}
	return nil
}

func (e Entry) pathIn(config string) string {
	return filepath.Join(config, "autostart", e.ID+".desktop")
}

// LacksFlag reports whether the program starts at login, but without its flag.
func (e Entry) LacksFlag() bool {
	command := e.commandIn(append([]string{xdg.ConfigHome}, xdg.ConfigDirs...))
	return command != "" && !strings.Contains(command, e.Flag)
}

// AddFlag gives the flag to the user's entry, if that runs just the program. The rest of the entry stays.
func (e Entry) AddFlag(ctx context.Context) error {
	command := execValue(e.Program)
	if e.commandIn([]string{xdg.ConfigHome}) != command {
		return nil
	}
	path := e.pathIn(xdg.ConfigHome)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	changed := strings.Replace(string(text), "\nExec="+command+"\n", "\nExec="+e.withFlag(command)+"\n", 1)
	return atomicfile.Replace(ctx, path, 0o644, []byte(changed))
}

func (e Entry) enabledIn(configs []string) bool { return e.commandIn(configs) != "" }

// commandIn returns the command of the first entry in the config folders, or "" if that entry is turned off.
func (e Entry) commandIn(configs []string) string {
	for _, config := range configs {
		path := e.pathIn(config)
		// Reading a pipe would block.
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		text, _ := os.ReadFile(path) // after an error, the desktop cannot read it either
		keys := mainGroup(string(text))
		if keys["Hidden"] == "true" || keys["X-GNOME-Autostart-enabled"] == "false" {
			return ""
		}
		return keys["Exec"]
	}
	return ""
}

// mainGroup returns the keys and values under [Desktop Entry].
func mainGroup(text string) map[string]string {
	keys := map[string]string{}
	group := ""
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			group = line
		} else if key, value, ok := strings.Cut(line, "="); ok && group == "[Desktop Entry]" {
			keys[strings.TrimSpace(key)] = strings.TrimSpace(value)
		}
	}
	return keys
}

func (e Entry) write(ctx context.Context, path string, hidden bool) error {
	if !utf8.ValidString(e.Program) {
		return fmt.Errorf("the path %q is not UTF-8; move the program", e.Program)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	command := e.withFlag(execValue(e.Program))
	return atomicfile.Replace(ctx, path, 0o644, fmt.Appendf(nil, entryFormat, e.Name, e.ID, command, hidden))
}

// execValue escapes a path twice, as the specification asks: as an argument, and then as a string in the file.
func execValue(program string) string {
	// Some desktops' launchers do not take quotes, so they are used only where needed.
	if !strings.ContainsAny(program, " \t\n\r\"'\\><~|&;$*?#()`%") {
		return program
	}
	value := `"` + strings.NewReplacer(`"`, `\"`, "`", "\\`", `$`, `\$`, `\`, `\\`, `%`, `%%`).Replace(program) + `"`
	if strings.Contains(program, "%") {
		// GLib looks for the program before it turns %% into %.
		value = "nice -n 0 " + value
	}
	return strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(value)
}
