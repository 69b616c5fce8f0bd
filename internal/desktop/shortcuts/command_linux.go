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

// isSnapfall reports whether a word names a Snapfall that is there to be run.
func isSnapfall(program string) bool {
	self, _ := os.Executable() // then only the name counts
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
func actionNamed(name string) hotkey.Action {
	if action := hotkey.Action(name); slices.Contains(allActions(), action) {
		return action
	}
	return ""
}

func allActions() []hotkey.Action {
	return []hotkey.Action{hotkey.Screen, hotkey.Region, hotkey.Window}
}

// holderOf names a shortcut after the program that it runs.
func (d Desktop) holderOf(command string) hotkey.Holder {
	list := splitCommand(command)
	for i := 1; i < len(list); i++ {
		if action := actionNamed(list[i]); action != "" && isSnapfall(list[i-1]) {
			return hotkey.Holder{Name: "Snapfall", Action: action}
		}
	}
	list = slices.DeleteFunc(list, func(word string) bool {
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

// commandLine is read by the desktop and then by a shell or its like. Characters
// that the desktops each treat in a way of their own are refused.
func commandLine(program, argument string) (string, error) {
	isSpecial := func(r rune) bool { return unicode.IsControl(r) || strings.ContainsRune(`'"\$#%`, r) }
	if !utf8.ValidString(program) || strings.ContainsFunc(program, isSpecial) {
		return "", fmt.Errorf("a shortcut cannot name the path %q; move Snapfall to a plainer one", program)
	}
	if strings.ContainsFunc(program, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-", r)
	}) {
		program = "'" + program + "'"
	}
	return program + " " + argument, nil
}

func (s Shortcut) command() (string, error) { return commandLine(s.Program, string(s.Action)) }
