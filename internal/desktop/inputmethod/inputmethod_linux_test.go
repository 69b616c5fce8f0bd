package inputmethod

import (
	"image"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"
)

func TestKeysThatXlibComposesAreNotOffered(t *testing.T) {
	const (
		deadAcute = 0xfe51
		enter     = 0xff0d
	)
	for _, c := range []struct {
		key         Key
		plain, want xproto.Keysym
	}{
		{Key{Char: 'n'}, 0, 'n'},
		{Key{Char: 'ж'}, 0, 0x1000436},
		{Key{Ctrl: true, Shift: true}, 'u', 'U'},
		{Key{}, enter, enter},
		{Key{}, deadAcute, 0},
		{Key{}, symCompose, 0},
		{Key{}, 'a', 0},
	} {
		if got := keysym(c.key, c.plain); got != c.want {
			t.Errorf("%+v on %#x is offered as %#x, want %#x", c.key, c.plain, got, c.want)
		}
	}
}

func TestKeysThatAnInputMethodSendsAreApplied(t *testing.T) {
	box := &inbox{protocol: ibus{}, updated: func() {}}
	forward := func(symbol, state uint32) {
		body := []any{symbol, uint32(0), state}
		box.DeliverSignal("", "", &dbus.Signal{Name: ibusContext + "ForwardKeyEvent", Body: body})
	}
	box.setOfferedKey(' ')
	forward(symBackspace, 0)
	forward(symBackspace, ibusRelease)
	forward(0x1001ec7, 0)
	forward(' ', 0)
	box.DeliverSignal("", "", &dbus.Signal{Name: ibusContext + "CommitText", Body: []any{"not an IBus text"}})
	if !box.setOfferedKey(0) {
		t.Error("the key that was handed back counts as used")
	}
	if got := box.take(); !reflect.DeepEqual(got, []Update{{Action: Backspace}, {Action: Commit, Text: "ệ"}}) {
		t.Errorf("got %v", got)
	}
}

func TestIBusIsLookedForOnlyAtThisDisplaysLocalSockets(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "ibus", "bus")
	t.Setenv("XDG_CONFIG_HOME", filepath.Join(folder, "..", ".."))
	t.Setenv("IBUS_ADDRESS", "")
	t.Setenv("DISPLAY", ":1.0")
	t.Setenv("WAYLAND_DISPLAY", "wayland-0")
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	for name, address := range map[string]string{
		"id-unix-1":         "tcp:port=1;unix:path=/x",
		"id-unix-11":        "unix:path=/other",
		"id-unix-wayland-0": "unix:path=/w",
	} {
		content := "# IBUS_ADDRESS=no\nIBUS_ADDRESS=" + address + "\n"
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got := ibusAddresses(); !slices.Equal(got, []string{"unix:path=/w", "unix:path=/x"}) {
		t.Errorf("got %v", got)
	}
}

func TestWithoutAnInputMethodNoKeyIsUsed(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("IBUS_ADDRESS", "")
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	field := NewField(Options{})
	defer field.Close()
	field.SetCaret(image.Rect(0, 0, 1, 10))
	if field.Filter(Key{Char: 'a', Down: true}) || len(field.Updates()) > 0 {
		t.Error("a key was taken")
	}
}
