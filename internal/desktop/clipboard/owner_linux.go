package clipboard

import (
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// OwnerHangs reports whether the program that holds the clipboard gives no answer. GLFW would wait for it for ever.
// The toolkit that has made the given window is not asked, since it may be the caller.
func OwnerHangs(window uintptr) bool {
	const timeout = 3 * time.Second
	answered := make(chan struct{}, 1)
	conn, err := xconn.Dial(func(event xgb.Event) {
		if _, ok := event.(xproto.SelectionNotifyEvent); ok && len(answered) == 0 {
			answered <- struct{}{}
		}
	})
	if err != nil {
		return false
	}
	defer conn.Close()
	selection := conn.Atom("CLIPBOARD")
	targets := conn.Atom("TARGETS")
	owner, err := xproto.GetSelectionOwner(conn.Conn, selection).Reply()
	if err != nil || conn.SameProgram(owner.Owner, xproto.Window(window)) {
		return false
	}
	xproto.ConvertSelection(conn.Conn, conn.OwnWindow(), selection, targets, targets, xproto.TimeCurrentTime)
	select {
	case <-answered:
		return false
	case <-time.After(timeout):
		return true
	}
}
