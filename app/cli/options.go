package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// captureOptions are the flags that all capturing commands have.
type captureOptions struct {
	output  string
	format  library.Format
	quality int
	delay   time.Duration
	pointer bool
	wait    bool
	copy    bool
	noSave  bool
	edit    bool
	pin     bool

	filter    capture.Filter
	transform capture.Transform
	// resize is what --size asks for, which may be a percentage.
	resize capture.Transform
}

func (o *captureOptions) addFlags(cmd *cobra.Command, kind flow.Kind) {
	cmd.Flags().StringVarP(&o.output, "output", "o", "",
		"write to `FILE|DIR|-`; no sound, preview or background process")
	addFormatFlags(cmd, &o.format, &o.quality)
	addFlag(cmd, &o.delay, "delay", "TIME", "wait first, such as 3, 1.5s or 500ms", parseDelay)
	cmd.Flags().BoolVar(&o.copy, "copy", false, "copy the image to the clipboard; --copy=false does not")
	cmd.Flags().BoolVar(&o.noSave, "no-save", false, "only copy it to the clipboard")
	cmd.Flags().BoolVar(&o.wait, "wait", false, "exit only when the preview, the editor or the pin is gone")
	cmd.Flags().BoolVar(&o.edit, "edit", false, "open it in the editor, in place of the preview")
	cmd.Flags().BoolVar(&o.pin, "pin", false, "pin it on top of all windows, in place of the preview")
	cmd.Flags().BoolVar(&o.pointer, "pointer", false, "include the pointer; --pointer=false does not")
	cmd.Flags().Lookup("pointer").Hidden = kind == flow.Provided
	addFlag(cmd, &o.transform.Scale, "scale", "FACTOR", "resize the image, such as 0.5 or 50%", parseScale)
	addFlag(cmd, &o.resize, "size", "WxH", "resize the image to this; 800x or x600 keeps its proportions", parseSize)
	addFlag(cmd, &o.transform.Turn, "rotate", "90|180|270", "rotate the image clockwise, before any resizing",
		parseRotation, "90", "180", "270")
}

// addFormatFlags adds the flags that say how an image is encoded.
func addFormatFlags(cmd *cobra.Command, format *library.Format, quality *int) {
	addFlag(cmd, format, "format", "png|jpeg|webp", "file format, if not that of the extension or the settings",
		parseFormat, "png", "jpeg", "webp")
	addFlag(cmd, quality, "quality", "N", "quality of JPEG, 1 to 100; makes WebP lossy", parseQuality)
}

// addFilterFlags adds the flags that leave windows out of the picture.
func (o *captureOptions) addFilterFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&o.filter.Exclude, "exclude", nil,
		"leave out the windows of this `ID|CLASS`; may be repeated")
	addFlag(cmd, &o.filter.MinZ, "min-z", "N", "leave out the windows below this z", parseZ)
	addFlag(cmd, &o.filter.MaxZ, "max-z", "N", "leave out the windows above this z", parseZ)
}

// applyOptions checks the flags against each other, and puts them into the request.
func (c *CLI) applyOptions(
	o *captureOptions, flags *pflag.FlagSet, current settings.Settings, req *flow.Request,
) error {
	req.Format = o.format
	req.Quality = o.quality
	req.Delay = o.delay
	req.Filter = o.filter
	req.Transform = o.transform
	if flags.Changed("scale") && flags.Changed("size") {
		return errors.New("give --scale or --size, not both")
	}
	if flags.Changed("size") {
		req.Transform.Scale = o.resize.Scale
		req.Transform.Size = o.resize.Size
	}
	if f := o.filter; f.MinZ != nil && f.MaxZ != nil && *f.MinZ > *f.MaxZ {
		return fmt.Errorf("--min-z %d is above --max-z %d", *f.MinZ, *f.MaxZ)
	}
	if flags.Changed("pointer") {
		req.Pointer = &o.pointer
	}
	var err error
	req.After, err = o.after(flags, current.After)
	if err != nil {
		return err
	}
	req.NoSave = o.noSave
	if flags.Changed("copy") {
		req.Copy = &o.copy
	}
	switch {
	case o.noSave && flags.Changed("copy") && !o.copy:
		return errors.New("with --no-save and --copy=false the image would go nowhere")
	case !flags.Changed("output"):
		return nil
	case o.copy || o.noSave:
		return errors.New("--output never changes the clipboard, so it does not go with --copy or --no-save")
	}
	err = c.applyOutput(o.output, current, req)
	if err != nil {
		return err
	}
	return checkOutputOpens(*req)
}

// applyOutput sets the request's target, and its format if only the file's extension names one.
func (c *CLI) applyOutput(output string, current settings.Settings, req *flow.Request) error {
	var err error
	req.Target, err = c.outputTarget(expandPath(output), current)
	if err != nil {
		return err
	}
	if _, isFolder := req.Target.(library.Folder); isFolder || req.Format != "" {
		return nil
	}
	extension := strings.ToLower(filepath.Ext(output))
	// Only a known format that cannot be written is an error. Any other extension, such as mktemp's, is ignored.
	req.Format, err = library.ParseFormat(extension)
	unwritable := []string{".gif", ".bmp", ".tif", ".tiff", ".avif", ".heic", ".jxl", ".svg", ".pdf"}
	if extension == video.MP4.Extension() || extension == video.WebM.Extension() {
		return fmt.Errorf(`%s names a video, which "snapfall record" makes; for an image use png, jpeg or webp`, output)
	}
	if slices.Contains(unwritable, extension) {
		return fmt.Errorf("%s: %w", output, err)
	}
	return nil
}

func (c *CLI) outputTarget(output string, current settings.Settings) (library.Target, error) {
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
	case output == "-" && c.onTerminal():
		return nil, errors.New("standard output is a terminal; pipe the image to a program, or name a file")
	case output == "-" && c.json:
		return nil, errors.New("--json and the image cannot both go to standard output")
	case output == "-":
		return library.Stream{Writer: c.Out}, nil
	}
	path, err := filepath.Abs(output)
	isFolder := statErr == nil && info.IsDir()
	if isFolder || os.IsPathSeparator(output[len(output)-1]) {
		return library.Folder{Dir: path, Name: current.Name}, err
	}
	return library.File(path), err
}
