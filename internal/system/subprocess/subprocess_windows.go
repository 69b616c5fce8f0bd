package subprocess

import (
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

func start(cmd *exec.Cmd, priority Priority) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.CREATE_NEW_PROCESS_GROUP}
	if priority == Lowest {
		cmd.SysProcAttr.CreationFlags |= windows.IDLE_PRIORITY_CLASS // which is inherited
	}
	return cmd.Start()
}

// killDescendants has nothing to do: they end with the helper's job.
func killDescendants(*os.Process) {}

// adopt puts this process in a job, whose only handle Windows closes when the process ends.
func adopt(priority Priority) {
	if priority == Lowest {
		var veryLow uint32
		_ = windows.NtSetInformationProcess(windows.CurrentProcess(), windows.ProcessIoPriority,
			unsafe.Pointer(&veryLow), uint32(unsafe.Sizeof(veryLow)))
	}
	job, err := win32.NewJob()
	if err != nil {
		return // the programs then end with their pipes
	}
	_ = windows.AssignProcessToJobObject(job, windows.CurrentProcess())
}

func exitWithDescendants() { os.Exit(1) }
