package x11

import (
	"image"
	"testing"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
)

func (d desk) dial() *xconn.Conn {
	d.t.Helper()
	conn, err := xconn.Dial(nil)
	d.must(err)
	d.t.Cleanup(conn.Close)
	return conn
}

func TestAWindowThatClosesWhileItIsListedDoesNotLoseItsClass(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	conn := d.dial()
	vault := d.open(testdesk.WindowSpec{Class: "Vault", Popup: true, Content: reds(image.Rect(10, 10, 90, 90))})
	top, _ := readTopLevel(conn, vault.ID)
	vault.Close()
	d.must(testdesk.Await("the window to close", func() bool { return !exists(conn, vault.ID) }))
	w, listed := describeWindow(conn, top, vault.ID)
	if listed {
		t.Errorf("it is listed with the class %q", w.Class)
	}
}

func TestOnlyOurOverlaysAndWindowsOffTheScreenAreLeftOutOnPurpose(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	source := &screenSource{conn: d.dial(), displays: capture.Displays{{Bounds: d.Bounds()}}}
	place := image.Rect(10, 10, 90, 90)
	for _, test := range []struct {
		class string
		place image.Rectangle
		want  bool
	}{
		{xconn.OwnClass, place, true},
		{"Helper", place.Add(image.Pt(2000, 0)), true},
		{"Frame", place, false},
	} {
		w := d.open(testdesk.WindowSpec{Class: test.class, Popup: true, Content: reds(test.place)})
		if got := source.isNeverListed(w.ID); got != test.want {
			t.Errorf("%s is left out on purpose: %t, want %t", test.class, got, test.want)
		}
	}
}
