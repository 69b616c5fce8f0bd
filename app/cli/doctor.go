package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"snapfall/app/doctor"
	"snapfall/app/flow"

	"github.com/spf13/cobra"
)

// The words with which the doctor starts a copy of Snapfall for a trial.
const (
	DoctorCommand = "doctor"
	TrialFlag     = "trial"
)

func (c *CLI) doctor() *cobra.Command {
	var take, restore, setUp bool
	var trial string
	cmd := plain(DoctorCommand, "Check what works on this desktop, and say how to mend the rest", func(ctx context.Context) error {
		switch d := c.Program.Doctor(); {
		case take && restore, take && setUp, restore && setUp:
			return usage("give only one of --take-print, --restore-print and --set-up-keys")
		case trial != "":
			return c.Program.Try(doctor.Trial(trial))
		case take:
			return c.takePrint(ctx, d)
		case restore:
			return c.restorePrint(ctx, d)
		case setUp:
			return c.setUpKeys(ctx, d)
		default:
			return c.examine(ctx, d)
		}
	})
	cmd.Long = cmd.Short + ".\n\nWithout a flag it changes nothing. It exits 1 only if screenshots cannot be taken or saved."
	flags := cmd.Flags()
	flags.BoolVar(&take, "take-print", false, "take Print from the screenshot tool of GNOME, KDE or Xfce")
	flags.BoolVar(&restore, "restore-print", false, "undo --take-print and --set-up-keys")
	flags.BoolVar(&setUp, "set-up-keys", false, "on Wayland, add the desktop's own shortcuts, or print the lines to add")
	flags.StringVar(&trial, TrialFlag, "", "")
	flags.Lookup(TrialFlag).Hidden = true
	return cmd
}

func (c *CLI) examine(ctx context.Context, d doctor.Doctor) error {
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
	if err := c.print(report, table(rows)); err != nil {
		return err
	}
	return report.Err()
}

func (c *CLI) takePrint(ctx context.Context, d doctor.Doctor) error {
	result, err := d.TakePrint(ctx)
	if err != nil {
		return err
	}
	text := fmt.Sprintf("No shortcut of %s's has Print.\n", d.Desktop)
	if len(result.Shortcuts) > 0 {
		text = "Took the key from " + printable(strings.Join(result.Shortcuts, ", ")) + ".\n" + undoHint
	}
	return c.print(result, text+describeKeys(result))
}

const undoHint = "Undo this with \"snapfall doctor --restore-print\".\n"

func (c *CLI) restorePrint(ctx context.Context, d doctor.Doctor) error {
	result, err := d.RestorePrint(ctx)
	if err != nil {
		return err
	}
	var text string
	if result.Removed {
		text = "Removed Snapfall's shortcuts from GNOME.\n"
	}
	if len(result.Shortcuts) > 0 {
		text += "Restored " + printable(strings.Join(result.Shortcuts, ", ")) + ".\n"
	}
	return c.print(result, cmp.Or(text, "There is nothing to restore.\n")+describeKeys(result))
}

func describeKeys(result doctor.Handover) string {
	if len(result.Hotkeys) == 0 {
		return ""
	}
	return "Snapfall's keys: " + printable(doctor.ListKeys(result.Hotkeys)) + ".\n"
}

func (c *CLI) setUpKeys(ctx context.Context, d doctor.Doctor) error {
	result, err := d.SetUpKeys(ctx)
	if err != nil {
		return err
	}
	var text string
	switch keys := printable(doctor.ListKeys(result.Hotkeys)); {
	case result.Result == doctor.Working:
		text = "The desktop has given Snapfall its keys: " + keys + ".\nChange them in its keyboard settings.\n"
	case result.Result == doctor.Added:
		text = "Added shortcuts to GNOME: " + keys + ".\n" + undoHint
	case result.File != "":
		// As a comment, so that the whole can be appended to the file.
		text = fmt.Sprintf("# Snapfall: add these lines to %s, and have %s load it again.\n", printable(result.File), d.Desktop) +
			"# If there is no such file, start from a copy of the stock configuration, which it replaces.\n" + result.Lines
	default:
		text = "Unless the desktop asks you now, give these commands a key in its keyboard settings:\n" + result.Lines
	}
	return c.print(result, text)
}
