package cocoa

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/ebitengine/purego"
	"github.com/ebitengine/purego/objc"
)

// mainThreadTimeout limits the wait for a main thread that is stuck, or whose loop has ended.
const mainThreadTimeout = 5 * time.Second

func isMain() bool { return Get[bool](Class("NSThread"), "isMainThread") }

// OnMainAsync has the main thread run f when it next reads events, in the order of the calls.
func OnMainAsync(f func()) {
	block := objc.NewBlock(func(objc.Block) { Pool(f) })
	defer block.Release() // the queue has its own reference
	// dispatch_get_main_queue is an inline function that returns this address.
	queue, _ := purego.Dlsym(purego.RTLD_DEFAULT, "_dispatch_main_q") // part of libSystem
	Func[func(uintptr, objc.Block)]("dispatch_async")(queue, block)
}

// OnMain runs f on the main thread, to which AppKit belongs, and waits for it. After an error, f never runs.
func OnMain(ctx context.Context, f func()) error {
	if isMain() {
		Pool(f)
		return nil
	}
	errStuck := errors.New("Snapfall's windows do not answer; quit it and start it again")
	ctx, cancel := context.WithTimeoutCause(ctx, mainThreadTimeout, errStuck)
	defer cancel()
	var claimed atomic.Bool
	done := make(chan struct{})
	OnMainAsync(func() {
		if claimed.CompareAndSwap(false, true) {
			defer close(done)
			f()
		}
	})
	select {
	case <-done:
	case <-ctx.Done():
		if claimed.CompareAndSwap(false, true) {
			return context.Cause(ctx)
		}
		<-done
	}
	return nil
}
