package cli

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/capture"
)

const maxScale = 16

func parseScale(text string) (float64, error) {
	if scale, err := strconv.ParseFloat(text, 64); err == nil && scale > 0 && scale <= maxScale {
		return scale, nil
	}
	return 0, fmt.Errorf("%q is not a factor above 0 and up to %d, such as 0.5", text, maxScale)
}

func parseSize(text string) (image.Point, error) {
	r, err := capture.ParseGeometry(text + "+0+0")
	if err != nil || r.Dx() > capture.MaxPixels/r.Dy() {
		return image.Point{}, fmt.Errorf("%q is not a size of up to %d megapixels, such as 800x600", text, capture.MaxPixels/1_000_000)
	}
	return r.Size(), nil
}

func parseTurn(text string) (capture.Orientation, error) {
	turn, ok := map[string]capture.Orientation{"0": capture.Upright, "90": capture.Turn90, "180": capture.Turn180, "270": capture.Turn270}[text]
	if !ok {
		return 0, fmt.Errorf("%q is not one of 90, 180 and 270", text)
	}
	return turn, nil
}

func parseZ(text string) (*int, error) {
	z, err := strconv.Atoi(text)
	if err != nil {
		return nil, fmt.Errorf(`%q is not a whole number; "snapfall windows" lists each window's z`, text)
	}
	return &z, nil
}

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
