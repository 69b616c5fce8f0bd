package portal

import (
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/adrg/xdg"
	"github.com/godbus/dbus/v5"

	"snapfall/capture"
	xdgportal "snapfall/internal/system/portal"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

const testAppID = "org.example.Test"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fakePortal is a portal and a permission store in which the user has allowed testAppID.
type fakePortal struct {
	conn *dbus.Conn
	// uri and code make up the response.
	uri  string
	code atomic.Uint32
	// registryChecks counts how often the version of the registry was asked for.
	registryChecks atomic.Int32
}

func (p *fakePortal) Get(iface, _ string) (dbus.Variant, *dbus.Error) {
	if iface == xdgportal.Registry {
		p.registryChecks.Add(1)
	}
	return dbus.MakeVariant(uint32(2)), nil
}

func (*fakePortal) Register(string, xdgportal.Values) *dbus.Error { return nil }

func (*fakePortal) Lookup(_, _ string) (map[string][]string, dbus.Variant, *dbus.Error) {
	return map[string][]string{testAppID: {"yes"}}, dbus.MakeVariant(""), nil
}

func (p *fakePortal) Screenshot(string, xdgportal.Values) (dbus.ObjectPath, *dbus.Error) {
	const handle = xdgportal.ObjectPath + "/request/test"
	results := xdgportal.Values{"uri": dbus.MakeVariant(p.uri)}
	_ = p.conn.Emit(handle, "org.freedesktop.portal.Request.Response", p.code.Load(), results)
	return handle, nil
}

// startPortal also installs the desktop entry of testAppID, and writes a picture of one pixel for the response.
func startPortal(t *testing.T) *fakePortal {
	needs.Installed(t, "dbus-daemon")
	desk := &testdesk.Desk{Home: t.TempDir()}
	t.Cleanup(func() { desk.Close() })
	check(t, os.Mkdir(desk.Path("run"), 0o700))
	address, err := desk.StartBus()
	check(t, err)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)

	t.Cleanup(xdg.Reload)
	t.Setenv("XDG_DATA_HOME", desk.Home)
	xdg.Reload()
	check(t, desk.WriteFile(filepath.Join("applications", testAppID+".desktop"), ""))

	file, err := os.Create(desk.Path("shot.png"))
	check(t, err)
	defer file.Close()
	check(t, png.Encode(file, &image.Gray{Pix: []byte{7}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}))

	conn, err := dbus.Connect(address)
	check(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	p := &fakePortal{conn: conn, uri: "file://" + file.Name()}
	for _, iface := range []string{busDaemon + ".Properties", xdgportal.Registry, screenshotInterface} {
		check(t, conn.Export(p, xdgportal.ObjectPath, iface))
	}
	check(t, conn.Export(p, storePath, store))
	for _, name := range []string{xdgportal.BusName, store} {
		_, err := conn.RequestName(name, 0)
		check(t, err)
	}
	return p
}

func TestCheckLooksUpTheIdentityOnce(t *testing.T) {
	portal := startPortal(t)
	check(t, Client{AppID: testAppID, NeverAsks: true}.Check(t.Context()))
	if count := portal.registryChecks.Load(); count != 1 {
		t.Errorf("the registry was asked %d times", count)
	}
}

func TestTakeReportsWhatThePortalAnswers(t *testing.T) {
	portal := startPortal(t)
	client := Client{AppID: testAppID}
	picture, err := client.Take(t.Context())
	check(t, err)
	if picture.Pix[0] != 7 {
		t.Errorf("got the pixel %v", picture.Pix)
	}
	for code, want := range map[uint32]error{xdgportal.Cancelled: capture.ErrRefused, 2: errFailed} {
		portal.code.Store(code)
		if _, err := client.Take(t.Context()); !errors.Is(err, want) {
			t.Errorf("code %d gives %v", code, err)
		}
	}
}
