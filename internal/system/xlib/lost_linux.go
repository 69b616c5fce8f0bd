package xlib

/*
#cgo LDFLAGS: -lX11
#include <X11/Xlib.h>

extern int snapfallDisplayLost(Display *);
*/
import "C"

import (
	"errors"
	"syscall"
)

// RunUntilDisplayLost runs the toolkit, and returns ErrDisplayLost where Xlib would end the
// process with saves pending. The toolkit must not be used after that.
func RunUntilDisplayLost(run func()) (err error) {
	C.XSetIOErrorHandler(C.XIOErrorHandler(C.snapfallDisplayLost))
	defer func() {
		if cause := recover(); cause != nil {
			err, _ = cause.(error)
			if !errors.Is(err, ErrDisplayLost) {
				panic(cause)
			}
		}
	}()
	run()
	return nil
}

// Xlib exits if this handler returns. A panic leaves C's frames behind, as longjmp would.
//
//export snapfallDisplayLost
func snapfallDisplayLost(*C.Display) C.int {
	if syscall.Gettid() != syscall.Getpid() {
		select {} // a driver's thread, on which nothing would recover
	}
	panic(ErrDisplayLost)
}
