package shortcuts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// timeout is how long one of the desktop's programs or services may take.
const timeout = 4 * time.Second

// runProgram returns what one of the desktop's programs prints.
func runProgram(ctx context.Context, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	// In another locale, GLib turns what is not ASCII into question marks.
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	cmd.Stderr = &stderr
	cmd.WaitDelay = time.Second / 4
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("the program %s is missing; install it", program)
	case ctx.Err() != nil:
		return "", fmt.Errorf("%s gave no answer; check that the session bus works", program)
	case err != nil:
		firstLine, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		const format = "%s failed (%w) and said %q; run this inside the desktop's session"
		return "", fmt.Errorf(format, program, err, firstLine)
	}
	return strings.TrimSuffix(string(out), "\n"), nil
}
