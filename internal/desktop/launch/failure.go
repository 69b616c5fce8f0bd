package launch

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// maxErrorText is how much of a program's standard error fits into a notice.
const maxErrorText = 400

// describeFailure turns the error of a command, which may be nil, into one for the user.
func describeFailure(cmd *exec.Cmd, err error, stderr string) error {
	program := filepath.Base(cmd.Args[0])
	switch line := lastLine(stderr); {
	case err == nil:
		return nil
	case errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("%s is not installed (%w)", program, exec.ErrNotFound)
	case cmd.Process == nil:
		return fmt.Errorf("cannot start %s: %w", program, err)
	case line == "":
		return fmt.Errorf("%s failed (%w)", program, err)
	default:
		return fmt.Errorf("%s failed (%w): %s", program, err, line)
	}
}

// lastLine also splits at carriage returns, with which a progress meter redraws its line.
func lastLine(text string) string {
	text = strings.TrimSpace(strings.ToValidUTF8(text, ""))
	return strings.TrimSpace(text[strings.LastIndexAny(text, "\r\n")+1:])
}
