package portal

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

const (
	testInterface = "org.freedesktop.portal.Test"
	testMethod    = testInterface + ".Ask"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// testBus is a dbus-daemon that belongs to one test.
type testBus struct {
	t       *testing.T
	address string
	// ctx ends before a test that hangs would time out.
	ctx context.Context
}

func startBus(t *testing.T) testBus {
	needs.Installed(t, "dbus-daemon")
	desk := &testdesk.Desk{Home: t.TempDir()}
	t.Cleanup(func() { desk.Close() })
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	return testBus{t: t, address: address, ctx: ctx}
}

func (b testBus) connect() *dbus.Conn {
	conn, err := dbus.Connect(b.address, dbus.WithSignalHandler(dbus.NewSequentialSignalHandler()))
	check(b.t, err)
	b.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func (b testBus) send(client *Client) Request {
	request, err := client.Send(b.ctx, testMethod, nil, "title")
	check(b.t, err)
	return request
}

// fakePortal has one method, whose requests the test answers.
type fakePortal struct {
	conn *dbus.Conn
	// closed gets the handle of each request that is closed.
	closed chan dbus.ObjectPath
}

// callHandler runs before the method replies. It gets the handle that the token asks for, and returns the one to use.
type callHandler func(p *fakePortal, handle dbus.ObjectPath, options Values) (dbus.ObjectPath, *dbus.Error)

func accept(_ *fakePortal, handle dbus.ObjectPath, _ Values) (dbus.ObjectPath, *dbus.Error) {
	return handle, nil
}

func (b testBus) startPortal(onCall callHandler) *fakePortal {
	p := &fakePortal{conn: b.connect(), closed: make(chan dbus.ObjectPath, 8)}
	ask := func(sender dbus.Sender, _ string, options Values) (dbus.ObjectPath, *dbus.Error) {
		token, _ := options["handle_token"].Value().(string)
		name := strings.ReplaceAll(string(sender[1:]), ".", "_")
		return onCall(p, ObjectPath+dbus.ObjectPath("/request/"+name+"/"+token), options)
	}
	closeRequest := func(message dbus.Message) *dbus.Error {
		p.closed <- message.Headers[dbus.FieldPath].Value().(dbus.ObjectPath)
		return nil
	}
	get := func(_, _ string) (dbus.Variant, *dbus.Error) { return dbus.MakeVariant(uint32(4)), nil }
	check(b.t, errors.Join(
		p.conn.ExportMethodTable(map[string]any{"Ask": ask}, ObjectPath, testInterface),
		p.conn.ExportMethodTable(map[string]any{"Get": get}, ObjectPath, "org.freedesktop.DBus.Properties"),
		p.conn.ExportSubtreeMethodTable(map[string]any{"Close": closeRequest}, ObjectPath+"/request", requestInterface),
	))
	_, err := p.conn.RequestName(BusName, dbus.NameFlagAllowReplacement|dbus.NameFlagReplaceExisting)
	check(b.t, err)
	return p
}

func (p *fakePortal) respond(handle dbus.ObjectPath, code uint32, text string) {
	_ = p.conn.Emit(handle, requestInterface+".Response", code, Values{"text": dbus.MakeVariant(text)})
}

func (p *fakePortal) expectClosed(t *testing.T, want dbus.ObjectPath) {
	t.Helper()
	check(t, testdesk.Await("the request to be closed", func() bool { return len(p.closed) > 0 }))
	if got := <-p.closed; got != want {
		t.Errorf("closed %s, want %s", got, want)
	}
}

func TestResponseThatOvertakesTheReplyIsNotLost(t *testing.T) {
	bus := startBus(t)
	bus.startPortal(func(p *fakePortal, handle dbus.ObjectPath, options Values) (dbus.ObjectPath, *dbus.Error) {
		text, _ := options["echo"].Value().(string)
		p.respond(ObjectPath+"/request/other", Success, "for another request")
		p.respond(handle, Cancelled, text)
		return handle, nil
	})
	client := NewClient(bus.connect())
	defer client.Close()
	request, err := client.Send(bus.ctx, testMethod, Values{"echo": dbus.MakeVariant("ours")}, "title")
	check(t, err)
	response, err := request.Wait(bus.ctx)
	if err != nil || response.Code != Cancelled || response.Results["text"].Value() != "ours" {
		t.Errorf("got %+v, %v", response, err)
	}
}

func TestOldPortalChoosesItsOwnHandle(t *testing.T) {
	const handle = ObjectPath + "/request/old"
	bus := startBus(t)
	portal := bus.startPortal(func(*fakePortal, dbus.ObjectPath, Values) (dbus.ObjectPath, *dbus.Error) {
		return handle, nil
	})
	request := bus.send(NewClient(bus.connect()))
	portal.respond(handle, Success, "")
	_, err := request.Wait(bus.ctx)
	check(t, err)
}

func TestCancellingClosesOnlyThatRequest(t *testing.T) {
	bus := startBus(t)
	portal := bus.startPortal(accept)
	conn := bus.connect()
	first := bus.send(NewClient(conn))
	second := bus.send(NewClient(conn))
	if first.handle == second.handle {
		t.Fatalf("both requests have the handle %s", first.handle)
	}

	cause := errors.New("the user gave up")
	ctx, cancel := context.WithCancelCause(bus.ctx)
	cancel(cause)
	if _, err := first.Wait(ctx); !errors.Is(err, cause) {
		t.Errorf("got %v", err)
	}
	portal.expectClosed(t, first.handle)

	first.client.Close()
	portal.respond(second.handle, Success, "")
	_, err := second.Wait(bus.ctx)
	check(t, err)
}

func TestCallWithoutAReplyIsClosed(t *testing.T) {
	bus := startBus(t)
	ctx, cancel := context.WithCancel(bus.ctx)
	defer cancel()
	handles := make(chan dbus.ObjectPath, 1)
	portal := bus.startPortal(func(_ *fakePortal, handle dbus.ObjectPath, _ Values) (dbus.ObjectPath, *dbus.Error) {
		handles <- handle
		cancel()
		<-bus.ctx.Done()
		return handle, nil
	})
	if _, err := NewClient(bus.connect()).Send(ctx, testMethod, nil, "title"); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	portal.expectClosed(t, <-handles)
}

func TestRefusedCallKeepsItsError(t *testing.T) {
	bus := startBus(t)
	bus.startPortal(func(*fakePortal, dbus.ObjectPath, Values) (dbus.ObjectPath, *dbus.Error) {
		return "/", dbus.NewError(ErrorNotAllowed, nil)
	})
	_, err := NewClient(bus.connect()).Send(bus.ctx, testMethod, nil, "title")
	if !IsError(err, ErrorNotAllowed) || IsError(err, ErrorFailed) {
		t.Errorf("got %v", err)
	}
}

func TestMalformedResponseIsAnError(t *testing.T) {
	bus := startBus(t)
	portal := bus.startPortal(accept)
	request := bus.send(NewClient(bus.connect()))
	check(t, portal.conn.Emit(request.handle, requestInterface+".Response", "no code"))
	if _, err := request.Wait(bus.ctx); err == nil || bus.ctx.Err() != nil {
		t.Errorf("got %v", err)
	}
}

func TestWaitEndsWithThePortalOrTheConnection(t *testing.T) {
	bus := startBus(t)
	portal := bus.startPortal(accept)
	disconnected := bus.send(NewClient(bus.connect()))
	check(t, disconnected.client.conn.Close())
	if _, err := disconnected.Wait(bus.ctx); !errors.Is(err, ErrGone) {
		t.Errorf("without a connection: %v", err)
	}
	abandoned := bus.send(NewClient(bus.connect()))
	check(t, portal.conn.Close())
	if _, err := abandoned.Wait(bus.ctx); !errors.Is(err, ErrGone) {
		t.Errorf("without a portal: %v", err)
	}
}

func TestSessionHearsOnlyItsOwnPortal(t *testing.T) {
	bus := startBus(t)
	portal := bus.startPortal(accept)
	conn := bus.connect()
	errStop := errors.New("stop")
	var heard []string
	client, err := NewSessionClient(bus.ctx, conn, func(signal *dbus.Signal) error {
		name := strings.TrimPrefix(signal.Name, testInterface+".")
		heard = append(heard, name)
		if name == "Stop" {
			return errStop
		}
		return nil
	})
	check(t, err)
	check(t, client.Attach(bus.ctx))
	request := bus.send(client)

	// This rule lets in the signals of a second program, as if it had addressed them to the client.
	other := &fakePortal{conn: bus.connect()}
	check(t, conn.AddMatchSignal(dbus.WithMatchSender(other.conn.Names()[0])))
	check(t, other.conn.Emit(ObjectPath, testInterface+".Foreign"))
	other.respond(request.handle, Success, "foreign")
	check(t, other.conn.BusObject().Call(busDaemon+".GetId", 0).Err) // the bus has passed both on

	check(t, portal.conn.Emit(ObjectPath, testInterface+".Pressed"))
	portal.respond(request.handle, Success, "ours")
	if response, err := request.Wait(bus.ctx); err != nil || response.Results["text"].Value() != "ours" {
		t.Errorf("got %+v, %v", response, err)
	}
	check(t, portal.conn.Emit(ObjectPath, testInterface+".Stop"))
	if err := client.Serve(bus.ctx); !errors.Is(err, errStop) || strings.Join(heard, " ") != "Pressed Stop" {
		t.Errorf("got %v after the signals %q", err, heard)
	}
}

func TestSessionEndsWhenAPortalAppearsOrIsReplaced(t *testing.T) {
	bus := startBus(t)
	for _, hasPortal := range []bool{false, true} {
		client, err := NewSessionClient(bus.ctx, bus.connect(), func(*dbus.Signal) error { return nil })
		check(t, err)
		if err := client.Attach(bus.ctx); (err == nil) != hasPortal {
			t.Fatalf("with a portal: %t, attaching gives %v", hasPortal, err)
		}
		bus.startPortal(accept)
		if err := client.Serve(bus.ctx); !errors.Is(err, ErrGone) {
			t.Errorf("with a portal: %t, got %v", hasPortal, err)
		}
	}
}

func TestVersionNeedsAPortal(t *testing.T) {
	bus := startBus(t)
	conn := bus.connect()
	if _, err := Version(bus.ctx, conn, testInterface); err == nil {
		t.Error("there is a version without a portal")
	}
	bus.startPortal(accept)
	if version, err := Version(bus.ctx, conn, testInterface); err != nil || version != 4 {
		t.Errorf("got %d, %v", version, err)
	}
}

func TestOnlyLocalFilesHaveAPath(t *testing.T) {
	for uri, want := range map[string]string{
		"file:///a/%C3%BC%20%231.png": "/a/ü #1.png",
		"file://localhost/a":          "/a",
		"file://host/a":               "",
		"smb://host/a":                "",
		"file:a":                      "",
		"file:///%zz":                 "",
	} {
		if got, ok := LocalPath(uri); got != want || ok != (want != "") {
			t.Errorf("%s gives %q, %t", uri, got, ok)
		}
	}
}
