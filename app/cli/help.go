package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/internal/actions"
	"snapfall/app/service"
)

// helpWidth is where the lines of a list in the help are wrapped.
const helpWidth = 80

// CommandGroup is a heading of the help, with its commands in their order.
type CommandGroup struct {
	Title    string
	Commands []*cobra.Command
}

// heading is a title in the help, with the names of the commands under it.
type heading struct {
	title string
	names []string
}

// headings returns the help's headings in order. A command that comes from no table must be named here.
func headings() []heading {
	return []heading{
		{"Take a screenshot", kindNames()},
		{"Scroll and record", []string{"scroll", "record", "stop"}},
		{"Work with an image", append(actionNames(), "show", "text", "qr", "redact", "pick")},
		{"Find earlier screenshots", append(viewNames(service.HelpBrowse), "search", "snapshots")},
		{"Inspect the desktop", []string{"displays", "windows"}},
		{"Set up", append(viewNames(service.HelpSetup), "config", "key", "doctor", "completion")},
		{"Background process", []string{"status", "quit"}},
	}
}

func actionNames() (names []string) {
	for _, row := range actions.Commands() {
		names = append(names, row.Name)
	}
	return names
}

func viewNames(section service.HelpSection) (names []string) {
	for _, row := range service.ViewCommands() {
		if row.Section == section {
			names = append(names, string(row.View))
		}
	}
	return names
}

// Groups returns the commands below a command, as the help and the manual page list them.
func Groups(parent *cobra.Command) []CommandGroup {
	visible := slices.DeleteFunc(slices.Clone(parent.Commands()), func(cmd *cobra.Command) bool {
		return !cmd.IsAvailableCommand()
	})
	var groups []CommandGroup
	for _, heading := range headings() {
		group := CommandGroup{Title: heading.title}
		for _, name := range heading.names {
			i := slices.IndexFunc(visible, func(cmd *cobra.Command) bool { return cmd.Name() == name })
			if i >= 0 {
				group.Commands = append(group.Commands, visible[i])
				visible = slices.Delete(visible, i, i+1)
			}
		}
		groups = append(groups, group)
	}
	groups = append(groups, CommandGroup{"Commands", visible})
	return slices.DeleteFunc(groups, func(group CommandGroup) bool { return len(group.Commands) == 0 })
}

// addHelp gives every command its examples, and the layout of its help.
func addHelp(root *cobra.Command) {
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := io.WriteString(cmd.OutOrStderr(), usageOf(cmd))
		return err
	})
	for path, lines := range examples() {
		cmd, _, _ := root.Find(strings.Fields(path)) // a test checks that each command has its examples
		cmd.Example = formatExamples(lines...)
	}
}

// usageOf returns the help that follows a command's description.
func usageOf(cmd *cobra.Command) string {
	var text strings.Builder
	text.WriteString("Usage:\n")
	if !cmd.HasAvailableSubCommands() || !cmd.HasParent() {
		fmt.Fprintf(&text, "  %s\n", cmd.UseLine())
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&text, "  %s COMMAND [flags]\n", cmd.CommandPath())
	}
	if cmd.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", cmd.Example)
	}
	for _, group := range Groups(cmd) {
		fmt.Fprintf(&text, "\n%s:\n", group.Title)
		for _, sub := range group.Commands {
			text.WriteString(wrapInColumn(sub.Name(), sub.NamePadding(), sub.Short, helpWidth))
		}
	}
	fmt.Fprintf(&text, "\nFlags:\n%s", flagList(cmd))
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&text, "\n\"%s COMMAND --help\" has a command's flags and examples.\n", cmd.CommandPath())
	}
	return text.String()
}

// flagList replaces pflag's list, which writes [=true|false] after every switch.
func flagList(cmd *cobra.Command) string {
	var names, helps []string
	widest := 0
	add := func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		short := "    "
		if flag.Shorthand != "" {
			short = "-" + flag.Shorthand + ", "
		}
		value, help := pflag.UnquoteUsage(flag)
		name := strings.TrimRight(short+"--"+flag.Name+" "+value, " ")
		names = append(names, name)
		helps = append(helps, help)
		widest = max(widest, len(name))
	}
	cmd.LocalFlags().VisitAll(add)
	cmd.InheritedFlags().VisitAll(add)
	var text strings.Builder
	for i, name := range names {
		text.WriteString(wrapInColumn(name, widest, helps[i], helpWidth))
	}
	return text.String()
}

// wrapInColumn returns name padded to width, and beside it text, wrapped so that no line is longer than limit.
func wrapInColumn(name string, width int, text string, limit int) string {
	var lines strings.Builder
	line := fmt.Sprintf("  %-*s ", width, name)
	indent := len(line)
	for word := range strings.FieldsSeq(text) {
		if len(line) > indent && len(line)+1+len(word) > limit {
			lines.WriteString(line + "\n")
			line = strings.Repeat(" ", indent)
		}
		line += " " + word
	}
	return lines.String() + line + "\n"
}
