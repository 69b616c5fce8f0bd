package portal

import (
	"context"
	"time"

	"snapfall/capture"
	"snapfall/internal/desktop/portalfile"
	"snapfall/internal/system/bus"
	xdgportal "snapfall/internal/system/portal"
)

// requestGuard decides what becomes of a request whose caller gives up.
type requestGuard struct {
	// ctx replaces the caller's. It ends if the request is to be withdrawn.
	ctx context.Context
	// finish must be called last, and told whether the portal has answered.
	finish func(answered bool)
}

// guard keeps the portal's file from being left behind. Withdrawing a request does not stop a portal that is taking
// the picture, but only keeps us from learning the file's name. So a request is withdrawn only if it may be showing a
// dialog, and is otherwise left to a process that removes the file.
func (s session) guard(ctx context.Context) requestGuard {
	process := s.startGuard(ctx)
	if process == nil {
		return requestGuard{ctx: ctx, finish: func(bool) {}}
	}
	requestCtx, withdraw := context.WithCancel(context.WithoutCancel(ctx))
	abandoned := make(chan bool, 1)
	stop := context.AfterFunc(ctx, func() {
		isGranted := s.granted || s.isGrantedNow(requestCtx)
		if isGranted {
			s.close()
		} else {
			withdraw()
		}
		abandoned <- isGranted
	})
	finish := func(answered bool) {
		defer withdraw()
		gaveUp := !stop()
		if gaveUp && <-abandoned && !answered {
			process.HandOver()
		} else {
			process.Dismiss()
		}
	}
	return requestGuard{ctx: requestCtx, finish: finish}
}

// startGuard returns nil if there can be none. The screenshot matters more.
func (s session) startGuard(ctx context.Context) *portalfile.Guard {
	if !s.sweeps || s.socket == nil {
		return nil
	}
	sender, err := bus.Owner(ctx, s.conn, xdgportal.BusName)
	if err != nil {
		return nil
	}
	process, _ := portalfile.Start(s.socket, sender)
	return process
}

// isGrantedNow notices an Allow that the user has chosen since the request was sent.
func (s session) isGrantedNow(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, time.Second/2)
	defer cancel()
	return s.permission(ctx, s.id) == capture.Granted
}
