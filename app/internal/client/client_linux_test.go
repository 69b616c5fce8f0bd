package client

import (
	"errors"
	"os"
	"slices"
	"sync"
	"testing"

	"snapfall/app/internal/appenv"
	"snapfall/app/service"
	"snapfall/app/state"
)

// fakeDaemon records the windows that it is asked for.
type fakeDaemon struct {
	service.Handler
	lacks service.View

	mu    sync.Mutex
	asked []service.View
}

func (*fakeDaemon) Status() service.Status { return service.Status{} }

func (d *fakeDaemon) Open(opening service.Opening) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.asked = append(d.asked, opening.View)
	if opening.View == d.lacks {
		return errors.New("no such window")
	}
	return nil
}

func (d *fakeDaemon) expect(t *testing.T, want ...service.View) {
	t.Helper()
	d.mu.Lock()
	defer d.mu.Unlock()
	if !slices.Equal(d.asked, want) {
		t.Errorf("it was asked for %q, want %q", d.asked, want)
	}
}

// connect returns a client for a daemon that listens in a folder of the test's.
func connect(t *testing.T, daemon *fakeDaemon) Client {
	t.Helper()
	// The path of t.TempDir can be too long for a socket, and then the user's own would be used.
	dir, err := os.MkdirTemp("/tmp", "snapfall")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	t.Setenv("XDG_RUNTIME_DIR", dir)
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE"} {
		t.Setenv(name, "")
	}
	address, err := service.Locate()
	if err != nil {
		t.Fatal(err)
	}
	server, err := service.Listen(address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	server.Serve(daemon)
	return Client{Env: appenv.Env{State: state.Dir(t.TempDir())}}
}

func TestASecondStartShowsSetupUntilItIsClosed(t *testing.T) {
	daemon := &fakeDaemon{}
	client := connect(t, daemon)
	first := client.ShowRunning(t.Context())
	client.Env.State.FinishSetup()
	if err := errors.Join(first, client.ShowRunning(t.Context())); err != nil {
		t.Error(err)
	}
	daemon.expect(t, service.Setup, service.History)
}

func TestAnOlderDaemonShowsHistoryInstead(t *testing.T) {
	daemon := &fakeDaemon{lacks: service.Setup}
	if err := connect(t, daemon).ShowRunning(t.Context()); err != nil {
		t.Error(err)
	}
	daemon.expect(t, service.Setup, service.History)
}

func TestARefusedCallStartsNoSecondDaemon(t *testing.T) {
	daemon := &fakeDaemon{lacks: service.Recents}
	client := connect(t, daemon)
	err := client.Open(t.Context(), service.Opening{View: service.Recents})
	if err == nil || err.Error() != "no such window" {
		t.Errorf("it gave %v", err)
	}
	daemon.expect(t, service.Recents)
}
