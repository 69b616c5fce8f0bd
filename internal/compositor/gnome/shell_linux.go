package gnome

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/godbus/dbus/v5"
	"golang.org/x/sys/unix"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
)

// The extension has no bus name of its own, so only the Shell can answer for it.
const (
	shellName     = "org.gnome.Shell"
	servicePath   = "/app/snapfall/Shell"
	serviceName   = "app.snapfall.Shell1"
	errorPrefix   = serviceName + ".Error."
	errorLocked   = errorPrefix + "Locked"
	errorGone     = errorPrefix + "WindowGone"
	errorStranger = errorPrefix + "NotSnapfall"
)

// ErrLocked is what every call for a picture or a window gets while the screen is locked.
var ErrLocked = compositor.ErrLocked

// Shell is GNOME Shell with Snapfall's extension.
type Shell struct {
	connect func(context.Context) (*dbus.Conn, error)
	// gsettings runs that program, and returns what it prints.
	gsettings func(ctx context.Context, args ...string) (string, error)
	// isInstalled reports whether the extension's files are where the Shell will find them at the next login.
	isInstalled func() bool
}

var (
	_ compositor.Compositor    = Shell{}
	_ compositor.ScreenGrabber = Shell{}
	_ compositor.WindowHider   = Shell{}
	_ compositor.WindowGrabber = Shell{}
	_ compositor.CursorGrabber = Shell{}
	_ compositor.Feeder        = Shell{}
	_ compositor.Scroller      = Shell{}
)

// New connects to nothing.
func New() Shell {
	return Shell{connect: bus.Session, gsettings: runGSettings, isInstalled: isInstalled}
}

// Name says how the Shell is reached.
func (Shell) Name() string { return "Snapfall's GNOME Shell extension" }

// Check returns nil if the extension answers us, which it also does while the screen is locked.
func (s Shell) Check(ctx context.Context) error {
	_, err := s.call(ctx, "Check")
	return err
}

// Activate brings a window to the front.
func (s Shell) Activate(ctx context.Context, window compositor.Window) error {
	_, err := s.call(ctx, "Activate", window.Handle)
	return err
}

// Watch calls changed whenever a window gets the focus, is minimised or closes.
func (s Shell) Watch(ctx context.Context, changed func()) error {
	// The Shell restarts an extension whenever the user turns off one that was started before it.
	for {
		err := s.stream(ctx, "Watch", nil, func(_ *dbus.Call, socket io.Reader) error {
			return forEachRead(socket, changed)
		})
		if err != nil {
			return err
		}
	}
}

func forEachRead(socket io.Reader, read func()) error {
	buffer := make([]byte, 256)
	for {
		_, err := socket.Read(buffer)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		read()
	}
}

// call runs one of the extension's methods.
func (s Shell) call(ctx context.Context, method string, args ...any) (*dbus.Call, error) {
	reply, err := s.send(ctx, servicePath, serviceName+"."+method, args...)
	if err != nil {
		return nil, s.explain(ctx, err)
	}
	return reply, nil
}

func (s Shell) send(ctx context.Context, path dbus.ObjectPath, method string, args ...any) (*dbus.Call, error) {
	conn, err := s.connect(ctx)
	if err != nil {
		return nil, err
	}
	reply := conn.Object(shellName, path).CallWithContext(ctx, method, dbus.FlagNoAutoStart, args...)
	return reply, reply.Err
}

// explain turns the failure of a call into the error that package compositor asks for.
func (s Shell) explain(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return fmt.Errorf("GNOME Shell gave no answer: %w", context.Cause(ctx))
	}
	switch bus.ErrorName(err) {
	case errorLocked:
		return ErrLocked
	case errorGone:
		return compositor.ErrWindowGone
	case errorPrefix + "Failed":
		return fmt.Errorf("the GNOME extension failed: %w", err)
	default:
		return unavailableError{s.diagnose(ctx, err)}
	}
}

// unavailableError is compositor.ErrUnavailable in words that tell the user what to do.
type unavailableError struct{ status Status }

func (e unavailableError) Error() string { return e.status.Problem() }

func (unavailableError) Unwrap() error { return compositor.ErrUnavailable }

// callWithSocket runs a method that takes a socket before its other arguments. The caller closes our end of it.
func (s Shell) callWithSocket(ctx context.Context, method string, args ...any) (*dbus.Call, *os.File, error) {
	fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot make a socket for the GNOME extension: %w", err)
	}
	ours := os.NewFile(uintptr(fds[0]), "the GNOME extension's socket")
	reply, err := s.call(ctx, method, append([]any{dbus.UnixFD(fds[1])}, args...)...)
	_ = unix.Close(fds[1]) // the Shell has its own copy
	if err != nil {
		ours.Close()
		return nil, nil, err
	}
	return reply, ours, nil
}

// stream runs such a method, and has read take the answer from the socket.
func (s Shell) stream(ctx context.Context, method string, args []any, read func(*dbus.Call, io.Reader) error) error {
	reply, ours, err := s.callWithSocket(ctx, method, args...)
	if err != nil {
		return err
	}
	defer ours.Close()
	stop := context.AfterFunc(ctx, func() { _ = ours.SetReadDeadline(time.Now()) })
	defer stop()
	err = read(reply, ours)
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	default:
		return fmt.Errorf("cannot read the GNOME extension's answer: %w", err)
	}
}
