package e2e

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// disk is how the file system treats one program. The kernel gives its answers
// through a seccomp filter, which needs no privilege and no mount.
type disk struct {
	// refuses holds the error of each system call that this file system lacks.
	refuses map[uint32]syscall.Errno
	// syncs is asked when a draft is to be synced. It may take its time, and returns 0 to let that happen.
	syncs func(path string) syscall.Errno
}

// syncCall and syncAnswer are the kernel's seccomp_notif and seccomp_notif_resp.
type (
	syncCall struct {
		id     uint64
		thread uint32
		_      [5]uint32
		args   [6]uint64
	}
	syncAnswer struct {
		id    uint64
		_     int64
		errno int32
		flags uint32
	}
)

// spawnOn starts Snapfall on a disk. Permissions bind it even if the tests run as root.
func (s *session) spawnOn(d disk, args ...string) *running {
	s.t.Helper()
	r := &running{s: s}
	cmd := s.Command(s.binary, args...)
	cmd.Stdout = &r.out
	cmd.Stderr = &r.err
	var calls int
	started := make(chan error)
	go func() {
		// A child inherits from its thread. This one stays locked, and so ends with the goroutine.
		runtime.LockOSThread()
		var err error
		calls, err = d.confineThread()
		if err == nil {
			r.Process, err = s.Launch(cmd)
		}
		started <- err
	}()
	s.check(<-started)
	var answering sync.WaitGroup
	answering.Go(func() { d.answer(calls, r.Ended) })
	s.t.Cleanup(func() {
		r.Stop()
		answering.Wait()
	})
	return r
}

func (d disk) confineThread() (calls int, err error) {
	program := []unix.SockFilter{{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS}}
	on := func(call, verdict uint32) {
		program = append(program,
			unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JEQ, K: call, Jf: 1},
			unix.SockFilter{Code: unix.BPF_RET, K: verdict})
	}
	on(unix.SYS_FSYNC, unix.SECCOMP_RET_USER_NOTIF)
	for call, errno := range d.refuses {
		on(call, unix.SECCOMP_RET_ERRNO|uint32(errno))
	}
	program = append(program, unix.SockFilter{Code: unix.BPF_RET, K: unix.SECCOMP_RET_ALLOW})
	if os.Geteuid() == 0 {
		err = unix.Prctl(unix.PR_CAPBSET_DROP, unix.CAP_DAC_OVERRIDE, 0, 0, 0)
	}
	if err = errors.Join(err, unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)); err != nil {
		return 0, err
	}
	filter := unix.SockFprog{Len: uint16(len(program)), Filter: &program[0]}
	fd, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, unix.SECCOMP_FILTER_FLAG_NEW_LISTENER,
		uintptr(unsafe.Pointer(&filter)))
	if errno != 0 {
		return 0, fmt.Errorf("these tests need the seccomp of Linux 5.5 or later: %w", errno)
	}
	return int(fd), nil
}

func (d disk) answer(calls int, ended <-chan struct{}) {
	var pending sync.WaitGroup
	defer func() {
		pending.Wait()
		_ = unix.Close(calls)
	}()
	for !isClosed(ended) {
		var call syncCall
		waiting := []unix.PollFd{{Fd: int32(calls), Events: unix.POLLIN}}
		_, _ = unix.Poll(waiting, 50)
		if waiting[0].Revents&unix.POLLHUP != 0 {
			return
		}
		if waiting[0].Revents == 0 {
			continue
		}
		_, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(calls), unix.SECCOMP_IOCTL_NOTIF_RECV,
			uintptr(unsafe.Pointer(&call)))
		if errno != 0 {
			continue // its caller was interrupted or killed
		}
		pending.Go(func() {
			answer := syncAnswer{id: call.id, flags: unix.SECCOMP_USER_NOTIF_FLAG_CONTINUE}
			path, _ := os.Readlink(fmt.Sprintf("/proc/%d/fd/%d", call.thread, call.args[0]))
			if d.syncs != nil && strings.Contains(path, "/.snapfall-") {
				if errno := d.syncs(path); errno != 0 {
					answer.errno = -int32(errno)
					answer.flags = 0
				}
			}
			_, _, _ = unix.Syscall(unix.SYS_IOCTL, uintptr(calls), unix.SECCOMP_IOCTL_NOTIF_SEND,
				uintptr(unsafe.Pointer(&answer)))
		})
	}
}

func isClosed(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}

// inPictures returns a disk on which only the pictures folder syncs in this way.
func inPictures(syncs func() syscall.Errno) disk {
	return disk{syncs: func(path string) syscall.Errno {
		if strings.Contains(path, "/Pictures/") {
			return syncs()
		}
		return 0
	}}
}

// drafts lists half-written files, and the notes of them, anywhere in the home folder.
func (s *session) drafts() []string {
	s.t.Helper()
	out, err := exec.Command("find", s.Home, "-ignore_readdir_race", "-name", ".snapfall-*").Output()
	s.check(err)
	return strings.Fields(string(out))
}
