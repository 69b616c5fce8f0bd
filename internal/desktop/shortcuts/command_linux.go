package shortcuts

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"snapfall/internal/desktop/hotkey"
)

var commandWord = regexp.MustCompile(`'[^']*'|"[^"]*"|[^\s;]+`)

// splitCommand splits a command line well enough to find the program in it. Nothing is run with the result.
func splitCommand(command string) []string {
	list := commandWord.FindAllString(command, -1)
	for i, word := range list {
		list[i] = strings.Trim(word, `'"`)
	}
	return list
}

// isSnapfall reports whether a word of a command names a Snapfall binary. An absolute path must exist.
func isSnapfall(program string) bool {
	self, _ := os.Executable() // without it, only the name is checked
	if program == self {
		return true
	}
	if !strings.HasPrefix(strings.ToLower(filepath.Base(program)), "snapfall") {
		return false
	}
	_, err := os.Stat(program)
	return err == nil || !filepath.IsAbs(program)
}

// actionNamed returns the action with a name, or "".
func (c Client) actionNamed(name string) hotkey.Action {
	if action := hotkey.Action(name); slices.Contains(c.Actions, action) || action.IsCommand() {
		return action
	}
	return ""
}

// actionOf returns the action that Snapfall does when it is run with some arguments, or "".
func (c Client) actionOf(arguments []string) hotkey.Action {
	if len(arguments) < 2 || arguments[0] != KeyCommand {
		return c.actionNamed(arguments[0])
	}
	key, _ := hotkey.Parse(arguments[1]) // a wrong key is off, and names no action
	return c.actionNamed(string(hotkey.CommandAction(key)))
}

// holderOf returns the holder for a shortcut that runs a command: one of Snapfall's actions, or another program.
func (c Client) holderOf(command string) hotkey.Holder {
	words := splitCommand(command)
	for i := 1; i < len(words); i++ {
		if action := c.actionOf(words[i:]); action != "" && isSnapfall(words[i-1]) {
			return hotkey.Holder{Name: "Snapfall", Action: action}
		}
	}
	return c.programHolder(command)
}

// programHolder names a shortcut after the program that its command runs.
func (d Desktop) programHolder(command string) hotkey.Holder {
	list := slices.DeleteFunc(splitCommand(command), func(word string) bool {
		isWrapper := slices.Contains([]string{"", "exec", "env", "sh", "bash"}, word)
		return isWrapper || strings.HasPrefix(word, "-") || strings.Contains(word, "=")
	})
	if len(list) == 0 {
		return hotkey.Holder{Name: d.String()}
	}
	program, _, _ := strings.Cut(filepath.Base(list[0]), " ")
	switch program {
	case "xfce4-screenshooter":
		return hotkey.Holder{Name: Xfce.String(), BuiltIn: true}
	case "mate-screenshot":
		return hotkey.Holder{Name: MATE.String(), BuiltIn: true}
	case "flameshot", "spectacle", "shutter":
		return hotkey.Holder{Name: strings.ToUpper(program[:1]) + program[1:]}
	case "snapfall":
		return hotkey.Holder{Name: strings.Join(list, " ")}
	case "":
		return hotkey.Holder{Name: d.String()}
	}
	return hotkey.Holder{Name: program}
}

// commandLine builds a command that the desktop parses and then hands to a shell or similar.
// It refuses a path with characters that each desktop treats differently.
func commandLine(program, argument string) (string, error) {
	isSpecial := func(r rune) bool { return unicode.IsControl(r) || strings.ContainsRune(`'"\$#%`, r) }
	if !utf8.ValidString(program) || strings.ContainsFunc(program, isSpecial) {
		return "", fmt.Errorf("a shortcut cannot name the path %q; move Snapfall to a plainer one", program)
	}
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-", r)
	}
	if strings.ContainsFunc(program, needsQuotes) {
		program = "'" + program + "'"
	}
	return program + " " + argument, nil
}

// arguments need no quotes: the name of a key that is no chord has only letters, digits and plus signs.
func (s Shortcut) arguments() []string {
	if key, isCommand := s.Action.CommandKey(); isCommand {
		return []string{KeyCommand, key.String()}
	}
	return []string{string(s.Action)}
}

func (s Shortcut) command() (string, error) {
	return commandLine(s.Program, strings.Join(s.arguments(), " "))
}
