package inputmethod

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/godbus/dbus/v5"
)

const (
	ibusName    = "org.freedesktop.IBus"
	ibusContext = "org.freedesktop.IBus.InputContext."
	// ibusRelease is set in the state of a key that is released.
	ibusRelease = 1 << 30
)

// ibus speaks to ibus-daemon, which has a bus of its own.
type ibus struct{}

func (ibus) methodName(name string) string { return ibusContext + name }

func (i ibus) open(ctx context.Context, signals dbus.SignalHandler, opts Options) (dbus.BusObject, error) {
	conn, err := dialIBus(ctx, signals)
	if err != nil {
		return nil, err
	}
	var path dbus.ObjectPath
	service := conn.Object(ibusName, "/org/freedesktop/IBus")
	err = service.Call(ibusName+".CreateInputContext", 0, "snapfall").Store(&path)
	if err != nil {
		return nil, err
	}
	const (
		showsComposition = 1
		showsTextAbove   = 2
		listsCandidates  = 4
		reportsFocus     = 8
	)
	capabilities := uint32(reportsFocus)
	if opts.ListsCandidates {
		// The text above the list would open a window of IBus all the same.
		capabilities |= listsCandidates | showsTextAbove
	}
	if opts.Inline {
		capabilities |= showsComposition
	}
	object := conn.Object(ibusName, path)
	return object, object.Call(i.methodName("SetCapabilities"), 0, capabilities).Err
}

func dialIBus(ctx context.Context, signals dbus.SignalHandler) (*dbus.Conn, error) {
	for _, address := range ibusAddresses() {
		conn, err := dbus.Connect(address, dbus.WithContext(ctx), dbus.WithSignalHandler(signals))
		if err == nil {
			return conn, nil
		}
	}
	return nil, errors.New("IBus does not run")
}

// ibusAddresses returns the local sockets at which the daemon may be. It writes its address into a file named after
// the machine and the display, and the file outlives it.
func ibusAddresses() (addresses []string) {
	candidates := []string{os.Getenv("IBUS_ADDRESS")}
	_, display, _ := strings.Cut(os.Getenv("DISPLAY"), ":")
	number, _, _ := strings.Cut(display, ".")
	config := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(os.Getenv("HOME"), ".config"))
	folder := filepath.Join(config, "ibus", "bus")
	entries, _ := os.ReadDir(folder) // no folder, no IBus
	for _, name := range []string{os.Getenv("WAYLAND_DISPLAY"), number} {
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), "-unix-"+name) {
				candidates = append(candidates, addressIn(filepath.Join(folder, entry.Name())))
			}
		}
	}
	for _, candidate := range candidates {
		for address := range strings.SplitSeq(candidate, ";") {
			if strings.HasPrefix(address, "unix:") {
				addresses = append(addresses, address)
			}
		}
	}
	return addresses
}

func addressIn(path string) string {
	data, _ := os.ReadFile(path) // a file that cannot be read holds no address
	for line := range bytes.Lines(data) {
		if address, ok := strings.CutPrefix(string(line), "IBUS_ADDRESS="); ok {
			return strings.TrimSpace(address)
		}
	}
	return ""
}

func (i ibus) processKey(object dbus.BusObject, key xKey) *dbus.Call {
	// IBus counts keys as the kernel does.
	const firstXKeycode = 8
	if !key.down {
		key.state |= ibusRelease
	}
	code := max(key.code, firstXKeycode) - firstXKeycode
	return object.Call(i.methodName("ProcessKeyEvent"), 0, key.symbol, code, key.state)
}

func (i ibus) setCaret(object dbus.BusObject, caret image.Rectangle) *dbus.Call {
	return callWithRectangle(object, i.methodName("SetCursorLocation"), caret)
}

func callWithRectangle(object dbus.BusObject, method string, r image.Rectangle) *dbus.Call {
	return object.Call(method, 0, int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy()))
}

// ibusText is how IBus sends a text.
type ibusText struct {
	Type        string
	Attachments map[string]dbus.Variant
	Text        string
	Attributes  dbus.Variant
}

// ibusTable is how IBus sends all the candidates.
type ibusTable struct {
	Type               string
	Attachments        map[string]dbus.Variant
	PageSize, Cursor   uint32
	ShowsCursor, Wraps bool
	Orientation        int32
	Candidates, Labels []dbus.Variant
}

// page returns the candidates of the page that the cursor is on, and the cursor's place among them.
func (t ibusTable) page() (candidates []string, chosen int) {
	size := max(1, int(t.PageSize))
	first := int(t.Cursor) / size * size
	for i := 0; i < size && first+i < len(t.Candidates); i++ {
		label := ibusText{Text: strconv.Itoa((i + 1) % 10)}
		if i < len(t.Labels) {
			_ = t.Labels[i].Store(&label) // or else the digit serves
		}
		var text ibusText
		if t.Candidates[first+i].Store(&text) == nil {
			candidates = append(candidates, strings.Trim(label.Text, ".: ")+" "+text.Text)
		}
	}
	return candidates, int(t.Cursor) - first
}

func (ibus) handleSignal(signal *dbus.Signal, to *inbox) {
	var text ibusText
	switch strings.TrimPrefix(signal.Name, ibusContext) {
	case "CommitText":
		if dbus.Store(signal.Body, &text) == nil {
			to.commit(text.Text)
		}
	case "UpdatePreeditText":
		var caret uint32
		var visible bool
		if dbus.Store(signal.Body, &text, &caret, &visible) == nil {
			to.compose(text.Text, int(caret), visible)
		}
	case "ShowPreeditText":
		to.showComposition(true)
	case "HidePreeditText":
		to.showComposition(false)
	case "UpdateLookupTable":
		var table ibusTable
		var visible bool
		if dbus.Store(signal.Body, &table, &visible) == nil {
			candidates, chosen := table.page()
			to.offer(candidates, chosen, visible)
		}
	case "ShowLookupTable":
		to.showCandidates(true)
	case "HideLookupTable":
		to.showCandidates(false)
	case "ForwardKeyEvent":
		var symbol, code, state uint32
		if dbus.Store(signal.Body, &symbol, &code, &state) == nil {
			to.forward(symbol, state&ibusRelease == 0)
		}
	}
}
