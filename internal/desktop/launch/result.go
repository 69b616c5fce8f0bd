package launch

import "os/exec"

// Result is how a program has ended.
type Result struct {
	// Status is the exit status, or -1 if a signal has ended it.
	Status int
	// Output is the last 64 KiB of its standard output, and LastError the last line of its standard error.
	Output, LastError string
}

// RunIn runs a program in a folder and a session of its own, with no input, and waits for it.
// The program may outlive this one. The error is nil if it has run, whatever its status.
func (l Launcher) RunIn(folder, program string, args ...string) (Result, error) {
	cmd := l.detach(exec.Command(program, args...))
	cmd.Dir = folder
	printed, err := keepOutput(cmd)
	if err != nil {
		return Result{}, err
	}
	defer printed.close()

	err = cmd.Run()
	if cmd.ProcessState == nil {
		return Result{}, describeFailure(cmd, err, "")
	}
	return Result{
		Status:    cmd.ProcessState.ExitCode(),
		Output:    readTail(printed.stdout, maxOutput),
		LastError: lastLine(readTail(printed.stderr, maxOutput)),
	}, nil
}
