package kwin

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// fakeKWin is KWin on a private bus. It numbers and reaches its scripts as KWin does, but only pretends to run them.
type fakeKWin struct {
	conn    *dbus.Conn
	address string
	folder  string

	mu      sync.Mutex
	scripts []*fakeScript
	// runScript stands in for a script's code, and capture answers every request for a picture.
	runScript func(req request)
	capture   func(pipe *os.File) (map[string]dbus.Variant, *dbus.Error)
	// options are those of the last request for a monitor.
	options map[string]dbus.Variant
}

type fakeScript struct {
	name, file string
	// path is empty if another script had it first.
	path    dbus.ObjectPath
	running bool
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newFake(t *testing.T) (*fakeKWin, *KWin) {
	t.Helper()
	needs.Installed(t, "dbus-daemon")
	desk := &testdesk.Desk{Home: t.TempDir()}
	t.Cleanup(func() { desk.Close() })
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	f := &fakeKWin{address: address, folder: t.TempDir()}
	t.Setenv("XDG_RUNTIME_DIR", f.folder)
	f.conn = f.dial(t)
	f.runScript = func(req request) { f.send(req, report{Windows: []reportedWindow{testWindow(1)}}) }
	check(t, f.conn.ExportSubtreeMethodTable(map[string]any{"run": f.run}, "/Scripting", "org.kde.kwin.Script"))
	check(t, f.conn.ExportMethodTable(map[string]any{"loadScript": f.load, "unloadScript": f.unload},
		"/Scripting", scriptingInterface))
	for _, path := range []dbus.ObjectPath{"/Effects", "/KWin"} {
		check(t, f.conn.ExportMethodTable(map[string]any{"Get": property}, path, busService+".Properties"))
	}
	check(t, f.conn.Export(f, "/org/kde/KWin/ScreenShot2", screenShotService))
	for _, name := range []string{kwinService, screenShotService} {
		_, err := f.conn.RequestName(name, 0)
		check(t, err)
	}
	shared := f.dial(t)
	return f, &KWin{
		connect:          func(context.Context) (*dbus.Conn, error) { return shared, nil },
		connectPrivately: func(context.Context) (*dbus.Conn, error) { return dbus.Connect(address) },
		ownsDisplay:      func(context.Context) (bool, error) { return true, nil },
	}
}

func (f *fakeKWin) dial(t *testing.T) *dbus.Conn {
	t.Helper()
	conn, err := dbus.Connect(f.address)
	check(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// change sets fields of the fake while it serves.
func (f *fakeKWin) change(set func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	set()
}

func property(_, name string) (dbus.Variant, *dbus.Error) {
	if name == "activeEffects" {
		return dbus.MakeVariant([]string{"blur"}), nil
	}
	return dbus.MakeVariant(false), nil
}

func (f *fakeKWin) load(file, name string) (int32, *dbus.Error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	number := len(f.scripts)
	loaded := &fakeScript{name: name, file: file}
	if path := dbus.ObjectPath(fmt.Sprint("/Scripting/Script", number)); f.scriptAt(path) == nil {
		loaded.path = path
	}
	f.scripts = append(f.scripts, loaded)
	return int32(number), nil
}

func (f *fakeKWin) scriptAt(path dbus.ObjectPath) *fakeScript {
	i := slices.IndexFunc(f.scripts, func(s *fakeScript) bool { return s.path == path })
	if i < 0 {
		return nil
	}
	return f.scripts[i]
}

func (f *fakeKWin) unload(name string) (bool, *dbus.Error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.scripts = slices.DeleteFunc(f.scripts, func(s *fakeScript) bool { return s.name == name })
	return true, nil
}

func (f *fakeKWin) run(call dbus.Message) *dbus.Error {
	f.mu.Lock()
	s := f.scriptAt(call.Headers[dbus.FieldPath].Value().(dbus.ObjectPath))
	starts := s != nil && !s.running
	if starts {
		s.running = true
	}
	runScript := f.runScript
	f.mu.Unlock()
	if s == nil {
		return dbus.NewError(busService+".Error.UnknownObject", nil)
	}
	if !starts {
		return nil
	}
	source, err := os.ReadFile(s.file)
	if err != nil {
		return dbus.MakeFailedError(err)
	}
	var req request
	input := strings.NewReader(strings.TrimPrefix(string(source), "const request = "))
	if err := json.NewDecoder(input).Decode(&req); err != nil {
		return dbus.MakeFailedError(err)
	}
	runScript(req)
	return nil
}

func (f *fakeKWin) send(req request, r report) { _ = sendFrom(f.conn, req, r) }

func sendFrom(conn *dbus.Conn, req request, r report) error {
	text, _ := json.Marshal(r)
	return conn.Object(req.Service, req.Path).Call(req.Interface+".Report", 0, string(text)).Err
}

func (f *fakeKWin) CaptureArea(
	_, _ int32, _, _ uint32, _ map[string]dbus.Variant, pipe dbus.UnixFD,
) (map[string]dbus.Variant, *dbus.Error) {
	os.NewFile(uintptr(pipe), "pipe").Close()
	return nil, dbus.NewError(invalidArea, nil)
}

func (f *fakeKWin) CaptureScreen(
	_ string, options map[string]dbus.Variant, pipe dbus.UnixFD,
) (map[string]dbus.Variant, *dbus.Error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.options = options
	return f.capture(os.NewFile(uintptr(pipe), "pipe"))
}

func (f *fakeKWin) CaptureWindow(
	handle string, options map[string]dbus.Variant, pipe dbus.UnixFD,
) (map[string]dbus.Variant, *dbus.Error) {
	return f.CaptureScreen(handle, options, pipe)
}

func (f *fakeKWin) refuse(name string) {
	f.change(func() {
		f.capture = func(pipe *os.File) (map[string]dbus.Variant, *dbus.Error) {
			pipe.Close()
			return nil, dbus.NewError(name, nil)
		}
	})
}

// expectOnlyScripts waits until KWin has these scripts and no other, and checks that no file is left.
func (f *fakeKWin) expectOnlyScripts(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	err := testdesk.Await("the scripts to be unloaded", func() bool {
		got = nil
		f.change(func() {
			for _, s := range f.scripts {
				got = append(got, s.name)
			}
		})
		return slices.Equal(got, want)
	})
	files, _ := os.ReadDir(f.folder)
	if err != nil || len(files) > 0 {
		t.Errorf("KWin has the scripts %q, and the folder has %v", got, files)
	}
}

// briefly returns a context for a call that is meant to run out of time.
func briefly(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}
