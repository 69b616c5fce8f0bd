package shortcuts

import (
	"regexp"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// These parsers read the usual ways of binding a key, and ignore the rest.

// cutWord returns the first word of a line, and what follows it.
func cutWord(line string) (word, rest string) {
	line = strings.TrimSpace(line)
	end := strings.IndexAny(line, " \t")
	if end < 0 {
		return line, ""
	}
	return line[:end], strings.TrimSpace(line[end:])
}

// parseI3 reads the configuration of i3 or sway.
func (c *config) parseI3(text, file string) {
	// A line in a block such as "bindsym {" counts as if it began with the block's words.
	// Lines in a mode or a bar thus begin with an unknown word, and are ignored.
	var blocks []string
	for line := range strings.Lines(strings.ReplaceAll(text, "\\\n", "")) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || strings.HasPrefix(line, "#"):
		case line == "}":
			blocks = blocks[:max(0, len(blocks)-1)]
		case strings.HasSuffix(line, "{"):
			blocks = append(blocks, strings.TrimSuffix(line, "{"))
		default:
			c.parseI3Line(strings.Join(blocks, " ")+" "+line, file)
		}
	}
}

func (c *config) parseI3Line(line, file string) {
	verb, rest := cutWord(line)
	if verb == "set" {
		name, value := cutWord(rest)
		c.variables[strings.TrimPrefix(name, "$")] = c.expand(value)
		return
	}
	rest = c.expand(rest)
	for strings.HasPrefix(rest, "--") {
		_, rest = cutWord(rest)
	}
	key, command := cutWord(rest)
	switch verb {
	case "include":
		c.include(rest, file, c.parseI3)
	case "exec", "exec_always":
		c.atLogin = append(c.atLogin, stripQuotes(rest))
	case "unbindsym":
		c.unbind(key)
	case "bindsym":
		c.bind(key, c.i3Holder(command))
	}
}

func (c *config) i3Holder(command string) hotkey.Holder {
	verb, rest := cutWord(command)
	if verb != "exec" {
		return hotkey.Holder{Name: c.client.String()}
	}
	return c.client.holderOf(stripQuotes(strings.TrimPrefix(rest, "--no-startup-id")))
}

// stripQuotes takes away double quotes around a whole command.
func stripQuotes(command string) string {
	command = strings.TrimSpace(command)
	if strings.Count(command, `"`) == 2 && strings.HasPrefix(command, `"`) && strings.HasSuffix(command, `"`) {
		return command[1 : len(command)-1]
	}
	return command
}

func (c *config) parseHyprlandConf(text, file string) {
	inSubmap := false
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		name, value, _ := strings.Cut(line, "=")
		name = strings.TrimSpace(name)
		value = c.expand(strings.TrimSpace(value))
		switch {
		case strings.HasPrefix(name, "$"):
			c.variables[name[1:]] = value
		case name == "source":
			c.include(value, file, c.parseHyprlandConf)
		case name == "exec-once" || name == "exec":
			c.atLogin = append(c.atLogin, value)
		case name == "submap":
			inSubmap = value != "reset"
		case name == "unbind":
			c.unbind(value)
		case strings.HasPrefix(name, "bind") && !inSubmap:
			c.parseHyprlandBind(strings.TrimPrefix(name, "bind"), strings.Split(value, ","))
		}
	}
}

// parseHyprlandBind reads the fields of a bind line: the modifiers, the key, a description if the flags have a d,
// the dispatcher and its argument.
func (c *config) parseHyprlandBind(flags string, fields []string) {
	if strings.Contains(flags, "d") && len(fields) > 2 {
		fields = slices.Delete(fields, 2, 3)
	}
	if len(fields) < 3 {
		return
	}
	holder := hotkey.Holder{Name: Hyprland.String()}
	if strings.TrimSpace(fields[2]) == "exec" {
		holder = c.client.holderOf(strings.Join(fields[3:], ","))
	}
	c.bindUnlessTaken(strings.ReplaceAll(fields[0], "_", " ")+" "+fields[1], holder)
}

// bindUnlessTaken is for Hyprland, which runs every command bound to a key, so that ours does not replace another.
func (c *config) bindUnlessTaken(key string, holder hotkey.Holder) {
	if !c.holders.Other(parseKey(key)).Exists() {
		c.bind(key, holder)
	}
}

var (
	luaComment = regexp.MustCompile(`(?m)^\s*--.*$`)
	luaBind    = regexp.MustCompile(
		`hl\.(un)?bind\(\s*["']([^"']*)["']\s*(?:\)|,\s*(?:hl\.dsp\.exec_cmd\(\s*"([^"]*)")?)`,
	)
	luaExec = regexp.MustCompile(`hl\.exec_cmd\(\s*"([^"]*)"`)
)

// parseHyprlandLua finds the keys that are written out as one string.
func (c *config) parseHyprlandLua(text string) {
	text = luaComment.ReplaceAllString(text, "")
	for _, match := range luaBind.FindAllStringSubmatch(text, -1) {
		if match[1] == "un" {
			c.unbind(match[2])
		} else {
			c.bindUnlessTaken(match[2], c.client.holderOf(match[3]))
		}
	}
	for _, match := range luaExec.FindAllStringSubmatch(text, -1) {
		c.atLogin = append(c.atLogin, match[1])
	}
}

var (
	slashComment = regexp.MustCompile(`(?m)^\s*//.*$`)
	niriInclude  = regexp.MustCompile(`(?m)^include\s+"([^"]*)"`)
	niriBind     = regexp.MustCompile(`(?m)^\s*([A-Z][\w+]*)[^{}\n]*\{\s*([\w-]+)([^{}]*)\}`)
)

func (c *config) parseNiri(text, file string) {
	text = slashComment.ReplaceAllString(text, "")
	for _, match := range niriInclude.FindAllStringSubmatch(text, -1) {
		c.include(match[1], file, c.parseNiri)
	}
	for _, match := range niriBind.FindAllStringSubmatch(text, -1) {
		key := match[1]
		action := match[2]
		arguments := match[3]
		switch action {
		case "spawn":
			c.bind(key, c.client.holderOf(arguments))
		case "spawn-sh":
			c.bind(key, c.client.holderOf(stripQuotes(strings.TrimRight(arguments, "; \t\n"))))
		default:
			c.bind(key, hotkey.Holder{Name: Niri.String(), BuiltIn: strings.HasPrefix(action, "screenshot")})
		}
	}
}

var cosmicBind = regexp.MustCompile(
	`\(\s*modifiers:\s*\[([^\]]*)\]\s*,\s*key:\s*"([^"]*)"` + // the modifiers and the key
		`[^:]*?(?:description:.*?\)\s*,?\s*)?\)` +
		`\s*:\s*(\w+)(?:\(\s*(?:"([^"]*)"|(\w+)))?`, // the action, with a command or a system action
)

func (c *config) parseCOSMIC(text string) {
	for _, match := range cosmicBind.FindAllStringSubmatch(slashComment.ReplaceAllString(text, ""), -1) {
		key := match[1] + " " + match[2]
		switch match[3] {
		case "Spawn":
			c.bind(key, c.client.holderOf(match[4]))
		case "Disable":
			c.unbind(key)
		default:
			c.bind(key, hotkey.Holder{Name: COSMIC.String(), BuiltIn: match[5] == "Screenshot"})
		}
	}
}
