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

	"snapfall/internal/testdesk"

	"github.com/godbus/dbus/v5"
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
		os.Mkdir(filepath.Join(dir, "B 10"), 0o700), os.Mkdir(filepath.Join(dir, "b 9"), 0o700),
		os.Symlink(dir, filepath.Join(dir, "Ärger")), os.Symlink("gone", filepath.Join(dir, "dead")),
	))
	if folders, files, err := List(dir); err != nil || !slices.Equal(folders, []string{"Ärger", "b 9", "B 10"}) || !slices.Equal(files, []string{"dead"}) {
		t.Errorf("got %q, %q, %v", folders, files, err)
	}
	if got := Nearest(filepath.Join(dir, "dead", "x")); got != dir {
		t.Errorf("got %s", got)
	}
}

// standIn is a portal that leaves each answer to the test.
type standIn struct {
	conn   *dbus.Conn
	asked  chan string
	closed chan bool
	answer chan func()
}

const standInHandle = portalPath + "/request/old"

func (p standIn) Get(_, _ string) (dbus.Variant, *dbus.Error) {
	return dbus.MakeVariant(uint32(4)), nil
}

func (p standIn) Close() *dbus.Error {
	p.closed <- true
	return nil
}

func (p standIn) SaveFile(_, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	p.asked <- fmt.Sprintf("%s %q %q", title, options["current_folder"].Value(), options["current_name"].Value())
	(<-p.answer)()
	return standInHandle, nil
}

func (p standIn) respond(handle dbus.ObjectPath, code uint32, uris ...string) {
	_ = p.conn.Emit(handle, request+".Response", code, map[string]dbus.Variant{"uris": dbus.MakeVariant(uris)})
}

func TestPortal(t *testing.T) {
	desk := &testdesk.Desk{Home: t.TempDir()}
	defer desk.Close()
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	q := Question{Title: "Save as", Folder: "/a", Name: "b\xff.png"}
	if _, err := Ask(t.Context(), q); !errors.Is(err, ErrUnavailable) {
		t.Fatalf("without a portal: %v", err)
	}

	conn, err := dbus.Connect(address)
	check(t, err)
	p := standIn{conn, make(chan string, 1), make(chan bool, 9), make(chan func(), 1)}
	_, err = conn.RequestName(portal, 0)
	check(t, errors.Join(err, conn.Export(p, portalPath, fileChooser), conn.Export(p, portalPath, daemon+".Properties"), conn.Export(p, standInHandle, request)))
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
		p.respond(portalPath+"/request/other", 0, "file:///other")
		p.respond(standInHandle, 0, "file:///a/%C3%BC%20%231.png")
	})
	expect(t.Context(), "cannot use smb://host/a; choose a folder on this computer", func() { p.respond(standInHandle, 0, "smb://host/a") })
	expect(t.Context(), ErrCancelled.Error(), func() { p.respond(standInHandle, 1) })
	expect(t.Context(), ErrUnavailable.Error(), func() { p.respond(standInHandle, 2) })
	expect(t.Context(), ErrCancelled.Error(), func() { time.AfterFunc(time.Second, func() { p.respond(standInHandle, 2) }) })

	ctx, cancel := context.WithCancel(t.Context())
	expect(ctx, ErrCancelled.Error(), func() { time.AfterFunc(300*time.Millisecond, cancel) })
	check(t, testdesk.Await("the dialog to be closed", func() bool { return len(p.closed) == 1 }))
	expect(t.Context(), ErrUnavailable.Error(), func() { time.AfterFunc(100*time.Millisecond, func() { _ = conn.Close() }) })
}
