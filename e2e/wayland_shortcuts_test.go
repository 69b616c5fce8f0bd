package e2e

import (
	"image"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"snapfall/app/doctor"
	"snapfall/internal/testdesk"

	"github.com/godbus/dbus/v5"
)

const (
	keysPortal     = "org.freedesktop.portal.Desktop"
	keysPortalPath = "/org/freedesktop/portal/desktop"
	keysInterface  = "org.freedesktop.portal.GlobalShortcuts"
)

type (
	vardict        = map[string]dbus.Variant
	portalShortcut struct {
		ID      string
		Details vardict
	}
)

func triggers(screen, region string) []portalShortcut {
	return []portalShortcut{
		{"screen", vardict{"trigger_description": dbus.MakeVariant(screen)}},
		{"region", vardict{"trigger_description": dbus.MakeVariant(region)}},
	}
}

// keysDialog is a call of BindShortcuts that awaits its answer.
type keysDialog struct {
	s                *session
	conn             *dbus.Conn
	session, request dbus.ObjectPath
	app              string
	wanted           []portalShortcut
}

// fakeKeysPortal plays the GlobalShortcuts portal.
type fakeKeysPortal struct {
	s       *session
	conn    *dbus.Conn
	dialogs chan keysDialog
}

func (s swaySession) startSwayServices() *fakeServices {
	s.t.Helper()
	address, err := s.sway.StartOpenBus()
	s.check(err)
	return &fakeServices{s: s.session, conn: s.joinBus(address), address: address}
}

