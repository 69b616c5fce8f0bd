package gnome

import (
	"context"
	"errors"
	"image"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/godbus/dbus/v5"
	"pgregory.net/rapid"

	"snapfall/internal/compositor"
	"snapfall/internal/compositor/gnome/extension"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// session is what a fakeShell answers. The tests on GNOME itself cannot bring about most of these.
type session struct {
	version            string
	state              shellState
	blocked, installed bool
	enabled, disabled  string
	// refusal is the name of the error for each of the extension's methods, or empty.
	refusal string
	// headers and pixels are the answer to a grab. stalls keeps the socket open after them.
	headers []header
	pixels  []byte
	stalls  bool
}

const unknownMethod = "org.freedesktop.DBus.Error.UnknownMethod"

type fakeShell struct {
	t      *testing.T
	server *dbus.Conn
	mu     sync.Mutex
	session
}

func (f *fakeShell) Get(_, name string) (dbus.Variant, *dbus.Error) {
	if name == "ShellVersion" {
		return dbus.MakeVariant(f.version), nil
	}
	return dbus.MakeVariant(!f.blocked), nil
}

func (f *fakeShell) GetExtensionInfo(string) (map[string]dbus.Variant, *dbus.Error) {
	if f.state == notLoaded {
		return map[string]dbus.Variant{}, nil
	}
	return map[string]dbus.Variant{"state": dbus.MakeVariant(float64(f.state))}, nil
}

func (f *fakeShell) Check() *dbus.Error {
	if f.refusal != "" {
		return dbus.NewError(f.refusal, nil)
	}
	return nil
}

func (f *fakeShell) GrabScreen(fd dbus.UnixFD, _ []monitorRequest, _ bool, _ []string) ([]header, *dbus.Error) {
	socket := os.NewFile(uintptr(fd), "socket")
	_, _ = socket.Write(f.pixels)
	if f.stalls {
		f.t.Cleanup(func() { _ = socket.Close() })
	} else {
		_ = socket.Close()
	}
	return f.headers, f.Check()
}

func (f *fakeShell) gsettings(_ context.Context, args ...string) (string, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	list := &f.enabled
	if args[2] == disabledList {
		list = &f.disabled
	}
	if args[0] == "set" {
		*list = args[3]
	}
	return *list, nil
}

// startShell runs a fakeShell on a bus of its own.
func startShell(t *testing.T, s session) (Shell, *fakeShell) {
	t.Helper()
	needs.Installed(t, "dbus-daemon")
	desk := &testdesk.Desk{Home: t.TempDir()}
	t.Cleanup(func() { desk.Close() })
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	connect := func() *dbus.Conn {
		conn, err := dbus.Connect(address)
		check(t, err)
		t.Cleanup(func() { _ = conn.Close() })
		return conn
	}
	server := connect()
	fake := &fakeShell{t: t, server: server, session: s}
	check(t, server.Export(fake, shellPath, "org.freedesktop.DBus.Properties"))
	check(t, server.Export(fake, shellPath, extensionsManager))
	check(t, server.Export(fake, servicePath, serviceName))
	if s.version != "" {
		_, err = server.RequestName(shellName, 0)
		check(t, err)
	}
	client := connect()
	return Shell{
		connect:     func(context.Context) (*dbus.Conn, error) { return client, nil },
		gsettings:   fake.gsettings,
		isInstalled: func() bool { return s.installed },
	}, fake
}

func TestEachStateIsToldApartAndLeavesThePortalToServe(t *testing.T) {
	const (
		inactive shellState = 2
		listed              = "[" + quotedUUID + "]"
	)
	for name, c := range map[string]struct {
		session
		want State
	}{
		"no Shell":               {session{}, NoShell},
		"an old Shell":           {session{version: "43.9", state: outOfDate}, UnknownShell},
		"a version like a known": {session{version: "480.1"}, UnknownShell},
		"a checkout":             {session{version: "48.7"}, NotInstalled},
		"never turned on":        {session{version: "48.7", state: inactive}, Off},
		"just installed":         {session{version: "48.7", installed: true}, Off},
		"installed and clicked":  {session{version: "48.7", installed: true, enabled: listed}, NeedsLogin},
		"in both lists":          {session{version: "48.7", installed: true, enabled: listed, disabled: listed}, Off},
		"another release runs":   {session{version: "48.7", state: active}, NeedsLogin},
		"all are off":            {session{version: "48.7", state: inactive, blocked: true}, Blocked},
		"an error":               {session{version: "48.7", state: failed, enabled: listed}, Crashed},
		"another copy":           {session{version: "48.7", state: active, refusal: errorStranger}, OtherCopy},
	} {
		t.Run(name, func(t *testing.T) {
			if c.refusal == "" {
				c.refusal = unknownMethod
			}
			shell, _ := startShell(t, c.session)
			status := shell.Status(t.Context())
			if status.State != c.want {
				t.Errorf("the state is %d: %s", status.State, status.Problem())
			}
			err := shell.Check(t.Context())
			if !errors.Is(err, compositor.ErrUnavailable) || !strings.Contains(err.Error(), "; ") {
				t.Errorf("Check gives %v, which must be ErrUnavailable with a remedy", err)
			}
		})
	}
}

func TestTurningItOnAndOffLeavesOtherExtensionsAlone(t *testing.T) {
	const others = `'dash@example.org', "it's@example.org"`
	shell, fake := startShell(t, session{
		version: "48.7", installed: true, refusal: unknownMethod,
		enabled: "[" + others + "]", disabled: "['old@example.org', " + quotedUUID + "]",
	})
	for range 2 {
		check(t, shell.Turn(t.Context(), true))
	}
	if fake.enabled != "["+others+", "+quotedUUID+"]" || fake.disabled != "['old@example.org']" {
		t.Errorf("on gives %s and %s", fake.enabled, fake.disabled)
	}
	check(t, shell.Turn(t.Context(), false))
	if fake.enabled != "["+others+"]" {
		t.Errorf("off gives %s", fake.enabled)
	}
}

func TestASettingThatIsNotStoredIsAnError(t *testing.T) {
	shell := Shell{gsettings: func(context.Context, ...string) (string, error) { return "@as []", nil }}
	if err := shell.Turn(t.Context(), true); err == nil || !strings.Contains(err.Error(), "did not store") {
		t.Errorf("got %v", err)
	}
}

// twoPixels asks for a monitor of 2x1 pixels.
func twoPixels() compositor.ScreenRequest {
	monitor := compositor.Monitor{Name: "DP-1", Logical: image.Rect(0, 0, 2, 1), Pixels: image.Pt(2, 1)}
	return compositor.ScreenRequest{Monitors: []compositor.Monitor{monitor}}
}

func TestTheScreenComesOpaque(t *testing.T) {
	shell, _ := startShell(t, session{
		version: "48.7", headers: []header{{Width: 2, Height: 1}}, pixels: []byte{1, 2, 3, 255, 200, 100, 0, 0},
	})
	pictures, err := shell.GrabScreen(t.Context(), twoPixels())
	check(t, err)
	if !slices.Equal(pictures[0].Pix, []byte{1, 2, 3, 255, 0, 0, 0, 255}) {
		t.Errorf("got %v", pictures[0].Pix)
	}
}

func TestAFailedGrabSaysWhyAndDoesNotLeadToThePortal(t *testing.T) {
	for words, s := range map[string]session{
		"locked":      {refusal: errorLocked},
		"has closed":  {refusal: errorGone},
		"failed":      {refusal: errorPrefix + "Failed"},
		"incomplete":  {headers: []header{{Width: 2, Height: 1}}, pixels: make([]byte, 7)},
		"0 images":    {},
		"which has":   {headers: []header{{Width: 1, Height: 1}}, pixels: make([]byte, 4)},
		"-2x1":        {headers: []header{{Width: -2, Height: 1}}},
		"99999x99999": {headers: []header{{Width: 99999, Height: 99999}}},
	} {
		s.version = "48.7"
		shell, _ := startShell(t, s)
		_, err := shell.GrabScreen(t.Context(), twoPixels())
		if err == nil || !strings.Contains(err.Error(), words) || errors.Is(err, compositor.ErrUnavailable) {
			t.Errorf("where %q is due, got %v", words, err)
		}
	}
}

func TestAStalledAnswerEndsWithItsContext(t *testing.T) {
	shell, _ := startShell(t, session{version: "48.7", stalls: true})
	ctx, cancel := context.WithCancel(t.Context())
	args := []any{[]monitorRequest{}, false, []string{}}
	err := shell.stream(ctx, "GrabScreen", args, func(_ *dbus.Call, socket io.Reader) error {
		cancel()
		_, err := io.ReadAll(socket)
		return err
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPremultiplyingUndoesTheShellsDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alpha := rapid.IntRange(1, 255).Draw(t, "alpha")
		value := rapid.IntRange(0, alpha).Draw(t, "value")
		straight := byte((value*255 + alpha/2) / alpha)
		pixel := []byte{straight, straight, straight, byte(alpha)}
		premultiply(pixel)
		if want := byte(value); !slices.Equal(pixel, []byte{want, want, want, byte(alpha)}) {
			t.Fatalf("got %v", pixel)
		}
	})
}

func TestTheExtensionsFilesAgreeWithTheClient(t *testing.T) {
	files := extension.Files()
	for name, texts := range map[string][]string{
		"metadata.json": {`"uuid": "` + extension.UUID + `"`},
		"service.js":    {`"` + serviceName + `"`, "'" + servicePath + "'"},
		"refusal.js":    {errorPrefix},
	} {
		for _, text := range texts {
			if !strings.Contains(string(files[name]), text) {
				t.Errorf("%s lacks %s", name, text)
			}
		}
	}
	if !slices.Contains(extension.ShellVersions(), "48") {
		t.Errorf("the versions are %q", extension.ShellVersions())
	}
}
