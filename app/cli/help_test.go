package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func eachCommand(cmd *cobra.Command, visit func(*cobra.Command)) {
	visit(cmd)
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			eachCommand(sub, visit)
		}
	}
}

func TestEveryHelpHasExamplesAndPlainSwitches(t *testing.T) {
	eachCommand(new(CLI).Command(), func(cmd *cobra.Command) {
		code, help, _ := newTerminal(t).run(strings.TrimPrefix(cmd.CommandPath(), "snapfall") + " --help")
		_, lists, _ := strings.Cut(help, "Usage:\n")
		hasExample := strings.Contains(lists, "Examples:\n  "+cmd.CommandPath())
		plainSwitches := strings.Contains(lists, "-h, --help") && !strings.Contains(help, "true|false")
		if code != exitDone || !hasExample || !plainSwitches {
			t.Errorf("the help of %s is\n%s", cmd.CommandPath(), help)
		}
		for line := range strings.SplitSeq(lists, "\n") {
			if len(line) > helpWidth {
				t.Errorf("this line is too long: %s", line)
			}
		}
	})
}

func TestHelpGroupsEveryCommand(t *testing.T) {
	_, help, _ := newTerminal(t).run("--help")
	if !strings.Contains(help, "Take a screenshot:\n  screen ") || strings.Contains(help, "Commands:") {
		t.Errorf("each command needs a place in headings, in help.go. The help is\n%s", help)
	}
	for _, cmd := range new(CLI).Command().Commands() {
		if strings.Contains(help, "\n  "+cmd.Name()+" ") == cmd.Hidden {
			t.Errorf("%s is wrongly listed or left out", cmd.Name())
		}
	}
}

func TestEveryExampleIsAccepted(t *testing.T) {
	eachCommand(new(CLI).Command(), func(cmd *cobra.Command) {
		for line := range strings.Lines(cmd.Example) {
			line, _, _ = strings.Cut(line, "#")
			line, _, _ = strings.Cut(line, ">")
			words := strings.Fields(strings.ReplaceAll(line, "'", ""))[1:]
			named, rest, err := new(CLI).Command().Find(words)
			if err == nil {
				err = named.ParseFlags(rest)
			}
			if err == nil {
				err = named.ValidateArgs(named.Flags().Args())
			}
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
			if named.CommandPath() == "snapfall config set" {
				_, _, errs := newTerminal(t).run(strings.Join(words, " "))
				if errs != "" {
					t.Errorf("%s: %s", line, errs)
				}
			}
		}
	})
}
