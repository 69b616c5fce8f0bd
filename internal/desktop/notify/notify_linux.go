package notify

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"
	"time"

	"snapfall/internal/system/bus"

	"github.com/godbus/dbus/v5"
)

const (
	service = "org.freedesktop.Notifications"
	object  = "/org/freedesktop/Notifications"

	sendTimeout = 2 * time.Second
)

// Notifier sends notifications in the name of one application.
type Notifier struct {
	Name, ID string
	// Icon draws the application's icon, for a desktop on which that is not installed. It may be nil.
	Icon func(size int) *image.RGBA

	mu    sync.Mutex
	shown []shown
}

type shown struct {
	id uint32
	at time.Time
}

// Send shows a notification, or fails soon if no daemon takes it.
func (n *Notifier) Send(ctx context.Context, title, body string) error {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return fmt.Errorf("no session bus: %w", err)
	}
	daemon := conn.Object(service, object)
	var capabilities []string
	err = daemon.CallWithContext(ctx, service+".GetCapabilities", 0).Store(&capabilities)
	if err != nil || slices.Contains(capabilities, "body-markup") {
		body = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(body)
	}
	// The bus drops a connection that sends anything but UTF-8, and a path need not be.
	body = strings.ToValidUTF8(body, "\uFFFD")
	var id uint32
	hints := map[string]dbus.Variant{"desktop-entry": dbus.MakeVariant(n.ID)}
	iconName := n.ID
	// A daemon shows a broken image for a name that the icon theme lacks.
	if !hasIcon(n.ID) {
		iconName = ""
		if n.Icon != nil {
			hints["image-data"] = dbus.MakeVariant(newImageData(n.Icon(iconSize)))
		}
	}
	call := daemon.CallWithContext(ctx, service+".Notify", 0,
		n.Name, uint32(0), iconName, title, body, []string{}, hints, int32(Lifetime.Milliseconds()))
	if err := call.Store(&id); err != nil {
		return fmt.Errorf("no notification daemon: %w", err)
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.shown = append(n.shown, shown{id, time.Now()})
	return nil
}

// Withdraw closes those of our notifications that may still be on the screen,
// and reports whether there were any. Older ones stay in the desktop's history.
func (n *Notifier) Withdraw(ctx context.Context) bool {
	const fadeTime = time.Second
	n.mu.Lock()
	recent := slices.DeleteFunc(n.shown, func(s shown) bool { return time.Since(s.at) > Lifetime+fadeTime })
	n.shown = nil
	n.mu.Unlock()
	if len(recent) == 0 {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout/4)
	defer cancel()
	if conn, err := bus.Session(ctx); err == nil {
		for _, s := range recent {
			conn.Object(service, object).CallWithContext(ctx, service+".CloseNotification", dbus.FlagNoAutoStart, s.id)
		}
	}
	return true
}
