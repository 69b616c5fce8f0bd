package transport

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// connectedPair returns both ends of a socket. Requests and events are encoded alike, so a request to the display at
// one end arrives as an event of the display at the other.
func connectedPair(t *testing.T) (sender, receiver *Conn) {
	fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	check(t, err)
	open := func(fd int) *Conn {
		file := os.NewFile(uintptr(fd), "socket")
		defer file.Close()
		socket, err := net.FileConn(file)
		check(t, err)
		conn := New(socket.(*net.UnixConn))
		t.Cleanup(conn.Close)
		return conn
	}
	return open(fds[0]), open(fds[1])
}

func receiveOne(t *testing.T, conn *Conn, handle func(*Event)) error {
	received := false
	SetHandler(conn.Display(), func(e *Event) {
		handle(e)
		received = true
	})
	return conn.DispatchUntil(t.Context(), func() bool { return received })
}

func TestArgumentsArriveAsTheyWereSent(t *testing.T) {
	type arguments struct {
		opcode       uint16
		text, array  string
		number       int
		fixed        Fixed
		null, object Proxy
	}
	sender, receiver := connectedPair(t)
	for _, text := range []string{"", "a", "ab", "abc", "abcd", "Grüße"} {
		request := NewRequest(sender.Display(), 7)
		request.OptionalText(text)
		request.Array([]byte(text))
		request.Int(-5)
		request.Fixed(-FixedScale / 2)
		request.Object(Proxy{})
		created := request.NewObject()
		request.Send()
		want := arguments{7, text, text, -5, -FixedScale / 2, Proxy{}, Proxy{receiver, created.id}}
		check(t, receiveOne(t, receiver, func(e *Event) {
			got := arguments{e.Opcode, e.Text(), string(e.Array()), e.Int(), e.Fixed(), e.Object(), e.Object()}
			if got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
		}))
	}
}

func TestAFileThatNobodyHandlesIsClosed(t *testing.T) {
	sender, receiver := connectedPair(t)
	reader, writer, err := os.Pipe()
	check(t, err)
	defer reader.Close()
	request := NewRequest(sender.Display(), 0)
	request.File(int(writer.Fd()))
	request.Send()
	check(t, writer.Close())
	check(t, receiveOne(t, receiver, func(e *Event) { Deliver(e, nil, e.File()) }))
	check(t, reader.SetReadDeadline(time.Now().Add(time.Minute)))
	_, err = io.ReadAll(reader)
	check(t, err)
}

func TestAnIncompleteEventFailsTheConnection(t *testing.T) {
	for name, read := range map[string]func(*Event) any{
		"text":   func(e *Event) any { return e.Text() },
		"file":   func(e *Event) any { return e.File() },
		"number": func(e *Event) any { return e.Uint() + e.Uint() },
	} {
		sender, receiver := connectedPair(t)
		request := NewRequest(sender.Display(), 0)
		request.Int(-1)
		request.Send()
		err := receiveOne(t, receiver, func(e *Event) {
			Deliver(e, func(any) { t.Errorf("an event without its %s is delivered", name) }, read(e))
		})
		if err == nil {
			t.Errorf("a missing %s gives no error", name)
		}
	}
}

func TestTheContextEndsTheWaitForASilentCompositor(t *testing.T) {
	_, conn := connectedPair(t)
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if err := conn.DispatchUntil(ctx, func() bool { return false }); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestWakeEndsAWaitAndLosesNoEvent(t *testing.T) {
	sender, receiver := connectedPair(t)
	waiting := make(chan struct{}, 1)
	var woken atomic.Bool
	var waker sync.WaitGroup
	defer waker.Wait()
	waker.Go(func() {
		<-waiting
		woken.Store(true)
		receiver.Wake()
	})
	check(t, receiver.DispatchUntil(t.Context(), func() bool {
		done := woken.Load()
		if !done && len(waiting) == 0 {
			waiting <- struct{}{}
		}
		return done
	}))
	receiver.Wake()
	NewRequest(sender.Display(), 3).Send()
	check(t, receiveOne(t, receiver, func(e *Event) {
		if e.Opcode != 3 {
			t.Errorf("the event is %d", e.Opcode)
		}
	}))
}
