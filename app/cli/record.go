package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/spelling"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// recordFlags are the flags of the record command.
type recordFlags struct {
	options flow.RecordOptions
	output  string
	display capture.DisplayChoice
	delay   time.Duration
	pointer bool
	wait    bool
}

func (c *CLI) recordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record [GEOMETRY|screen|window]",
		Short: "Record a region, a window or the screen to a video or a GIF",
		Long: `Record a region, the screen or a window until you stop it: with the Stop button,
"snapfall stop" or Ctrl+C. Without an argument, you select what to record.
"window" is the active one, unless "pointer" or an ID follows.`,
		Example: formatExamples(
			"snapfall record",
			"snapfall record screen --audio both",
			"snapfall record 800x600+10+20 --duration 10 -o demo.gif",
		),
		ValidArgsFunction: cobra.FixedCompletions([]string{"screen", "window"}, cobra.ShellCompDirectiveNoFileComp),
	}
	setOwnArgsCheck(cmd, checkGeometryArgs)
	var flags recordFlags
	flags.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		current := c.loadSettings()
		req, err := c.recordRequest(flags, cmd.Flags(), args, current)
		if err != nil {
			return usageError{err}
		}
		if err := c.Lacks.Refuse(feature.Windows); err != nil && req.Kind == flow.Window {
			return fmt.Errorf("record window: %w", err)
		}
		err = c.runRequest(cmd.Context(), req, flags.wait)
		if err == nil {
			c.warnOfNearMisses(cmd.Context(), current.Protected)
		}
		return err
	}
	return cmd
}

func (f *recordFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.output, "output", "o", "",
		"write to `FILE|DIR|-`; no timer, preview or background process")
	addFlag(cmd, &f.options.Format, "format", "mp4|webm|gif",
		"file format, if not that of the extension or the settings", parseVideoFormat, "mp4", "webm", "gif")
	addFlag(cmd, &f.options.Duration, "duration", "TIME", "stop after this time, such as 10, 1:30 or 5m", parseDuration)
	addFlag(cmd, &f.options.FPS, "fps", "N", "frames a second, 1 to 60", parseFPS)
	addFlag(cmd, &f.options.Audio, "audio", "system|microphone|both|none", "which sound to record", parseAudio,
		"system", "microphone", "both", "none")
	addFlag(cmd, &f.display, "display", "all|pointer|primary|N|NAME", "with screen: which monitor to record",
		settings.ParseDisplay, displayKeywords()...)
	addFlag(cmd, &f.delay, "delay", "TIME", "wait first, such as 3, 1.5s or 500ms", parseDelay)
	cmd.Flags().BoolVar(&f.pointer, "pointer", false, "include the pointer (default); --pointer=false leaves it out")
	cmd.Flags().BoolVar(&f.wait, "wait", false, "exit only when the preview is gone")
}

func (c *CLI) recordRequest(
	f recordFlags, flags *pflag.FlagSet, args []string, current settings.Settings,
) (req flow.Request, err error) {
	req = flow.Request{Source: flow.CLI, Delay: f.delay, Display: f.display, Record: &f.options}
	if flags.Changed("pointer") {
		req.Pointer = &f.pointer
	}
	if err := setRecordedPlace(&req, args); err != nil {
		return req, err
	}
	if flags.Changed("output") {
		req.Target, err = c.outputTarget(expandPath(f.output), current)
		if err != nil {
			return req, err
		}
	}
	if file, isFile := req.Target.(library.File); isFile && f.options.Format == "" {
		f.options.Format, err = videoFormatOf(string(file))
	}
	hasSound := f.options.Audio != nil && *f.options.Audio != video.Silent
	if hasSound && cmp.Or(f.options.Format, current.RecordFormat) == video.GIF {
		return req, errors.New("a GIF has no sound; leave out --audio, or record to mp4 or webm")
	}
	return req, err
}

func setRecordedPlace(req *flow.Request, args []string) (err error) {
	req.Kind = flow.Region
	if len(args) > 0 && slices.Contains([]string{"screen", "window", "region"}, spelling.Keyword(args[0])) {
		req.Kind = flow.Kind(spelling.Keyword(args[0]))
		args = args[1:]
	}
	switch {
	case req.Display != "" && req.Kind != flow.Screen:
		return errors.New(`--display chooses the monitor of "snapfall record screen"`)
	case req.Kind == flow.Screen && len(args) > 0:
		return fmt.Errorf("%q cannot follow screen; choose a monitor with --display", args[0])
	case req.Kind == flow.Window:
		req.Window, err = capture.ParseWindowChoice(cmp.Or(spelling.Keyword(strings.Join(args, " ")), "active"))
		return err
	}
	if err := setGeometry(req, args); err != nil {
		return fmt.Errorf("%w; or give screen or window", err)
	}
	return nil
}

// videoFormatOf returns the format that a file's extension names. Only another known format is an error.
// Any other extension, such as mktemp's, leaves the choice to the settings.
func videoFormatOf(path string) (video.Format, error) {
	extension := strings.ToLower(filepath.Ext(path))
	format, err := video.ParseFormat(extension)
	_, isImage := library.FormatOf(path)
	others := []string{".mkv", ".mov", ".avi", ".ogv", ".wmv", ".flv", ".mpg", ".mpeg", ".apng"}
	if isImage || slices.Contains(others, extension) {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return format, nil
}

func parseVideoFormat(text string) (video.Format, error) {
	return video.ParseFormat(spelling.Keyword(text))
}

func parseAudio(text string) (*video.Audio, error) {
	audio, err := video.ParseAudio(spelling.Keyword(text))
	return &audio, err
}

func parseDuration(text string) (time.Duration, error) {
	duration, err := parseDelay(text)
	if err != nil || duration == 0 {
		return 0, fmt.Errorf("%q is not a length of time; write one like 10, 1:30 or 5m", text)
	}
	return duration, nil
}

func parseFPS(text string) (int, error) {
	fps, ok := wholeNumber(text, "fps")
	if !ok || fps < 1 || fps > video.MaxFPS {
		return 0, fmt.Errorf("%q is not a whole number from 1 to %d", text, video.MaxFPS)
	}
	return fps, nil
}
