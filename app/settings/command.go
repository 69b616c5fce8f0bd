package settings

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

const (
	// CommandSection holds a key for each of the user's commands.
	CommandSection = "share"
	// CommandHelp describes such a key.
	CommandHelp = `A command for the Share menu, such as ["scp", "{path}", "host:"]. Empty: off`
)

// Command is one of the user's own ways to share a picture.
type Command struct {
	Name string
	// Args is the program and its arguments, in which {path} stands for the file. Without any, the command is off.
	Args []string
}

func commandName(key string) (string, bool) {
	section, name, _ := strings.Cut(key, ".")
	name = strings.TrimSpace(name)
	return name, plainKey(section) == CommandSection && name != "" && !strings.ContainsFunc(name, unicode.IsControl)
}

// command finds a command by its name, or adds one that is off.
func (s *Settings) command(name string) *Command {
	i := slices.IndexFunc(s.Commands, func(c *Command) bool { return plainKey(c.Name) == plainKey(name) })
	if i < 0 {
		i, s.Commands = len(s.Commands), append(s.Commands, &Command{Name: name})
	}
	return s.Commands[i]
}

func (s *Settings) commandRows() (rows []Setting) {
	for _, c := range s.Commands {
		rows = append(rows, c.row())
	}
	return rows
}

func (c *Command) row() Setting {
	return Setting{Key: CommandSection + "." + c.Name, Help: CommandHelp, Value: arguments{list{&c.Args}}}
}

// arguments is a list whose items are kept exactly, and which is never made by splitting text.
type arguments struct{ list }

func (v arguments) Set(text string) error {
	if strings.TrimSpace(text) == "" {
		return v.setItems(nil)
	}
	args, ok := parseList(text)
	if !ok {
		return fmt.Errorf(`%q is not a list of arguments; no shell is used, so write one like ["scp", "{path}", "host:"]`, text)
	}
	return v.setItems(args)
}

func (v arguments) setItems(args []string) error {
	if len(args) > 0 && (args[0] == "" || !slices.ContainsFunc(args[1:], func(arg string) bool { return strings.Contains(arg, "{path}") })) {
		return errors.New("it must name a program, and have {path} in one of the arguments after that")
	}
	*v.at = args
	return nil
}

func (v arguments) String() string { return v.Literal() }
