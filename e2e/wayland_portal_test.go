package e2e

import (
	"image"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/app/flow"
	"snapfall/internal/testdesk"
)

func throughPortal(t *testing.T, outputs ...string) (swaySession, string) {
	t.Helper()
	s := onSway(t, false, outputs...)
	address, err := s.sway.StartOpenBus()
	s.check(err)
	s.Env = append(s.Env, "SNAPFALL_BACKEND=portal")
	return s, address
}

func TestWaylandRealPortal(t *testing.T) {
	t.Parallel()
	s, _ := throughPortal(t, "mode 1280x960 pos 0 0 scale 2", "mode 640x480 pos 640 0 transform 90 scale 2")
	s.spawn("screen", "-o", "no.png").fails(1, "no Screenshot portal", "install")
	s.check(s.sway.StartPortal())
	s.spawn("screen", "--pointer", "-o", "no.png").fails(1, "--pointer", "portal")

	s.expectShot(s.grim("-o", "HEADLESS-2"), "screen", "--display", "2")
	if _, err := os.Stat("/tmp/out.png"); err == nil { // where the portal for wlroots always writes
		t.Error("the portal's file is still there")
	}
	s.setOutput("HEADLESS-2", "scale 1")
	s.expectShot(s.grim("-o", "HEADLESS-1"), "screen", "--display", "1")
	s.snap("screen", "--display", "2", "-o", "coarse.png")
	if size := s.load(s.Path("coarse.png")).Rect.Size(); size != image.Pt(480, 640) {
		t.Errorf("the display with scale 1 gives %v", size)
	}
	s.check(s.Run("swaymsg", "output HEADLESS-2 disable"))
	s.setOutput("HEADLESS-1", "mode 960x720 scale 1.5 transform 270")
	s.expectShot(s.grim(), "screen")
	s.expectShot(crop(s.grim(), image.Rect(31, 17, 332, 220)), "region", "301x203+31+17")
}

// refusingPortal refuses after a while, or never answers.
type refusingPortal struct {
	conn  *dbus.Conn
	after time.Duration
	// closed is set when the request is withdrawn.
	closed atomic.Bool
}

const never time.Duration = -1

func (s swaySession) standInPortal(address string, after time.Duration, asks bool) *refusingPortal {
	s.t.Helper()
	conn, err := dbus.Connect(address)
	s.check(err)
	s.t.Cleanup(func() { _ = conn.Close() })
	p := &refusingPortal{conn: conn, after: after}
	serve := func(path dbus.ObjectPath, iface, method string, do any) {
		s.check(conn.ExportSubtreeMethodTable(map[string]any{method: do}, path, "org.freedesktop."+iface))
	}
	version := func(string, string) (dbus.Variant, *dbus.Error) { return dbus.MakeVariant(uint32(2)), nil }
	serve("/org/freedesktop/portal/desktop", "DBus.Properties", "Get", version)
	serve("/org/freedesktop/portal/desktop", "portal.Screenshot", "Screenshot", p.screenshot)
	serve("/org/freedesktop/portal/desktop/request", "portal.Request", "Close", func() *dbus.Error {
		p.closed.Store(true)
		return nil
	})
	names := []string{"portal.Desktop"}
	if asks {
		names = append(names, "impl.portal.PermissionStore", "impl.portal.desktop.asking")
		serve("/org/freedesktop/impl/portal/PermissionStore", names[1], "Lookup", func(string, string) *dbus.Error {
			return dbus.NewError("org.freedesktop.portal.Error.NotFound", nil)
		})
	}
	for _, name := range names {
		_, err := conn.RequestName("org.freedesktop."+name, dbus.NameFlagDoNotQueue)
		s.check(err)
	}
	return p
}

func (p *refusingPortal) screenshot(sender dbus.Sender, _ string, options vardict) (dbus.ObjectPath, *dbus.Error) {
	token, _ := options["handle_token"].Value().(string)
	senderName := strings.NewReplacer(":", "", ".", "_").Replace(string(sender))
	handle := dbus.ObjectPath("/org/freedesktop/portal/desktop/request/" + senderName + "/" + token)
	if p.after != never {
		time.AfterFunc(p.after, func() {
			_ = p.conn.Emit(handle, "org.freedesktop.portal.Request.Response", uint32(1), map[string]dbus.Variant{})
		})
	}
	return handle, nil
}

func TestWaylandPortalRefusalAndSilence(t *testing.T) {
	t.Parallel()
	begin := func(after time.Duration, asks bool) (*running, *refusingPortal) {
		s, address := throughPortal(t, "mode 320x240")
		portal := s.standInPortal(address, after, asks)
		return s.spawn("screen", "-o", "no.png"), portal
	}
	// The slow ones run side by side.
	slowlyRefused, _ := begin(flow.Timeout+time.Second, true)
	ignored, silent := begin(never, false)
	refused, _ := begin(0, false)

	ignored.fails(1, "no answer", "restart xdg-desktop-portal")
	ignored.s.check(testdesk.Await("the request to be withdrawn", silent.closed.Load))
	for _, r := range []*running{refused, slowlyRefused} {
		if got := r.result(); got.code != 3 {
			t.Errorf("a refusal exits %d: %s", got.code, got.err)
		}
		if _, err := os.Stat(r.s.Path("no.png")); err == nil {
			t.Error("a refusal left a file")
		}
	}
}
