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

// readText gives nothing for a file that the desktop cannot read either.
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
	desktop Desktop
	holders hotkey.Holders
	// atLogin holds the commands that are run at login.
	atLogin   []string
	variables map[string]string
	// included holds the files that have been read, so that one which includes itself ends.
	included []string
}

func newConfig(d Desktop) *config {
	return &config{desktop: d, holders: hotkey.Holders{}, variables: map[string]string{}}
}

func (d Desktop) surveyConfig(ctx context.Context) Survey {
	c := newConfig(d)
	file := d.configFile()
	switch {
	case d == Sway || d == I3:
		c.parseI3(d.loadedConfig(ctx), file)
	case d == Niri:
		c.parseNiri(readText(file), file)
	case d == COSMIC:
		defaults, _ := xdg.SearchDataFile(cosmicFolder + "defaults") // then there are none
		c.parseCOSMIC(readText(defaults) + readText(file))
	case strings.HasSuffix(file, ".lua"):
		c.parseHyprlandLua(readText(file))
	default:
		c.parseHyprlandConf(readText(file), file)
	}
	// niri uses GNOME's portal, whose dialog would come at every start and give no key.
	survey := Survey{Holders: c.holders, AskPortal: d != Niri, StartsSnapfall: c.runsAtLogin(isSnapfall)}
	if d.formats()[0].atLogin != "" {
		isLauncher := func(word string) bool { return slices.Contains([]string{"dex", "dex-autostart"}, filepath.Base(word)) }
		// uwsm runs a session under systemd, with its autostart entries.
		survey.IgnoresAutostart = !c.runsAtLogin(isLauncher) && os.Getenv("UWSM_FINALIZE_VARNAMES") == ""
	}
	return survey
}

// loadedConfig asks sway or i3, since a line in the file does nothing until that has been loaded again.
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
	return slices.ContainsFunc(
		c.atLogin,
		func(command string) bool { return slices.ContainsFunc(splitCommand(command), isProgram) },
	)
}

// bind notes what a key does. The key is written with any of the usual marks between its parts.
func (c *config) bind(key string, holder hotkey.Holder) {
	if combo := parseKey(key); !combo.Off() {
		c.holders[combo] = holder
	}
}

func (c *config) unbind(key string) { delete(c.holders, parseKey(key)) }

// parseKey gives no key for one that Snapfall has no name for.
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

// expand puts in the values of the configuration's variables, and then of the environment's.
// The name of the former ends nowhere in particular, so the longest that fits counts.
func (c *config) expand(text string) string {
	if !strings.Contains(text, "$") {
		return text
	}
	names := slices.SortedFunc(maps.Keys(c.variables), func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, name := range names {
		pairs = append(pairs, "$"+name, c.variables[name])
	}
	// Variables that hold each other could otherwise fill the memory.
	const maxLength = 4096
	expanded := os.ExpandEnv(strings.NewReplacer(pairs...).Replace(text))
	return expanded[:min(len(expanded), maxLength)]
}

// include parses each file that a pattern in the file from names.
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
