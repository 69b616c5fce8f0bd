package settings

import (
	"context"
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

// What can be wrong with a command.
var (
	ErrNoName    = errors.New("a command needs a name, on one line")
	ErrNameTaken = errors.New("another command has that name")
	ErrArguments = errors.New("it must name a program, and have {path} in one of the arguments after that")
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
	return name, normalizeKey(section) == CommandSection && name != "" && !strings.ContainsFunc(name, unicode.IsControl)
}

// command finds a command by its name, or adds one that is off.
func (s *Settings) command(name string) *Command {
	i := slices.IndexFunc(s.Commands, func(c *Command) bool { return normalizeKey(c.Name) == normalizeKey(name) })
	if i < 0 {
		i = len(s.Commands)
		s.Commands = append(s.Commands, &Command{Name: name})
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
	value := argsValue{listValue{ptr: &c.Args}}
	return Setting{Key: CommandSection + "." + c.Name, Help: CommandHelp, Value: value, Field: Field{Group: Sharing}}
}

// CheckCommand returns why a command cannot replace the one named old. If old is "", the command is a new one.
func (s *Settings) CheckCommand(old string, c Command) error {
	if _, ok := commandName(c.row().Key); !ok {
		return ErrNoName
	}
	for _, other := range s.Commands {
		if normalizeKey(other.Name) == normalizeKey(c.Name) && normalizeKey(other.Name) != normalizeKey(old) {
			return ErrNameTaken
		}
	}
	return checkArguments(c.Args)
}

// WriteCommand replaces the command named old, or adds a command if old is "".
func (f File) WriteCommand(ctx context.Context, old string, c Command) error {
	c.Name = strings.TrimSpace(c.Name)
	if err := new(f.Load().Settings).CheckCommand(old, c); err != nil {
		return err
	}
	row := c.row()
	return f.edit(ctx, row.Key, func(doc document) []byte {
		if old != "" && old != c.Name {
			doc = parseDocument(doc.renamed(CommandSection+"."+old, c.Name)) // edit checks the outcome
		}
		return doc.with(row.Key, row.Literal())
	})
}

// RemoveCommand takes a command out of the file.
func (f File) RemoveCommand(ctx context.Context, name string) error {
	key := CommandSection + "." + name
	return f.edit(ctx, key, func(doc document) []byte { return doc.without(key) })
}

// argsValue is a list whose items are kept exactly, and which is never made by splitting text.
type argsValue struct{ listValue }

func (v argsValue) Set(text string) error {
	if strings.TrimSpace(text) == "" {
		return v.setItems(nil)
	}
	if err := checkBackslashes(text); err != nil {
		return err
	}
	args, ok := parseList(text)
	if !ok {
		const advice = `no shell is used, so write one like ["scp", "{path}", "host:"]`
		return fmt.Errorf("%q is not a list of arguments; %s", text, advice)
	}
	return v.setItems(args)
}

func (v argsValue) setItems(args []string) error {
	err := checkArguments(args)
	if err == nil {
		*v.ptr = args
	}
	return err
}

func checkArguments(args []string) error {
	if len(args) == 0 {
		return nil // the command is off
	}
	hasPath := slices.ContainsFunc(args[1:], func(arg string) bool { return strings.Contains(arg, "{path}") })
	if args[0] == "" || !hasPath {
		return ErrArguments
	}
	return nil
}

func (argsValue) Control() Control { return Control{Kind: CommandKind} }

func (v argsValue) String() string { return v.Literal() }
