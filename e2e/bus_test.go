package e2e

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/godbus/dbus/v5"
)

// fakeServices plays the desktop's side of the bus: a tray, a notification daemon, a screen saver and logind.
type fakeServices struct {
	s       *session
	conn    *dbus.Conn
	address string

	mu        sync.Mutex
	item      string
	notices   []string
	inhibitor atomic.Pointer[os.File]
	locked    atomic.Bool
}

func (s *session) startServices() *fakeServices {
	s.t.Helper()
	address, err := s.StartBus()
	s.check(err)
	conn, err := dbus.Connect(address)
	s.check(err)
	s.t.Cleanup(func() { _ = conn.Close() })
	return &fakeServices{s: s, conn: conn, address: address}
}

func (h *fakeServices) serve(name string) *fakeServices {
	h.s.t.Helper()
	path := dbus.ObjectPath("/" + strings.ReplaceAll(strings.TrimPrefix(name, "org.kde."), ".", "/"))
	h.s.check(h.conn.Export(h, path, name))
	_, err := h.conn.RequestName(name, 0)
	h.s.check(err)
	return h
}

const (
	trayHost      = "org.kde.StatusNotifierWatcher"
	login         = "org.freedesktop.login1"
	loginPath     = "/org/freedesktop/login1"
	screenSaver   = "org.freedesktop.ScreenSaver"
	notifications = "org.freedesktop.Notifications"
)

func (h *fakeServices) RegisterStatusNotifierItem(sender dbus.Sender, _ string) *dbus.Error {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.item = string(sender)
	return nil
}

func (*fakeServices) GetCapabilities() ([]string, *dbus.Error) {
	return []string{"body", "body-markup"}, nil
}

func (h *fakeServices) Notify(
	_ string, _ uint32, _, title, body string, _ []string, _ vardict, _ int32,
) (uint32, *dbus.Error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.notices = append(h.notices, title+": "+body)
	return uint32(len(h.notices)), nil
}

func (h *fakeServices) GetActive() (bool, *dbus.Error) { return h.locked.Load(), nil }

func (h *fakeServices) setLocked(locked bool) {
	h.s.t.Helper()
	h.locked.Store(locked)
	h.s.check(h.conn.Emit("/org/freedesktop/ScreenSaver", screenSaver+".ActiveChanged", locked))
}

// serveLogin plays logind, on the same bus. The result is at its end once sleep is no longer held off.
func (h *fakeServices) serveLogin() (inhibited *os.File) {
	h.s.t.Helper()
	inhibited, held, err := os.Pipe()
	h.s.check(err)
	h.s.t.Cleanup(func() { _ = inhibited.Close() })
	h.s.check(h.conn.ExportMethodTable(map[string]any{"Inhibit": func(_, _, _, _ string) (dbus.UnixFD, *dbus.Error) {
		h.inhibitor.Store(held)
		return dbus.UnixFD(held.Fd()), nil
	}}, loginPath, login+".Manager"))
	h.s.check(h.conn.ExportMethodTable(map[string]any{"Get": func(_, _ string) (dbus.Variant, *dbus.Error) {
		return dbus.MakeVariant(h.locked.Load()), nil
	}}, loginPath+"/session/auto", "org.freedesktop.DBus.Properties"))
	_, err = h.conn.RequestName(login, 0)
	h.s.check(err)
	h.s.Env = append(h.s.Env, "DBUS_SYSTEM_BUS_ADDRESS="+h.address)
	return inhibited
}

func (h *fakeServices) allNotices() []string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.Clone(h.notices)
}

func (h *fakeServices) awaitNotice(words ...string) {
	h.s.t.Helper()
	h.s.await(fmt.Sprintf("a notice with %q", words), func() bool {
		return slices.ContainsFunc(h.allNotices(), func(notice string) bool { return containsAll(notice, words...) })
	})
}

func (h *fakeServices) object(path dbus.ObjectPath) (object dbus.BusObject) {
	h.s.t.Helper()
	h.s.await("the tray icon", func() bool {
		h.mu.Lock()
		defer h.mu.Unlock()
		object = h.conn.Object(h.item, path)
		return h.item != ""
	})
	return object
}

func (h *fakeServices) clickIcon() {
	h.s.t.Helper()
	h.s.check(h.object("/StatusNotifierItem").Call("org.kde.StatusNotifierItem.Activate", 0, int32(0), int32(0)).Err)
}

// choose clicks the menu entry whose label starts with the given text.
func (h *fakeServices) choose(label string) {
	h.s.t.Helper()
	type entry struct {
		ID         int32
		Properties map[string]dbus.Variant
		Children   []dbus.Variant
	}
	var revision uint32
	var root entry
	menu := h.object("/StatusNotifierItem/menu")
	h.s.check(menu.Call("com.canonical.dbusmenu.GetLayout", 0, int32(0), int32(-1), []string{}).Store(&revision, &root))
	for _, child := range root.Children {
		var e entry
		h.s.check(child.Store(&e))
		if text, _ := e.Properties["label"].Value().(string); strings.HasPrefix(text, label) {
			click := menu.Call("com.canonical.dbusmenu.Event", 0, e.ID, "clicked", dbus.MakeVariant(""), uint32(0))
			h.s.check(click.Err)
			return
		}
	}
	h.s.t.Fatalf("the menu has no %q: %v", label, root.Children)
}
