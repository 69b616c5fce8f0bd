package cli

import (
	"image"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/app/internal/kinds"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/selection"
	"snapfall/internal/spelling"
)

// Each row of the table in package kinds gets a command, with the name, the summary and the needed feature from
// there. To give a new kind its examples, flags and arguments, write a kindSetup and list it in kindSetups.

// kindSetup adds to a command what only its kind has, and returns the function that puts that into the request.
type kindSetup func(cmd *cobra.Command, opts *captureOptions) requestFiller

func kindSetups() map[kinds.Kind]kindSetup {
	return map[kinds.Kind]kindSetup{
		kinds.Screen: setUpScreen,
		kinds.Region: setUpRegion,
		kinds.Window: setUpWindow,
	}
}

func (c *CLI) kindCommands() []*cobra.Command {
	var commands []*cobra.Command
	for _, spec := range kinds.All() {
		cmd := &cobra.Command{Use: string(spec.Kind), Short: spec.Summary, Args: cobra.NoArgs}
		opts := new(captureOptions)
		fill := func(*flow.Request, []string) error { return nil }
		if setUp, ok := kindSetups()[spec.Kind]; ok {
			fill = setUp(cmd, opts)
		}
		commands = append(commands, c.addCapture(cmd, spec.Kind, opts, fill))
	}
	return commands
}

func kindNames() []string {
	var names []string
	for _, spec := range kinds.All() {
		names = append(names, string(spec.Kind))
	}
	return names
}

func setUpScreen(cmd *cobra.Command, opts *captureOptions) requestFiller {
	cmd.Example = formatExamples(
		"snapfall screen",
		"snapfall screen --display 2 -o shot.png",
		"snapfall screen --delay 3 --scale 50% -o ~/Pictures/",
	)
	opts.addFilterFlags(cmd)
	var display capture.DisplayChoice
	placeholder := strings.Join(displayKeywords(), "|") + "|N|NAME"
	addFlag(cmd, &display, "display", placeholder, "which monitor to capture; N counts from 1",
		settings.ParseDisplay, displayKeywords()...)
	return func(req *flow.Request, _ []string) error {
		req.Display = display
		return nil
	}
}

// displayKeywords returns the values of --display that are neither a number nor a monitor's name.
func displayKeywords() []string {
	return []string{string(capture.AllDisplays), string(capture.PointerDisplay), string(capture.PrimaryDisplay)}
}

func setUpRegion(cmd *cobra.Command, opts *captureOptions) requestFiller {
	cmd.Use += " [GEOMETRY]"
	cmd.Long = `Capture a region that you select, or one given in device pixels as WxH+X+Y,
"X,Y WxH" or X,Y,W,H. A minus sign makes a coordinate negative.`
	cmd.Example = formatExamples(
		"snapfall region",
		"snapfall region --no-save",
		"snapfall region 800x600+10+20 -o shot.png",
		"snapfall region --last",
		"snapfall region --adjust --ratio 16:9",
	)
	setOwnArgsCheck(cmd, checkGeometryArgs)
	opts.addFilterFlags(cmd)
	last := cmd.Flags().Bool("last", false, "capture the same region as last time")
	var selector flow.SelectorOptions
	cmd.Flags().BoolVar(&selector.Adjust, "adjust", false, "keep the selector open, to adjust and mark up")
	addFlag(cmd, &selector.Ratio, "ratio", "W:H", "hold the selection to a ratio, such as 16:9", selection.ParseRatio)
	addFlag(cmd, &selector.Fixed, "fixed", "WxH", "select a region of this size, such as 800x600", selection.ParseSize)
	return func(req *flow.Request, args []string) error {
		req.Last = *last
		req.Selector = selector
		if err := checkRegionChoice(*req, len(args) > 0); err != nil {
			return err
		}
		return setGeometry(req, args)
	}
}

// checkRegionChoice allows one way to say where the region is, or what shape it has.
func checkRegionChoice(req flow.Request, hasGeometry bool) error {
	var given []string
	if hasGeometry {
		given = append(given, "a geometry")
	}
	if req.Last {
		given = append(given, "--last")
	}
	if req.Selector.Ratio != (image.Point{}) {
		given = append(given, "--ratio")
	}
	if req.Selector.Fixed != (image.Point{}) {
		given = append(given, "--fixed")
	}
	if len(given) > 1 {
		return usageErrorf("give %s or %s, not both", given[0], given[1])
	}
	return nil
}

// checkGeometryArgs accepts a geometry that the shell has split, as in region 10,20 800x600.
func checkGeometryArgs(cmd *cobra.Command, args []string) error {
	if i := slices.IndexFunc(args, looksLikePath); i >= 0 {
		return extraArgument(cmd, args[i])
	}
	return nil
}

func setUpWindow(cmd *cobra.Command, _ *captureOptions) requestFiller {
	cmd.Use += " [active|pointer|ID]"
	cmd.Example = formatExamples(
		"snapfall window",
		"snapfall window pointer --delay 3",
		"snapfall window 0x01a00003 --no-frame -o window.png",
	)
	setOwnArgsCheck(cmd, checkWindowArgs)
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"active", "pointer"}, cobra.ShellCompDirectiveNoFileComp)
	noFrame := cmd.Flags().Bool("no-frame", false, "leave out the title bar and the border")
	return func(req *flow.Request, args []string) (err error) {
		req.NoFrame = *noFrame
		choice := "active"
		if len(args) > 0 {
			choice = spelling.Keyword(args[0])
		}
		req.Window, err = capture.ParseWindowChoice(choice)
		if err != nil {
			return usageError{err}
		}
		return nil
	}
}

func checkWindowArgs(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && looksLikePath(args[0]) {
		return extraArgument(cmd, args[0])
	}
	if len(args) > 1 {
		return extraArgument(cmd, args[1])
	}
	return nil
}
