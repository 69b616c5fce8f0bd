package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
)

// readPicture can be interrupted, since its file may be a pipe that never delivers. Such a read cannot
// be stopped, so its goroutine then ends with the process.
func (c *CLI) readPicture(ctx context.Context, path string) (capture.Frame, error) {
	var frame capture.Frame
	read := make(chan error, 1)
	go func() {
		var err error
		frame, err = c.decodePicture(path)
		read <- err
	}()
	select {
	case err := <-read:
		return frame, err
	case <-ctx.Done():
		return capture.Frame{}, flow.ErrCancelled
	}
}

func (c *CLI) decodePicture(path string) (capture.Frame, error) {
	if path == "-" {
		if file, ok := c.In.(*os.File); ok && isTerminal(file) {
			return capture.Frame{}, usageErrorf("standard input is a terminal; pipe an image in, or name a file")
		}
		return imagefile.Decode(c.In, "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return capture.Frame{}, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return capture.Frame{}, fmt.Errorf("%s is a folder, not an image", path)
	}
	return imagefile.Decode(file, path)
}

func completePicture(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	extensions := strings.Fields("png jpg jpeg jpe jfif webp gif bmp tif tiff avif heic heif hif")
	return extensions, cobra.ShellCompDirectiveFilterFileExt
}
