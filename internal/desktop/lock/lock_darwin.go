package lock

import (
	"context"

	"snapfall/internal/system/cocoa"
)

// Locked reports whether the screen is locked, or another user has it.
func Locked(context.Context) (locked bool) {
	cocoa.Pool(func() {
		if session := cocoa.Func[func() cocoa.Object]("CGSessionCopyCurrentDictionary")().Send("autorelease"); session != 0 {
			locked = session.Number("CGSSessionScreenIsLocked") != 0 || session.Number("kCGSSessionOnConsoleKey") == 0
		}
	})
	return locked
}

// Watch only waits for ctx: it serves snapshots, which macOS lacks.
func Watch(ctx context.Context, _ func()) { <-ctx.Done() }
