package app

import (
	"bytes"
	"context"
	"os"
	"strconv"
	"strings"
	"time"

	"snapfall/app/cli"
	"snapfall/app/flow"
	"snapfall/app/internal/setup"
	"snapfall/app/service"
	"snapfall/internal/desktop/autostart"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/tray"

	"golang.org/x/term"
)

// keysAnswerTime is how long a start waits for a desktop that keeps the keys to name them.
const keysAnswerTime = 5 * time.Second

func (p *program) loginEntry() autostart.Entry {
	return autostart.Entry{ID: p.manifest.Details.ID, Name: p.manifest.Details.Name, Flag: "--" + cli.BackgroundFlag}
}

// startedBy tells what has started this process.
func startedBy() flow.Launcher {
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

// processAge returns the time since this process was made, before the program was loaded. It is 0 without Linux's /proc.
func processAge() time.Duration {
	const (
		startField = 19
		tick       = 10 * time.Millisecond
	)
	stat, _ := os.ReadFile("/proc/self/stat")
	uptime, _ := os.ReadFile("/proc/uptime")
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

// isLogin reports whether a start without the flag for it may come from the login all the same.
// An entry from before that flag gets it, so that the next start can be told for sure.
func (r *resident) isLogin() bool {
	entry := r.loginEntry()
	if !entry.LacksFlag() {
		return os.Getenv("DESKTOP_AUTOSTART_ID") != ""
	}
	var err error
	entry.Program, err = os.Executable()
	if err == nil {
		err = entry.AddFlag(r.alive)
	}
	if err != nil {
		r.log.Warn("the entry for the login was not updated", "error", err)
	}
	return startedBy() != flow.Terminal
}

func (p *program) setupMemory() setup.Memory {
	shown, closed := p.state.Setup()
	return setup.Memory{Shown: shown, Closed: closed}
}

// openRunning shows a window of the resident process to a user who starts Snapfall a second time.
func (p *program) openRunning(ctx context.Context, client service.Client) error {
	if memory := p.setupMemory(); !memory.Closed {
		status, err := client.Status(ctx)
		isDue := err == nil && memory.IsDue(setup.State{Bindings: status.Hotkeys}.Screen())
		// A process that was started before an upgrade has no such window.
		if isDue && client.Open(ctx, service.Opening{View: service.Setup}) == nil {
			return nil
		}
	}
	return client.Open(ctx, service.Opening{View: service.History})
}

// greet shows a user who has started Snapfall the first-start window if that is due.
// Otherwise a start from the app menu opens History, unless a tray icon shows that Snapfall runs.
func (r *resident) greet() {
	// The desktop's configuration may start Snapfall at login without the flag for that.
	atLogin := r.keys.Survey().StartsSnapfall && startedBy() != flow.Terminal
	if memory := r.setupMemory(); !memory.Closed {
		if !atLogin && (!memory.Shown || memory.IsDue(r.awaitScreenKey())) {
			if err := r.showSetup(); err != nil {
				r.log.Warn("the first-start window did not open", "error", err)
			}
			return
		}
		r.leaveSetup()
	}
	ctx, cancel := flow.WithTimeout(r.alive)
	defer cancel()
	if startedBy() == flow.Desktop && tray.Hosted(ctx) != nil {
		r.tell(r.Open(service.Opening{View: service.History}))
	}
}

func (r *resident) awaitScreenKey() hotkey.Binding {
	deadline := time.Now().Add(keysAnswerTime)
	for {
		bindings, _ := r.current.report()
		screen := setup.State{Bindings: bindings}.Screen()
		if !screen.Waiting || time.Now().After(deadline) || r.alive.Err() != nil {
			return screen
		}
		time.Sleep(50 * time.Millisecond)
	}
}
