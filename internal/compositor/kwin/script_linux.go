package kwin

import (
	"context"
	_ "embed" // for the script
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
)

//go:embed script.js
var scriptSource string

const (
	scriptingInterface = "org.kde.kwin.Scripting"
	reportPath         = "/app/snapfall/KWinScript"
	reportInterface    = "app.snapfall.KWinScript"
	// scriptPattern matches the name of a script's file, which is also its name in KWin.
	scriptPattern = "snapfall-kwin-*.js"
)

// task is what the script is to do.
type task string

const (
	listTask     task = "list"
	activateTask task = "activate"
	watchTask    task = "watch"
)

// request is the script's input. None of it is text from a window.
type request struct {
	Task task `json:"task"`
	// Handle is the UUID of the window to activate.
	Handle string `json:"handle"`
	// Name is the script's own, by which it unloads itself.
	Name string `json:"name"`
	// Service, Path and Interface say where its reports go.
	Service   string          `json:"service"`
	Path      dbus.ObjectPath `json:"path"`
	Interface string          `json:"interface"`
}

// script is one run of script.js.
type script struct {
	// conn is the script's own connection.
	conn *dbus.Conn
	// owner is KWin's unique name on the bus.
	owner  string
	folder string
	// reports drops those that come while one waits.
	reports chan string
	// copies are the names under which the script has been loaded.
	copies []string
}

// ask runs the script for one report.
func (k *KWin) ask(ctx context.Context, req request) (report, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	s, err := k.openScript(ctx)
	if err != nil {
		return report{}, err
	}
	defer s.close()
	return s.start(ctx, req)
}

// openScript starts to listen for reports. The caller must close the script.
func (k *KWin) openScript(ctx context.Context) (*script, error) {
	folder := os.Getenv("XDG_RUNTIME_DIR")
	if !filepath.IsAbs(folder) {
		return nil, fmt.Errorf("%w: XDG_RUNTIME_DIR names no folder for KWin's script", compositor.ErrUnavailable)
	}
	conn, err := k.connectPrivately(ctx)
	if err != nil {
		return nil, noBus(err)
	}
	s := &script{conn: conn, folder: folder, reports: make(chan string, 1)}
	if err := s.listen(ctx); err != nil {
		s.close()
		return nil, causeOf(ctx, err)
	}
	return s, nil
}

func (s *script) listen(ctx context.Context) (err error) {
	s.owner, err = bus.Owner(ctx, s.conn, kwinService)
	if err != nil {
		return fmt.Errorf("%w: KWin is not on the session's D-Bus", compositor.ErrUnavailable)
	}
	return s.conn.Export(receiver{owner: s.owner, reports: s.reports}, reportPath, reportInterface)
}

// watchKWin returns a channel on which the bus says that KWin has left it. It is closed if the bus is lost.
func (s *script) watchKWin(ctx context.Context) (<-chan *dbus.Signal, error) {
	signals := make(chan *dbus.Signal, 1)
	s.conn.Signal(signals)
	return signals, s.conn.AddMatchSignalContext(ctx,
		dbus.WithMatchSender(busService), dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, s.owner))
}

// receiver is the object that the script calls.
type receiver struct {
	owner   string
	reports chan<- string
}

// Report takes a report, but only from KWin: a false list of windows would uncover a protected one.
func (r receiver) Report(sender dbus.Sender, text string) *dbus.Error {
	if string(sender) != r.owner {
		return dbus.NewError("org.freedesktop.DBus.Error.AccessDenied", nil)
	}
	select {
	case r.reports <- text:
	default:
	}
	return nil
}

// start has KWin run the script, and returns its first report.
//
// KWin numbers a new script by how many are loaded. Once an older one is unloaded, that number may be in use, and
// the new script cannot be reached. It then stays loaded for now, so that the next copy gets a higher number.
func (s *script) start(ctx context.Context, req request) (report, error) {
	const maxCopies = 64
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	s.removeAbandoned()
	defer s.removeFiles()
	for range maxCopies {
		number, err := s.load(ctx, req)
		if err != nil {
			return report{}, causeOf(ctx, err)
		}
		text, reported := s.run(ctx, number)
		if reported {
			return parseReport(text)
		}
	}
	return report{}, causeOf(ctx, errors.New("KWin does not run Snapfall's script, which lists the windows"))
}

// load loads one more copy, and returns its number.
func (s *script) load(ctx context.Context, req request) (number int32, err error) {
	file, err := os.CreateTemp(s.folder, scriptPattern)
	if err != nil {
		return 0, fmt.Errorf("cannot write the script for KWin: %w", err)
	}
	req.Name = filepath.Base(file.Name())
	req.Service = s.conn.Names()[0]
	req.Path = reportPath
	req.Interface = reportInterface
	s.copies = append(s.copies, req.Name)
	input, err := json.Marshal(req)
	_, writeErr := fmt.Fprintf(file, "const request = %s; %s", input, scriptSource)
	if err := errors.Join(err, writeErr, file.Close()); err != nil {
		return 0, fmt.Errorf("cannot write the script for KWin: %w", err)
	}
	loading := s.scripting().CallWithContext(ctx, scriptingInterface+".loadScript", 0, file.Name(), req.Name)
	if err := loading.Store(&number); err != nil {
		return 0, fmt.Errorf("%w: KWin loads no script (%w)", compositor.ErrUnavailable, err)
	}
	return number, nil
}

func (s *script) scripting() dbus.BusObject { return s.conn.Object(s.owner, "/Scripting") }

// run starts the script with a number, and waits for a report for as long as that script may be ours.
func (s *script) run(ctx context.Context, number int32) (text string, reported bool) {
	const (
		// runTimeout is for another program's script, which never replies if it is unloaded meanwhile.
		runTimeout = time.Second
		// reportDelay is how long after the reply a report may reach the channel.
		reportDelay = 20 * time.Millisecond
	)
	running, cancel := context.WithTimeout(ctx, runTimeout)
	defer cancel()
	// KWin 6 has the first path, and KWin 5 the second.
	for _, format := range []string{"/Scripting/Script%d", "/%d"} {
		path := dbus.ObjectPath(fmt.Sprintf(format, number))
		if s.conn.Object(s.owner, path).CallWithContext(running, "org.kde.kwin.Script.run", 0).Err == nil {
			break
		}
	}
	select {
	case text = <-s.reports:
		return text, true
	case <-time.After(reportDelay):
		return "", false
	}
}

func (s *script) removeFiles() {
	for _, name := range s.copies {
		_ = os.Remove(filepath.Join(s.folder, name)) // removeAbandoned tries again
	}
}

// removeAbandoned clears up after a process that was killed while it started a script.
func (s *script) removeAbandoned() {
	entries, _ := os.ReadDir(s.folder) // load reports what is wrong with the folder
	for _, entry := range entries {
		if isOurs, _ := filepath.Match(scriptPattern, entry.Name()); !isOurs {
			continue
		}
		info, err := entry.Info()
		if err == nil && time.Since(info.ModTime()) > 2*answerTimeout {
			s.unload(entry.Name())
			_ = os.Remove(filepath.Join(s.folder, entry.Name())) // another process may have been faster
		}
	}
}

// unload does not wait, so that it also serves when KWin hangs. KWin then finds it after the call that loads.
func (s *script) unload(name string) {
	s.scripting().Go(scriptingInterface+".unloadScript", dbus.FlagNoReplyExpected, nil, name)
}

func (s *script) close() {
	for _, name := range s.copies {
		s.unload(name)
	}
	_ = s.conn.Close() // the bus still delivers what has been sent
}
