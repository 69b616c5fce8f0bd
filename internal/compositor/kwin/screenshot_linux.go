package kwin

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
	"golang.org/x/sys/unix"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
)

// screenShotService is also the name of the interface.
const screenShotService = "org.kde.KWin.ScreenShot2"

// The errors of ScreenShot2.
const (
	notAuthorised = screenShotService + ".Error.NoAuthorized"
	cancelled     = screenShotService + ".Error.Cancelled"
	invalidArea   = screenShotService + ".Error.InvalidArea"
	invalidScreen = screenShotService + ".Error.InvalidScreen"
	invalidWindow = screenShotService + ".Error.InvalidWindow"
)

// captureMethod is a method of ScreenShot2.
type captureMethod string

const (
	captureScreen captureMethod = "CaptureScreen"
	captureWindow captureMethod = "CaptureWindow"
	captureArea   captureMethod = "CaptureArea"
)

// subject is what a picture is to show.
type subject struct {
	method captureMethod
	// name is that of a monitor or a window, and area is for captureArea.
	name string
	area image.Rectangle
}

// shot is a picture that has been asked for. KWin replies with its format, and writes its pixels to a pipe.
type shot struct {
	call *dbus.Call
	pipe *os.File
}

// startShot asks for a picture without waiting for it. The caller must close the shot.
func startShot(ctx context.Context, conn *dbus.Conn, s subject, withPointer bool) (shot, error) {
	var ends [2]int
	if err := unix.Pipe2(ends[:], unix.O_CLOEXEC); err != nil {
		return shot{}, fmt.Errorf("cannot make a pipe for KWin's image: %w", err)
	}
	// KWin gets a copy when the call is sent.
	defer os.NewFile(uintptr(ends[1]), "KWin's end").Close()
	// A larger pipe only saves time. Without blocking, Go can end a read at a deadline.
	_, _ = unix.FcntlInt(uintptr(ends[0]), unix.F_SETPIPE_SZ, 1<<20)
	if err := unix.SetNonblock(ends[0], true); err != nil {
		return shot{}, errors.Join(err, unix.Close(ends[0]))
	}
	options := map[string]dbus.Variant{
		"native-resolution":  dbus.MakeVariant(true),
		"include-cursor":     dbus.MakeVariant(withPointer),
		"include-decoration": dbus.MakeVariant(true),
		// KWin 6 then gives exactly a window's frame. KWin 5 always adds the shadow.
		"include-shadow": dbus.MakeVariant(false),
		// Else newer versions would leave out the editor and the pins.
		"hide-caller-windows": dbus.MakeVariant(false),
	}
	service := conn.Object(screenShotService, "/org/kde/KWin/ScreenShot2")
	method := screenShotService + "." + string(s.method)
	target := dbus.UnixFD(ends[1])
	started := shot{pipe: os.NewFile(uintptr(ends[0]), "KWin's pipe")}
	if s.method == captureArea {
		started.call = service.GoWithContext(ctx, method, dbus.FlagNoAutoStart, nil,
			int32(s.area.Min.X), int32(s.area.Min.Y), uint32(s.area.Dx()), uint32(s.area.Dy()), options, target)
	} else {
		started.call = service.GoWithContext(ctx, method, dbus.FlagNoAutoStart, nil, s.name, options, target)
	}
	return started, nil
}

func (s shot) close() { s.pipe.Close() }

// awaitReply returns what KWin says of the picture.
func (s shot) awaitReply(ctx context.Context) (map[string]dbus.Variant, error) {
	var reply map[string]dbus.Variant
	err := (<-s.call.Done).Store(&reply)
	return reply, causeOf(ctx, explain(err))
}

// read waits for the picture.
func (s shot) read(ctx context.Context, opaque bool) (scaledImage, error) {
	reply, err := s.awaitReply(ctx)
	if err != nil {
		return scaledImage{}, err
	}
	format, err := formatOf(reply)
	if err != nil {
		return scaledImage{}, err
	}
	stop := context.AfterFunc(ctx, func() { _ = s.pipe.SetReadDeadline(time.Now()) })
	defer stop()
	picture, err := format.decode(s.pipe, opaque)
	return picture, causeOf(ctx, err)
}

// checkAuthorised asks for an empty area. KWin checks the caller first, and then refuses the area.
func (k *KWin) checkAuthorised(ctx context.Context) error {
	conn, err := k.session(ctx)
	if err != nil {
		return err
	}
	probe, err := startShot(ctx, conn, subject{method: captureArea}, false)
	if err != nil {
		return err
	}
	defer probe.close()
	_, err = probe.awaitReply(ctx)
	if bus.ErrorName(err) == invalidArea {
		return nil
	}
	return err
}

// explain turns the errors with which KWin refuses every picture into compositor.ErrUnavailable.
func explain(err error) error {
	const busError = busService + ".Error."
	switch bus.ErrorName(err) {
	case notAuthorised:
		program, _ := os.Readlink("/proc/self/exe") // without it, the advice is the general one
		return fmt.Errorf("%w: %s", compositor.ErrUnavailable, whyNotAuthorised(program))
	case busError + "ServiceUnknown", busError + "NameHasNoOwner", busError + "UnknownObject",
		busError + "UnknownInterface", busError + "UnknownMethod":
		const reason = "KWin offers no screenshots; it needs Plasma 5.27 or later, drawing with OpenGL"
		return fmt.Errorf("%w: %s", compositor.ErrUnavailable, reason)
	default:
		return err
	}
}

// whyNotAuthorised takes the path of this process's program, which is what KWin looks for in the desktop entries.
func whyNotAuthorised(program string) string {
	if strings.HasSuffix(program, " (deleted)") {
		return "KWin no longer knows Snapfall, whose program was replaced while it ran; quit it and start it again"
	}
	return "KWin finds no desktop entry that lets this copy of Snapfall take screenshots; " +
		"install it from a package or with scripts/install, and start that copy"
}
