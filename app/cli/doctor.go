package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/doctor"
	"snapfall/app/flow"
	"snapfall/internal/desktop/shortcuts"
)

// The arguments with which the doctor starts a copy of Snapfall for a trial.
const (
	DoctorCommand = "doctor"
	TrialFlag     = "trial"
)

func (c *CLI) doctorCommand() *cobra.Command {
	var take, restore, setUp bool
	var trial string
	const help = "Check what works on this desktop, and show how to fix the rest"
	cmd := simpleCommand(DoctorCommand, help, func(ctx context.Context) error {
		d := c.Program.Doctor()
		switch {
		case take && restore, take && setUp, restore && setUp:
			return usageErrorf("give only one of --take-print, --restore-print and --set-up-keys")
		case trial != "":
			return c.Program.Try(doctor.Trial(trial))
		case take:
			return c.takePrint(ctx, d)
		case restore:
			return c.restorePrint(ctx, d)
		case setUp:
			return c.setUpKeys(ctx, d)
		default:
			return c.printDiagnosis(ctx, d)
		}
	})
	cmd.Long = cmd.Short + ".\n\n" +
		"Without a flag it changes nothing. It exits 1 only if screenshots cannot be taken or saved."
	flags := cmd.Flags()
	flags.BoolVar(&take, "take-print", false, "take Print from the tool of GNOME, KDE, Xfce, Cinnamon or MATE")
	flags.BoolVar(&restore, "restore-print", false, "undo --take-print and --set-up-keys")
	flags.BoolVar(&setUp, "set-up-keys", false, "on Wayland and i3, add the desktop's shortcuts, or print the lines")
	flags.StringVar(&trial, TrialFlag, "", "")
	flags.Lookup(TrialFlag).Hidden = true
	return cmd
}

func (c *CLI) printDiagnosis(ctx context.Context, d doctor.Doctor) error {
	report := d.Examine(ctx)
	if ctx.Err() != nil {
		return flow.ErrCancelled
	}
	var rows [][]string
	for _, f := range report.Findings {
		rows = append(rows, []string{string(f.Topic), string(f.State), f.Detail})
		if f.Remedy != "" {
			rows = append(rows, []string{"", "", "-> " + f.Remedy})
		}
	}
	if err := c.print(report, formatTable(rows)); err != nil {
		return err
	}
	return report.Err()
}

func (c *CLI) takePrint(ctx context.Context, d doctor.Doctor) error {
	result, err := d.TakePrint(ctx)
	if err != nil {
		return err
	}
	text := fmt.Sprintf("No shortcut of %s uses Print.\n", d.Desktop)
	if len(result.Shortcuts) > 0 {
		text = "Took the key from " + printable(strings.Join(result.Labels, ", ")) + ".\n" + undoHint
	}
	if result.NeedsLogin {
		text += loginHint
	}
	return c.print(result, text+describeKeys(result))
}

const loginHint = "Shortcuts work while Snapfall runs. Turn on \"Start at login\" in \"snapfall settings\".\n"

const undoHint = "Undo this with \"snapfall doctor --restore-print\".\n"

func (c *CLI) restorePrint(ctx context.Context, d doctor.Doctor) error {
	result, err := d.RestorePrint(ctx)
	if err != nil {
		return err
	}
	var text string
	if result.Removed {
		text = "Removed Snapfall's shortcuts from the desktop.\n"
	}
	if len(result.Shortcuts) > 0 {
		text += "Restored " + printable(strings.Join(result.Labels, ", ")) + ".\n"
	}
	if text == "" && d.Desktop.HasConfigFile() {
		const format = "There is nothing to restore. If you have added lines to %s's configuration, remove them.\n"
		text = fmt.Sprintf(format, d.Desktop)
	}
	return c.print(result, cmp.Or(text, "There is nothing to restore.\n")+describeKeys(result))
}

func describeKeys(result doctor.Handover) string {
	if len(result.Hotkeys) == 0 {
		return ""
	}
	return "Snapfall's shortcuts: " + printable(doctor.ListKeys(result.Hotkeys)) + ".\n"
}

func (c *CLI) setUpKeys(ctx context.Context, d doctor.Doctor) error {
	result, err := d.SetUpKeys(ctx)
	if err != nil {
		return err
	}
	var text string
	keys := printable(doctor.ListKeys(result.Hotkeys))
	switch {
	case result.Result == doctor.Working:
		text = "The desktop has set up Snapfall's shortcuts: " + keys + ".\nChange them in its keyboard settings.\n"
	case result.Result == doctor.Added:
		text = fmt.Sprintf("Added shortcuts to %s: %s.\n", d.Desktop, keys) + undoHint
	case result.File != "":
		text = describeSnippets(d.Desktop, result)
	default:
		text = "Unless the desktop asks you now, give these commands a key in its keyboard settings:\n" + result.Lines
	}
	if result.NeedsLogin {
		text += loginHint
	}
	return c.print(result, text)
}

// describeSnippets writes its instructions as comments, so that the whole output can be pasted into the file.
func describeSnippets(desktop shortcuts.Desktop, result doctor.SetUp) string {
	first := result.Snippets[0]
	const replacing = ", in place of those that have the same keys"
	instructions := map[shortcuts.Place]string{
		shortcuts.AtEnd:        "add these lines to %s",
		shortcuts.InPlaceOfOld: "put these lines into %s" + replacing,
		shortcuts.InBinds:      "put these lines into the binds section of %s" + replacing,
		shortcuts.InBraces:     "put these lines between the outer braces of %s",
	}
	comments := []string{
		fmt.Sprintf("Snapfall: "+instructions[first.Place]+", and have %s load it again.",
			printable(first.File), desktop),
		"If there is no such file, start from a copy of the stock configuration, which it replaces.",
	}
	for _, other := range result.Snippets[1:] {
		comments = append(comments, fmt.Sprintf("If you use %s, add these lines there instead:", printable(other.File)))
		for line := range strings.Lines(other.Lines) {
			comments = append(comments, "  "+strings.TrimSpace(line))
		}
	}
	var text strings.Builder
	for _, comment := range comments {
		fmt.Fprintln(&text, first.CommentMark(), comment)
	}
	return text.String() + first.Lines
}
