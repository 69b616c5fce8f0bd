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

// The pipe is not built on github.com/Microsoft/go-winio, which fails under Wine 8, where the Windows build is tested.
// Its listener (v0.6.4) holds the pipe's name with a first instance that has neither read nor write access, and never
// accepts on it. Windows keeps clients off such an instance. Wine connects the first client to it, and that client
// gets no answer.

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
	ours := isOwnedByUser(handle)
	return pipeConn{File: os.NewFile(uintptr(handle), name.String()), ours: ours}
}

func isOwnedByUser(pipe windows.Handle) bool {
	security, err := windows.GetSecurityInfo(pipe, windows.SE_KERNEL_OBJECT, windows.OWNER_SECURITY_INFORMATION)
	if err != nil {
		return false
	}
	owner, _, err := security.Owner()
	if err != nil || owner == nil {
		return false
	}
	user, err := win32.User()
	return err == nil && owner.Equals(user)
}

func (c pipeConn) LocalAddr() net.Addr { return pipeName(c.Name()) }

func (c pipeConn) RemoteAddr() net.Addr { return pipeName(c.Name()) }

// comesFrom reports whether the other end is this user. Windows has no numeric user IDs, so the pipe's owner decides.
func comesFrom(conn net.Conn, _ int) bool { return conn.(pipeConn).ours }

func (a Address) dial() (net.Conn, error) {
	// With these flags, the process that holds the name can identify us but not impersonate us.
	const flags = windows.FILE_FLAG_OVERLAPPED | windows.SECURITY_SQOS_PRESENT | windows.SECURITY_IDENTIFICATION
	const access = windows.GENERIC_READ | windows.GENERIC_WRITE
	name := win32.Text(a.pipe().String())
	errOtherUser := fmt.Errorf("%s belongs to another user; end the program that holds it", a.pipe())
	for deadline := time.Now().Add(flow.Timeout); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		handle, err := windows.CreateFile(name, access, 0, nil, windows.OPEN_EXISTING, flags, 0)
		switch {
		case errors.Is(err, windows.ERROR_PIPE_BUSY): // until the server has made the next instance
			continue
		case errors.Is(err, windows.ERROR_ACCESS_DENIED):
			return nil, errOtherUser
		case err != nil:
			return nil, ErrNotRunning
		}
		conn := newConn(handle, a.pipe())
		if !conn.ours {
			_ = conn.Close()
			return nil, errOtherUser
		}
		return conn, nil
	}
	return nil, ErrSilent
}

// pipeListener always has one instance waiting, so that the name is never free.
type pipeListener struct {
	name pipeName
	// closing is an event that ends Accept.
	closing   windows.Handle
	closeOnce sync.Once

	mu      sync.Mutex
	waiting windows.Handle
}

// listen may be called only by the holder of the instance lock.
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
	case errors.Is(err, windows.ERROR_PIPE_CONNECTED), errors.Is(err, windows.ERROR_NO_DATA):
		return nil // a client came before this call, and may have left again
	case !errors.Is(err, windows.ERROR_IO_PENDING):
		return err
	}
	var count uint32
	events := []windows.Handle{connected, l.closing}
	signaled, _ := windows.WaitForMultipleObjects(events, false, windows.INFINITE)
	if signaled != windows.WAIT_OBJECT_0 {
		_ = windows.CancelIoEx(l.waiting, request)
		_ = windows.GetOverlappedResult(l.waiting, request, &count, true)
		return net.ErrClosed
	}
	return windows.GetOverlappedResult(l.waiting, request, &count, true)
}

func (l *pipeListener) Close() (err error) {
	l.closeOnce.Do(func() {
		err = windows.SetEvent(l.closing)
		l.mu.Lock()
		defer l.mu.Unlock()
		err = errors.Join(err, windows.CloseHandle(l.waiting), windows.CloseHandle(l.closing))
		l.waiting = 0
	})
	return err
}
