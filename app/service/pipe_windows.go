package service

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"os"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sys/windows"

	"snapfall/app/flow"
	"snapfall/internal/system/win32"
)

// pipeName is the address of a named pipe.
type pipeName string

func (pipeName) Network() string { return "pipe" }

func (n pipeName) String() string { return string(n) }

func (a Address) pipe() pipeName {
	return pipeName(fmt.Sprintf(`\\.\pipe\snapfall-%.12x`, sha256.Sum256([]byte(a))))
}

// pipeConn is one end of a pipe. Its handle is overlapped, which gives the file deadlines.
type pipeConn struct {
	*os.File
	// ours is set if the pipe was made by this user, and so lets nobody else in.
	ours bool
}

func newConn(handle windows.Handle, name pipeName) pipeConn {
	var owner *windows.SID
	if rights, err := windows.GetSecurityInfo(handle, windows.SE_KERNEL_OBJECT, windows.OWNER_SECURITY_INFORMATION); err == nil {
		owner, _, _ = rights.Owner() // none is not ours
	}
	user, err := win32.User()
	return pipeConn{os.NewFile(uintptr(handle), name.String()), err == nil && owner != nil && owner.Equals(user)}
}

func (c pipeConn) LocalAddr() net.Addr { return pipeName(c.Name()) }

func (c pipeConn) RemoteAddr() net.Addr { return pipeName(c.Name()) }

// comesFrom goes by the pipe's rights, since users have no numbers here.
func comesFrom(conn net.Conn, _ int) bool { return conn.(pipeConn).ours }

func (a Address) dial() (net.Conn, error) {
	// Whoever has the name may learn who we are, but not act as us.
	const flags = windows.FILE_FLAG_OVERLAPPED | windows.SECURITY_SQOS_PRESENT | windows.SECURITY_IDENTIFICATION
	foreign := fmt.Errorf("%s belongs to another user; end the program that holds it", a.pipe())
	for limit := time.Now().Add(flow.Timeout); time.Now().Before(limit); time.Sleep(2 * time.Millisecond) {
		handle, err := windows.CreateFile(win32.Text(a.pipe().String()), windows.GENERIC_READ|windows.GENERIC_WRITE, 0, nil, windows.OPEN_EXISTING, flags, 0)
		switch {
		case errors.Is(err, windows.ERROR_PIPE_BUSY): // until the server has made the next instance
			continue
		case errors.Is(err, windows.ERROR_ACCESS_DENIED):
			return nil, foreign
		case err != nil:
			return nil, ErrNotRunning
		}
		conn := newConn(handle, a.pipe())
		if !conn.ours {
			_ = conn.Close()
			return nil, foreign
		}
		return conn, nil
	}
	return nil, ErrSilent
}

// pipeListener always has one instance waiting, so that the name is never free.
type pipeListener struct {
	name pipeName
	// closing is an event that ends Accept.
	closing windows.Handle
	closed  sync.Once

	mu      sync.Mutex
	waiting windows.Handle
}

// listen is for the holder of the instance lock.
func (a Address) listen() (net.Listener, error) {
	closing, err := windows.CreateEvent(nil, 1, 0, nil)
	if err != nil {
		return nil, err
	}
	waiting, err := win32.NewPipe(a.pipe().String(), true)
	if err != nil {
		_ = windows.CloseHandle(closing)
		return nil, fmt.Errorf("%s: %w", a.pipe(), err)
	}
	return &pipeListener{name: a.pipe(), closing: closing, waiting: waiting}, nil
}

func (l *pipeListener) Addr() net.Addr { return l.name }

func (l *pipeListener) Accept() (net.Conn, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.waiting == 0 {
		return nil, net.ErrClosed
	}
	if err := l.awaitClient(); err != nil {
		return nil, err
	}
	next, err := win32.NewPipe(l.name.String(), false)
	if err != nil {
		return nil, err
	}
	conn := newConn(l.waiting, l.name)
	l.waiting = next
	return conn, nil
}

func (l *pipeListener) awaitClient() error {
	connected, err := windows.CreateEvent(nil, 1, 0, nil)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(connected) }()
	request := &windows.Overlapped{HEvent: connected}
	var pin runtime.Pinner // the kernel writes to it later
	pin.Pin(request)
	defer pin.Unpin()
	switch err := windows.ConnectNamedPipe(l.waiting, request); {
	case errors.Is(err, windows.ERROR_PIPE_CONNECTED), errors.Is(err, windows.ERROR_NO_DATA): // it came first, and may have left
		return nil
	case !errors.Is(err, windows.ERROR_IO_PENDING):
		return err
	}
	var count uint32
	if which, _ := windows.WaitForMultipleObjects([]windows.Handle{connected, l.closing}, false, windows.INFINITE); which != windows.WAIT_OBJECT_0 {
		_ = windows.CancelIoEx(l.waiting, request)
		_ = windows.GetOverlappedResult(l.waiting, request, &count, true)
		return net.ErrClosed
	}
	return windows.GetOverlappedResult(l.waiting, request, &count, true)
}

func (l *pipeListener) Close() (err error) {
	l.closed.Do(func() {
		err = windows.SetEvent(l.closing)
		l.mu.Lock()
		defer l.mu.Unlock()
		err = errors.Join(err, windows.CloseHandle(l.waiting), windows.CloseHandle(l.closing))
		l.waiting = 0
	})
	return err
}
