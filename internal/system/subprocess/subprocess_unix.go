//go:build unix

package subprocess

import (
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

const lowestNice = 19

// start gives the helper a process group, which its programs join. A session of its own would undo its priority where
// Linux schedules by session.
func start(cmd *exec.Cmd, priority Priority) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return unix.Kill(-cmd.Process.Pid, unix.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return err
	}
	if priority == Lowest {
		// This covers the helper's start. It repeats it, for a thread that was being made just now.
		_ = unix.Setpriority(unix.PRIO_PGRP, cmd.Process.Pid, lowestNice)
	}
	return nil
}

func killDescendants(helper *os.Process) { _ = unix.Kill(-helper.Pid, unix.SIGKILL) }

func adopt(priority Priority) {
	if priority == Lowest {
		lowerOwnPriority()
	}
}

// exitWithDescendants kills no group but one that this process leads.
func exitWithDescendants() {
	_ = unix.Kill(-os.Getpid(), unix.SIGKILL)
	os.Exit(1)
}
