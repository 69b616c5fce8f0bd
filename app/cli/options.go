package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/internal/library"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"
)

// options are the flags that all capturing commands have.
type options struct {
	output  string
	format  library.Format
	quality int
	delay   time.Duration
	pointer bool
	wait    bool
}

func (o *options) addTo(cmd *cobra.Command, kind flow.Kind) {
	cmd.Flags().StringVarP(&o.output, "output", "o", "", "write to `FILE|DIR|-`, with no sound, preview or resident process")
	addFlag(cmd, &o.format, "format", "png|jpeg", "file format, if not that of the extension or the settings", library.ParseFormat, "png", "jpeg")
	addFlag(cmd, &o.quality, "quality", "N", "JPEG quality, 1 to 100", parseQuality)
	addFlag(cmd, &o.delay, "delay", "TIME", "wait first, such as 3, 1.5s or 500ms", parseDelay)
	cmd.Flags().BoolVar(&o.wait, "wait", false, "exit only when the preview is gone")
	cmd.Flags().BoolVar(&o.pointer, "pointer", false, "include the pointer")
	cmd.Flags().Lookup("pointer").Hidden = kind == flow.Provided
}

func (c *CLI) apply(o options, flags *pflag.FlagSet, req *flow.Request) error {
	current := c.load()
	req.Format, req.Quality, req.Delay = o.format, o.quality, o.delay
	if flags.Changed("pointer") {
		req.Pointer = &o.pointer
	}
	if !flags.Changed("output") {
		return nil
	}
	var err error
	if req.Target, err = c.target(o.output, current); err != nil {
		return err
	}
	if _, isFolder := req.Target.(library.Folder); isFolder || req.Format != "" {
		return nil
	}
	extension := strings.ToLower(filepath.Ext(o.output))
	// Any other ending, such as mktemp's, says nothing about the format.
	if req.Format, err = library.ParseFormat(extension); slices.Contains([]string{".webp", ".gif", ".bmp", ".tif", ".tiff", ".avif", ".heic", ".jxl", ".svg", ".pdf"}, extension) {
		return fmt.Errorf("%s: %w", o.output, err)
	}
	return nil
}

func (c *CLI) target(output string, current settings.Settings) (library.Target, error) {
	if output == "" {
		return nil, errors.New("--output is empty; give a file, a folder, or - for standard output")
	}
	info, statErr := os.Stat(output)
	stdout, isFile := c.Out.(*os.File)
	if isFile && statErr == nil && output != os.DevNull {
		// /dev/stdout and the like: replacing that file would cut it off from the shell.
		if own, err := stdout.Stat(); err == nil && os.SameFile(info, own) {
			output = "-"
		}
	}
	switch {
	case output == "-" && isFile && isTerminal(stdout):
		return nil, errors.New("standard output is a terminal; pipe the picture to a program, or name a file")
	case output == "-" && c.json:
		return nil, errors.New("--json and the picture cannot both go to standard output")
	case output == "-":
		return library.Stream{Writer: c.Out}, nil
	}
	path, err := filepath.Abs(output)
	if statErr == nil && info.IsDir() || os.IsPathSeparator(output[len(output)-1]) {
		return library.Folder{Dir: path, Name: current.Name}, err
	}
	return library.File(path), err
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func parseQuality(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > 100 {
		return 0, fmt.Errorf("%q is not a whole number from 1 to 100", text)
	}
	return n, nil
}

func parseDelay(text string) (time.Duration, error) {
	delay, err := time.ParseDuration(text)
	if strings.Trim(text, "0123456789.") == "" {
		delay, err = time.ParseDuration(text + "s")
	}
	if err != nil || delay < 0 {
		return 0, fmt.Errorf("%q is not a delay; write one like 3, 1.5s or 500ms", text)
	}
	return delay, nil
}

// parsedFlag is a flag that is checked as it is read.
type parsedFlag[T any] struct {
	at    *T
	shown string
	parse func(string) (T, error)
}

func (f parsedFlag[T]) Type() string { return f.shown }

// String is empty, so that help shows no default: that lies in the settings.
func (parsedFlag[T]) String() string { return "" }

func (f parsedFlag[T]) Set(text string) (err error) {
	*f.at, err = f.parse(text)
	return err
}

func addFlag[T any](cmd *cobra.Command, at *T, name, shown, help string, parse func(string) (T, error), completions ...string) {
	cmd.Flags().Var(parsedFlag[T]{at, shown, parse}, name, help)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

// explainFlag drops pflag's preamble, which would name a wrong value a second time.
func explainFlag(_ *cobra.Command, err error) error {
	if wrong, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s: %w", wrong.GetFlag().Name, wrong.Unwrap())
	}
	return err
}