func (s *session) joinBus(address string) *dbus.Conn {
	s.t.Helper()
	conn, err := dbus.Connect(address)
	s.check(err)
	s.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func (h *fakeServices) serveKeys() fakeKeysPortal {
	h.s.t.Helper()
	p := fakeKeysPortal{h.s, h.s.joinBus(h.address), make(chan keysDialog, 8)}
	path := func(kind string, sender dbus.Sender, token dbus.Variant) dbus.ObjectPath {
		name, _ := token.Value().(string)
		senderName := strings.ReplaceAll(string(sender[1:]), ".", "_")
		return dbus.ObjectPath(keysPortalPath + "/" + kind + "/" + senderName + "/" + name)
	}
	registered := make(chan string, 8)
	h.s.check(p.conn.ExportMethodTable(map[string]any{
		"Register": func(id string, _ vardict) *dbus.Error {
			registered <- id
			return nil
		},
	}, keysPortalPath, "org.freedesktop.host.portal.Registry"))
	h.s.check(p.conn.ExportMethodTable(map[string]any{
		"CreateSession": func(sender dbus.Sender, options vardict) (dbus.ObjectPath, *dbus.Error) {
			request := path("request", sender, options["handle_token"])
			session := path("session", sender, options["session_handle_token"])
			// The response overtakes the reply, as it may.
			results := vardict{"session_handle": dbus.MakeVariant(string(session))}
			_ = p.conn.Emit(request, "org.freedesktop.portal.Request.Response", uint32(0), results)
			return request, nil
		},
		"BindShortcuts": func(
			sender dbus.Sender, session dbus.ObjectPath, wanted []portalShortcut, _ string, options vardict,
		) (dbus.ObjectPath, *dbus.Error) {
			handle := path("request", sender, options["handle_token"])
			d := keysDialog{s: p.s, conn: p.conn, session: session, request: handle, wanted: wanted}
			if len(registered) > 0 {
				d.app = <-registered
			}
			p.dialogs <- d
			return d.request, nil
		},
	}, keysPortalPath, keysInterface))
	_, err := p.conn.RequestName(keysPortal, 0)
	h.s.check(err)
	return p
}

func (p fakeKeysPortal) awaitDialog(preferred ...string) keysDialog {
	p.s.t.Helper()
	p.s.await("BindShortcuts", func() bool { return len(p.dialogs) > 0 })
	d := <-p.dialogs
	var got []string
	for _, w := range d.wanted {
		trigger, _ := w.Details["preferred_trigger"].Value().(string)
		got = append(got, trigger)
	}
	if !slices.Equal(got, preferred) || d.app != "app.snapfall.Snapfall" {
		p.s.t.Errorf("%q asks for %q, not %q", d.app, got, preferred)
	}
	return d
}

func (d keysDialog) answer(code uint32, bound []portalShortcut) {
	results := vardict{"shortcuts": dbus.MakeVariant(bound)}
	d.s.check(d.conn.Emit(d.request, "org.freedesktop.portal.Request.Response", code, results))
}

func (d keysDialog) activate(id string) {
	d.s.check(d.conn.Emit(keysPortalPath, keysInterface+".Activated", d.session, id, uint64(0), vardict{}))
}

func TestWaylandPortalKeysWithoutAnXDisplay(t *testing.T) {
	s := onSway(t, false, "mode 640x480")
	s.configure(noFeedback)
	h := s.startSwayServices()
	p := h.serveKeys()
	daemon := s.startDaemon()
	d := p.awaitDialog("Print", "SHIFT+Print", "ALT+Print")
	s.awaitKeys("waiting for the desktop", "waiting for the desktop", "waiting for the desktop")
	s.snap("screen")
	s.nextFile()

	d.answer(0, triggers("Press <Control>F9", "Umschalt+Druck"))
	s.awaitKeys("Ctrl+F9", "Umschalt+Druck", "off")
	d.activate("screen")
	s.expect(s.nextFile(), s.grim())
	d.activate("screen") // a repeat of the held key
	s.check(p.conn.Emit(keysPortalPath, keysInterface+".ShortcutsChanged", d.session, triggers("Meta+Print, F8", "")))
	s.awaitKeys("Super+Print", "off", "off")

	s.check(p.conn.Close())
	p = h.serveKeys()
	p.awaitDialog("Print", "SHIFT+Print", "ALT+Print").answer(1, nil)
	s.awaitKeys("off", "off", "off")
	s.runDoctor(0).
		has("hotkeys", doctor.Warning, "did not allow", "--set-up-keys").
		has("features", doctor.Limited, "chords")
	s.snap("config", "set", "hotkeys.screen", "Ctrl+Super+PageUp")
	d = p.awaitDialog("CTRL+LOGO+Page_Up", "SHIFT+Print", "ALT+Print")
	d.answer(2, triggers("F7", "F8")) // as GNOME 48 answers
	s.awaitKeys("F7", "F8", "off")
	d.activate("screen")
	s.nextFile()
	if status := s.snap("status"); !containsAll(status, "the desktop keeps F7") || len(s.files()) != 3 {
		t.Errorf("after %q the status is\n%s", s.files(), status)
	}

	s.Server.Stop()
	if got := daemon.result(); got.code != 0 {
		t.Errorf("at the end of the session it exits %d: %s", got.code, got.err)
	}
}

// TestWaylandKeysThroughTheRealPortal plays only the desktop's back end.
func TestWaylandKeysThroughTheRealPortal(t *testing.T) {
	const (
		backEnd = "org.freedesktop.impl.portal.desktop.test"
		iface   = "org.freedesktop.impl.portal.GlobalShortcuts"
	)
	s := onSway(t, false, "mode 640x480")
	s.configure(noFeedback)
	h := s.startSwayServices()
	sessions := make(chan dbus.ObjectPath, 8)
	s.check(h.conn.ExportMethodTable(map[string]any{
		"CreateSession": func(_, _ dbus.ObjectPath, _ string, _ vardict) (uint32, vardict, *dbus.Error) {
			return 0, vardict{}, nil
		},
		"BindShortcuts": func(
			_, session dbus.ObjectPath, _ []portalShortcut, _ string, _ vardict,
		) (uint32, vardict, *dbus.Error) {
			sessions <- session
			return 0, vardict{"shortcuts": dbus.MakeVariant(triggers("Print", "Shift+Print"))}, nil
		},
	}, keysPortalPath, iface))
	_, err := h.conn.RequestName(backEnd, 0)
	s.check(err)
	s.check(s.WriteFile("portals/test.portal", "[portal]\nDBusName="+backEnd+"\nInterfaces="+iface+"\nUseIn=sway\n"))
	s.Env = append(s.Env, "XDG_DESKTOP_PORTAL_DIR="+s.Path("portals"), "GSETTINGS_BACKEND=memory")
	s.startDaemon()
	s.awaitKeys("off", "off", "off")
	s.launch(s.Command("/usr/libexec/xdg-desktop-portal"))
	s.awaitKeys("Print", "Shift+Print", "off")
	s.check(h.conn.Emit(keysPortalPath, iface+".Activated", <-sessions, "screen", uint64(0), vardict{}))
	s.expect(s.nextFile(), s.grim())
}

func TestWaylandSwayLinesWorkAndMissingKeysAreReportedOnce(t *testing.T) {
	const keyPrint testdesk.Key = 99
	s := onSway(t, false, "mode 640x480")
	s.configure(noFeedback)
	h := s.startSwayServices().serve(notifications)
	hotkeyNotices := func() []string {
		return slices.DeleteFunc(h.allNotices(), func(notice string) bool {
			return !strings.Contains(notice, "shortcuts")
		})
	}
	for range 2 {
		s.startDaemon()
		s.awaitKeys("off", "off", "off")
		h.awaitNotice("are not set up", "--set-up-keys")
		s.snap("quit")
	}
	if notices := hotkeyNotices(); len(notices) != 1 || strings.Count(notices[0], "--set-up-keys") != 1 {
		t.Errorf("the notices are %q", notices)
	}

	s.binary = s.Path("my tools; v2/snapfall")
	s.check(s.WriteFile("my tools; v2/made", ""))
	s.check(os.Rename(s.sway.Binary, s.binary))
	lines := s.snap("doctor", "--set-up-keys")
	config, err := os.ReadFile(s.Path("sway.conf"))
	s.check(err)
	s.check(s.WriteFile(".config/sway/config", lines+"\n"))
	added := "bindsym Print exec true\ninclude " + s.Path(".config/sway/config") + "\n"
	s.check(s.WriteFile("sway.conf", string(config)+added))
	s.check(s.Run("swaymsg", "reload"))
	s.check(s.sway.AwaitWallpaper("HEADLESS-1"))
	s.startDaemon()
	s.awaitKeys("Print", "Shift+Print", "Alt+Print")
	seat, err := s.sway.AddSeat()
	s.check(err)
	defer seat.Close()
	s.check(seat.Tap(keyPrint))
	s.expect(s.nextFile(), s.grim())

	s.Env = append(s.Env, "XDG_CURRENT_DESKTOP=Hyprland")
	lines = s.snap("doctor", "--set-up-keys")
	screenLine := "\nbind = , Print, exec, '" + s.binary + "' screen"
	const windowLine = "\nbind = ALT, Print, exec, "
	if !containsAll(lines, "hyprland.conf", screenLine, "\nbind = SHIFT, Print, exec, ", windowLine) {
		t.Errorf("Hyprland's lines are\n%s", lines)
	}
}

func TestWaylandSettingsButtonAddsShortcutsToGNOME(t *testing.T) {
	const ours = mediaKeys + ".custom-keybinding:" +
		"/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/snapfall-region/"
	s := onSway(t, true, "mode 810x500")
	stored := s.asGNOME()
	s.configure(noFeedback)
	s.output("gsettings", "set", mediaKeys, "custom-keybindings", "['/mine/']")
	before := stored()
	seat, err := s.sway.AddSeat()
	s.check(err)
	defer seat.Close()
	s.startDaemon()
	s.awaitKeys("off", "off")
	s.snap("settings")
	s.await("the settings window", func() bool {
		return strings.Contains(s.output("swaymsg", "-t", "get_tree"), settingsTitle)
	})
	s.await("the button to act", func() bool {
		for _, at := range []image.Point{{90, 184}, {700, 202}} {
			s.check(seat.Move(at))
			time.Sleep(100 * time.Millisecond)
			s.check(seat.Tap(testdesk.ButtonLeft))
			time.Sleep(200 * time.Millisecond)
		}
		_, err := os.Stat(s.Path(earlierShortcuts))
		return err == nil
	})
	s.awaitKeys("Print", "Shift+Print")
	s.snap("doctor", "--set-up-keys")
	list := s.output("gsettings", "get", mediaKeys, "custom-keybindings")
	if !strings.HasPrefix(list, "['/mine/', ") || strings.Count(list, "snapfall-") != 2 {
		t.Errorf("the list is %s", list)
	}
	got := s.output("gsettings", "list-recursively", ours)
	if !containsAll(got, "binding '<Shift>Print'", "command '"+s.binary+" region'") {
		t.Errorf("the shortcut is\n%s", got)
	}
	// Without its extension Snapfall cannot take a window, and so leaves that key.
	shell := s.output("gsettings", "list-recursively", shellKeys)
	if strings.Count(shell, "Print") != 1 || !strings.Contains(shell, "<Alt>Print") {
		t.Errorf("the shell has\n%s", shell)
	}
	s.snap("doctor", "--restore-print")
	if !slices.Equal(stored(), before) {
		t.Errorf("%q has become %q", before, stored())
	}
	s.awaitKeys("off", "off")
}
