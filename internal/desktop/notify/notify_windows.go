package notify

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"
	"unicode/utf16"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// A notification comes from a tray icon. These are how fyne.io/systray names ours.
const (
	trayClass = "SystrayClass"
	trayIcon  = 100
)

// Notifier sends notifications in the name of one application.
type Notifier struct {
	Name, ID string

	mu    sync.Mutex
	shown time.Time
}

// Send shows a notification. It fails without a tray icon, for a text that Windows would cut short,
// and while Windows would not show it, as under Do Not Disturb.
func (n *Notifier) Send(ctx context.Context, title, body string) error {
	err := askShellWithTimeout(ctx, func() error {
		if readShellState().suppresses() {
			return errors.New("notifications are not shown now")
		}
		return nil
	})
	if err != nil {
		return err
	}
	if body == "" { // an empty body would close the notification instead
		body = " "
	}
	err = balloon(ctx, title, body)
	if err != nil {
		return err
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.shown = time.Now()
	return nil
}

// Withdraw closes our notification if it may still be on the screen, and reports whether there was one.
func (n *Notifier) Withdraw(ctx context.Context) bool {
	n.mu.Lock()
	recent := time.Since(n.shown) < Lifetime+time.Second
	n.shown = time.Time{}
	n.mu.Unlock()
	return recent && balloon(ctx, "", "") == nil
}

func balloon(ctx context.Context, title, body string) error {
	data := win.NOTIFYICONDATA{UID: trayIcon, UFlags: win.NIF_INFO, DwInfoFlags: win.NIIF_NOSOUND}
	data.CbSize = uint32(unsafe.Sizeof(data))
	for _, window := range win32.TopWindows() {
		if win32.ProcessOf(window) == uint32(os.Getpid()) && win32.ClassOf(window) == trayClass {
			data.HWnd = window
		}
	}
	if !copyText(data.SzInfoTitle[:], title) || !copyText(data.SzInfo[:], body) {
		return errors.New("the text is too long for a notification")
	}
	return askShellWithTimeout(ctx, func() error {
		if data.HWnd == 0 || !win.Shell_NotifyIcon(win.NIM_MODIFY, &data) {
			return errors.New("there is no tray icon for a notification to come from")
		}
		return nil
	})
}

func askShellWithTimeout(ctx context.Context, job func() error) error {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	return win32.RunInShell(ctx, job)
}

// copyText copies text into a field, and reports whether it fits with its terminating zero.
func copyText(field []uint16, text string) bool {
	return copy(field, utf16.Encode([]rune(text))) < len(field)
}
