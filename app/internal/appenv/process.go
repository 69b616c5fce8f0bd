package appenv

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"time"

	"golang.org/x/term"

	"snapfall/app/flow"
)

// StartedBy tells what has started this process.
func StartedBy() flow.Launcher {
	// GLib puts the ID of each process that it starts into that one's environment.
	if os.Getenv("GIO_LAUNCHED_DESKTOP_FILE_PID") == strconv.Itoa(os.Getpid()) {
		return flow.Desktop
	}
	// A compositor that was started from a console passes that on, but it is no terminal window.
	if term.IsTerminal(int(os.Stdin.Fd())) && os.Getenv("TERM") != "linux" {
		return flow.Terminal
	}
	return ""
}

// ProcessAge returns the time since this process was made, before the program was loaded.
// It is 0 without Linux's /proc.
func ProcessAge() time.Duration {
	stat, _ := os.ReadFile("/proc/self/stat")
	uptime, _ := os.ReadFile("/proc/uptime")
	return ageFrom(stat, uptime)
}

func ageFrom(stat, uptime []byte) time.Duration {
	const (
		startField = 19
		tick       = 10 * time.Millisecond
	)
	// The program's name, in brackets, may hold spaces.
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	seconds, _, _ := strings.Cut(string(uptime), " ")
	now, err := time.ParseDuration(seconds + "s")
	if err != nil || len(fields) <= startField {
		return 0
	}
	ticks, _ := strconv.ParseInt(fields[startField], 10, 64) // the kernel writes a number
	// A wrapper may have run for long before it became Snapfall, and a container may count its own uptime.
	return max(0, min(now-time.Duration(ticks)*tick, time.Second))
}
