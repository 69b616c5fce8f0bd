package subprocess

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// lowerOwnPriority changes every thread, since each has priorities of its own, which the threads and programs that it
// starts inherit. A sandbox may refuse any of the calls.
func lowerOwnPriority() {
	const (
		ioWhoProcess = 1
		ioClassIdle  = 3 << 13
	)
	lowered := map[int]bool{}
	// A thread may start another before its turn comes.
	for count := -1; count != len(lowered); {
		count = len(lowered)
		threads, _ := os.ReadDir("/proc/self/task")
		for _, thread := range threads {
			id, _ := strconv.Atoi(thread.Name()) // the kernel writes a number
			lowered[id] = true
			_ = unix.Setpriority(unix.PRIO_PROCESS, id, lowestNice)
			_ = unix.SchedSetAttr(id, &unix.SchedAttr{Policy: unix.SCHED_IDLE, Nice: lowestNice}, 0)
			_, _, _ = unix.Syscall(unix.SYS_IOPRIO_SET, ioWhoProcess, uintptr(id), ioClassIdle)
		}
	}
}
