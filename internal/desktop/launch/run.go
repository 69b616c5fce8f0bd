package launch

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

const maxOutput = 64 << 10

// Run runs one of the user's commands, with the file in place of each {path},
// and returns the last 64 KiB of its output. When ctx ends first, the program
// and its children are killed. Children that it leaves behind run on.
func (l Launcher) Run(ctx context.Context, command []string, path string) (output string, err error) {
	if len(command) == 0 || command[0] == "" {
		return "", errors.New("the command names no program; correct it in the settings")
	}
	path, err = existingPath(path)
	if err != nil {
		return "", err
	}
	args := make([]string, len(command))
	for i, arg := range command {
		args[i] = strings.ReplaceAll(arg, "{path}", path)
	}
	cmd := l.detach(exec.CommandContext(ctx, args[0], args[1:]...))
	printed, err := keepOutput(cmd)
	if err != nil {
		return "", err
	}
	defer printed.close()

	err = runAsGroup(cmd)
	output = readTail(printed.stdout, maxOutput)
	if err != nil && ctx.Err() != nil {
		return output, fmt.Errorf("%s was stopped: %w", args[0], context.Cause(ctx))
	}
	return output, describeFailure(cmd, err, readTail(printed.stderr, maxErrorText))
}
