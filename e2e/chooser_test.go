package e2e

import (
	"os"
	"testing"

	"github.com/godbus/dbus/v5"
)

const folderTitle = "Choose a folder"

func TestOwnChooserPicksTheFolder(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.check(os.MkdirAll(s.Path("Pictures/Trips/Rome"), 0o700))
	d := openSettings(s)
	d.clickPage(1)
	browse := func() {
		d.awaitFocusOn(settingsTitle)
		d.click(744, 88)
		d.awaitFocusOn(folderTitle)
	}

	browse()
	d.xdo("key Escape")
	browse()
	d.awaitStill()
	if d.file() != "" {
		t.Errorf("cancelling wrote %s", d.file())
	}
	d.click(120, 82)
	d.click(550, 430)
	d.awaitFile(`folder = "~/Pictures/Trips"`)

	browse()
	d.xdo("key ctrl+shift+n")
	d.enter("Oslo\n")
	d.awaitStill()
	d.xdo("key ctrl+Return")
	d.awaitFile(`folder = "~/Pictures/Trips/Oslo"`)

	browse()
	d.enter(d.Path("Pictures") + "\n")
	d.awaitFile(`folder = "~/Pictures"`)

	// An open question must not hold up quitting.
	browse()
	d.snap("quit")
}

// folderPortal answers every question for a folder at once.
type folderPortal struct{ conn *dbus.Conn }

func (folderPortal) Get(_, _ string) (dbus.Variant, *dbus.Error) {
	return dbus.MakeVariant(uint32(4)), nil
}

func (p folderPortal) OpenFile(_, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	const handle = "/org/freedesktop/portal/desktop/request/1"
	if folder, _ := options["directory"].Value().(bool); !folder {
		return "", &dbus.ErrMsgInvalidArg
	}
	results := vardict{"uris": dbus.MakeVariant([]string{"file:///My%20shots"})}
	_ = p.conn.Emit(handle, "org.freedesktop.portal.Request.Response", uint32(0), results)
	return handle, nil
}

func TestPortalPicksTheFolder(t *testing.T) {
	s := desktop(t)
	h := s.startServices()
	for _, name := range []string{"org.freedesktop.portal.FileChooser", "org.freedesktop.DBus.Properties"} {
		s.check(h.conn.Export(folderPortal{h.conn}, "/org/freedesktop/portal/desktop", name))
	}
	_, err := h.conn.RequestName("org.freedesktop.portal.Desktop", 0)
	s.check(err)
	d := openSettings(s)
	d.xdo("key Down Tab Tab Return")
	d.awaitFile(`folder = "/My shots"`)
}
