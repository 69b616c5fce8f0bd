package recognize

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

// ErrNoTesseract is returned when the program is missing. It says how to install it.
var ErrNoTesseract = errors.New("reading text (OCR) needs the tesseract program; " + installProgram)

// tesseract runs the program and returns what it prints. The limit holds unless ctx has a deadline of its own.
func tesseract(ctx context.Context, limit time.Duration, input io.Reader, args ...string) (string, error) {
	program, err := findTesseract()
	if err != nil {
		return "", ErrNoTesseract
	}
	const advice = "try a smaller part of the image, or fewer languages"
	if _, hasDeadline := ctx.Deadline(); !hasDeadline {
		tooSlow := fmt.Errorf("tesseract gave no answer in %v; %s", limit, advice)
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limit, tooSlow)
		defer cancel()
	}
	var output, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdin = input
	cmd.Stdout = &output
	cmd.Stderr = &stderr
	// Its threads spin while they wait for each other, which costs more than they gain.
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	cmd.WaitDelay = time.Second
	hideConsole(cmd)
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case err != nil:
		firstLine, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		return "", fmt.Errorf("tesseract failed (%w) and said %q; check that it works, or install it again",
			err, strings.TrimSpace(firstLine))
	}
	return output.String(), nil
}
