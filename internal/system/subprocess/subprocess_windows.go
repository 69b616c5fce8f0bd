package subprocess

import (
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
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
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return // the programs then end with their pipes
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, _ = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	_ = windows.AssignProcessToJobObject(job, windows.CurrentProcess())
}

func exitWithDescendants() { os.Exit(1) }
