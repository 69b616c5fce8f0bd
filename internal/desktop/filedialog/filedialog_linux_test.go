package filedialog

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/portal"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestListIsInNaturalOrderAndFollowsLinks(t *testing.T) {
	dir := t.TempDir()
	check(t, errors.Join(
		os.Mkdir(filepath.Join(dir, "B 10"), 0o700),
		os.Mkdir(filepath.Join(dir, "b 9"), 0o700),
		os.Symlink(dir, filepath.Join(dir, "Ärger")),
		os.Symlink("gone", filepath.Join(dir, "dead")),
	))
	wantFolders := []string{"Ärger", "b 9", "B 10"}
	folders, files, err := List(dir)
	if err != nil || !slices.Equal(folders, wantFolders) || !slices.Equal(files, []string{"dead"}) {
		t.Errorf("got %q, %q, %v", folders, files, err)
	}
	if got := Nearest(filepath.Join(dir, "dead", "x")); got != dir {
		t.Errorf("got %s", got)
	}
}

// fakePortal is a portal that leaves each answer to the test.
type fakePortal struct {
	conn   *dbus.Conn
	asked  chan string
	closed chan bool
	answer chan func()
}

const (
	fakeHandle       = portal.ObjectPath + "/request/old"
	requestInterface = "org.freedesktop.portal.Request"
)

func (p fakePortal) Get(_, _ string) (dbus.Variant, *dbus.Error) {
	return dbus.MakeVariant(uint32(4)), nil
}

func (p fakePortal) Close() *dbus.Error {
	p.closed <- true
	return nil
}

func (p fakePortal) SaveFile(_, title string, options portal.Values) (dbus.ObjectPath, *dbus.Error) {
	p.asked <- fmt.Sprintf("%s %q %q", title, options["current_folder"].Value(), options["current_name"].Value())
	(<-p.answer)()
	return fakeHandle, nil
}

func (p fakePortal) respond(handle dbus.ObjectPath, code uint32, uris ...string) {
	_ = p.conn.Emit(handle, requestInterface+".Response", code, portal.Values{"uris": dbus.MakeVariant(uris)})
}

func TestAskReportsWhatThePortalAnswers(t *testing.T) {
	needs.Installed(t, "dbus-daemon")
	desk := &testdesk.Desk{Home: t.TempDir()}
	defer desk.Close()
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	q := Request{Title: "Save as", Folder: "/a", Name: "b\xff.png"}
	if _, err := Ask(t.Context(), q); !errors.Is(err, ErrUnavailable) {
		t.Fatalf("without a portal: %v", err)
	}

	conn, err := dbus.Connect(address)
	check(t, err)
	p := fakePortal{
		conn:   conn,
		asked:  make(chan string, 1),
		closed: make(chan bool, 9),
		answer: make(chan func(), 1),
	}
	_, err = conn.RequestName(portal.BusName, 0)
	check(t, err)
	check(t, conn.Export(p, portal.ObjectPath, fileChooser))
	check(t, conn.Export(p, portal.ObjectPath, "org.freedesktop.DBus.Properties"))
	check(t, conn.Export(p, fakeHandle, requestInterface))
	expect := func(ctx context.Context, want string, answer func()) {
		t.Helper()
		p.answer <- answer
		path, err := Ask(ctx, q)
		if got := fmt.Sprint(path, err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if asked := <-p.asked; asked != `Save as "/a\x00" "b_.png"` {
			t.Errorf("it asked %s", asked)
		}
	}
	expect(t.Context(), "/a/ü #1.png<nil>", func() {
		p.respond(portal.ObjectPath+"/request/other", 0, "file:///other")
		p.respond(fakeHandle, 0, "file:///a/%C3%BC%20%231.png")
	})
	expect(t.Context(), "cannot use smb://host/a; choose a folder on this computer", func() {
		p.respond(fakeHandle, 0, "smb://host/a")
	})
	expect(t.Context(), ErrCancelled.Error(), func() { p.respond(fakeHandle, 1) })
	expect(t.Context(), ErrUnavailable.Error(), func() { p.respond(fakeHandle, 2) })
	expect(t.Context(), ErrCancelled.Error(), func() {
		time.AfterFunc(time.Second, func() { p.respond(fakeHandle, 2) })
	})

	ctx, cancel := context.WithCancel(t.Context())
	expect(ctx, ErrCancelled.Error(), func() { time.AfterFunc(300*time.Millisecond, cancel) })
	check(t, testdesk.Await("the dialog to be closed", func() bool { return len(p.closed) == 1 }))
	expect(t.Context(), ErrUnavailable.Error(), func() {
		time.AfterFunc(100*time.Millisecond, func() { _ = conn.Close() })
	})
}
