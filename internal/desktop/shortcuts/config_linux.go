package shortcuts

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"

	"github.com/adrg/xdg"
)

const (
	hyprlandConf = "hypr/hyprland.conf"
	hyprlandLua  = "hypr/hyprland.lua"
	cosmicFolder = "cosmic/com.system76.CosmicSettings.Shortcuts/v1/"
)

func inConfigHome(name string) string { return filepath.Join(xdg.ConfigHome, name) }

// isFile is false for a pipe, which would block the reader.
func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// readText returns "" for a file that cannot be read, since the desktop cannot read it either.
func readText(path string) string {
	if !isFile(path) {
		return ""
	}
	text, _ := os.ReadFile(path)
	return string(text)
}

// configFile returns the user's file, which need not exist.
func (d Desktop) configFile() string {
	switch d {
	case Sway, I3:
		if older := filepath.Join(xdg.Home, "."+d.String(), "config"); isFile(older) {
			return older
		}
		return inConfigHome(d.String() + "/config")
	case Niri:
		return inConfigHome("niri/config.kdl")
	case COSMIC:
		return inConfigHome(cosmicFolder + "custom")
	default:
		return d.formats()[0].file
	}
}

// config is what a desktop's configuration says.
type config struct {
	client  Client
	holders hotkey.Holders
	// atLogin holds the commands that are run at login.
	atLogin   []string
	variables map[string]string
	// included holds the files that have been read, which stops a cycle of includes.
	included []string
}

func newConfig(client Client) *config {
	return &config{client: client, holders: hotkey.Holders{}, variables: map[string]string{}}
}

// readConfig parses the configuration of a desktop that has a file for it.
func (c Client) readConfig(ctx context.Context) *config {
	cfg := newConfig(c)
	file := c.configFile()
	switch {
	case c.Desktop == Sway || c.Desktop == I3:
		cfg.parseI3(c.loadedConfig(ctx), file)
	case c.Desktop == Niri:
		cfg.parseNiri(readText(file), file)
	case c.Desktop == COSMIC:
		defaults, _ := xdg.SearchDataFile(cosmicFolder + "defaults") // the file is optional
		cfg.parseCOSMIC(readText(defaults) + readText(file))
	case strings.HasSuffix(file, ".lua"):
		cfg.parseHyprlandLua(readText(file))
	default:
		cfg.parseHyprlandConf(readText(file), file)
	}
	return cfg
}

func (c *config) survey() Survey {
	survey := Survey{
		Holders: c.holders,
		// niri uses GNOME's portal, whose dialog would appear at every start and give no key.
		AskPortal:      c.client.Desktop != Niri,
		StartsSnapfall: c.runsAtLogin(isSnapfall),
	}
	if c.client.formats()[0].atLogin != "" {
		// uwsm runs a session under systemd, with its autostart entries.
		usesUWSM := os.Getenv("UWSM_FINALIZE_VARNAMES") != ""
		survey.IgnoresAutostart = !c.runsAtLogin(isAutostartLauncher) && !usesUWSM
	}
	return survey
}

func isAutostartLauncher(program string) bool {
	name := filepath.Base(program)
	return name == "dex" || name == "dex-autostart"
}

// loadedConfig asks sway or i3 for its configuration, since a change to the file has no effect until it is reloaded.
func (d Desktop) loadedConfig(ctx context.Context) string {
	if d == I3 {
		if text, err := runProgram(ctx, "i3-msg", "-t", "get_config"); err == nil {
			return text
		}
		return readText(d.configFile())
	}
	var loaded struct{ Config string }
	reply, err := runProgram(ctx, "swaymsg", "--raw", "-t", "get_config")
	if err != nil || json.Unmarshal([]byte(reply), &loaded) != nil {
		return readText(d.configFile())
	}
	return loaded.Config
}

func (c *config) runsAtLogin(isProgram func(word string) bool) bool {
	return slices.ContainsFunc(c.atLogin, func(command string) bool {
		return slices.ContainsFunc(splitCommand(command), isProgram)
	})
}

// bind records what a key does.
func (c *config) bind(key string, holder hotkey.Holder) {
	if combo := parseKey(key); !combo.Off() {
		c.holders[combo] = holder
	}
}

func (c *config) unbind(key string) { delete(c.holders, parseKey(key)) }

// parseKey reads a key whose parts are separated by plus signs, commas or spaces. An unknown key is off.
func parseKey(text string) hotkey.Combo {
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("+, \t\n", r) })
	for i, part := range parts {
		if part == "Mod" {
			parts[i] = "Super"
		}
	}
	combo, _ := hotkey.Parse(strings.Join(parts, "+"))
	return combo
}

// expand substitutes the configuration's variables, and then the environment's.
// Nothing marks where the name of the former ends, so the longest match wins.
func (c *config) expand(text string) string {
	if !strings.Contains(text, "$") {
		return text
	}
	names := slices.SortedFunc(maps.Keys(c.variables), func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, name := range names {
		pairs = append(pairs, "$"+name, c.variables[name])
	}
	// Variables that refer to each other could otherwise fill the memory.
	const maxLength = 4096
	expanded := os.ExpandEnv(strings.NewReplacer(pairs...).Replace(text))
	return expanded[:min(len(expanded), maxLength)]
}

// include parses each file that matches a pattern. from is the file with the include line.
func (c *config) include(pattern, from string, parse func(text, file string)) {
	pattern = strings.Trim(strings.TrimSpace(pattern), `"'`)
	if rest, inHome := strings.CutPrefix(pattern, "~/"); inHome {
		pattern = filepath.Join(xdg.Home, rest)
	} else if !filepath.IsAbs(pattern) {
		pattern = filepath.Join(filepath.Dir(from), pattern)
	}
	files, _ := filepath.Glob(pattern) // a bad pattern names no file
	for _, file := range files {
		if !slices.Contains(c.included, file) {
			c.included = append(c.included, file)
			parse(readText(file), file)
		}
	}
}
