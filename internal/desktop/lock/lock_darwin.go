package lock

import (
	"context"

	"snapfall/internal/system/cocoa"
)

// Locked reports whether the screen is locked, or another user has it.
func Locked(context.Context) (locked bool) {
	cocoa.Pool(func() {
		session := cocoa.Func[func() cocoa.Object]("CGSessionCopyCurrentDictionary")().Send("autorelease")
		if session != 0 {
			locked = session.Number("CGSSessionScreenIsLocked") != 0 || session.Number("kCGSSessionOnConsoleKey") == 0
		}
	})
	return locked
}

// Watch only waits for ctx to end. It is needed for window snapshots alone, which macOS does not have.
func Watch(ctx context.Context, _ func()) { <-ctx.Done() }
