package inputmethod

import (
	"context"
	"image"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
)

const (
	fcitxName    = "org.freedesktop.portal.Fcitx"
	fcitxContext = "org.fcitx.Fcitx.InputContext1."
)

// fcitx speaks to Fcitx, on the session bus.
type fcitx struct{}

func (fcitx) methodName(name string) string { return fcitxContext + name }

func (f fcitx) open(ctx context.Context, signals dbus.SignalHandler, opts Options) (dbus.BusObject, error) {
	shared, err := bus.Session(ctx)
	if err != nil {
		return nil, err
	}
	// Calls go to the name's current owner, so they neither start a Fcitx that the user has quit nor reach one that
	// has restarted.
	owner, err := bus.Owner(ctx, shared, fcitxName)
	if err != nil {
		return nil, err
	}
	conn, err := dbus.ConnectSessionBus(dbus.WithContext(ctx), dbus.WithSignalHandler(signals))
	if err != nil {
		return nil, err
	}
	type property struct{ Name, Value string }
	var path dbus.ObjectPath
	var id []byte
	// For an X display, Fcitx shows the candidates itself, whatever the capabilities say.
	display := "x11:"
	if opts.ListsCandidates && os.Getenv("WAYLAND_DISPLAY") != "" {
		display = "wayland:"
	}
	properties := []property{{"program", "snapfall"}, {"display", display}}
	service := conn.Object(owner, "/org/freedesktop/portal/inputmethod")
	err = service.Call("org.fcitx.Fcitx.InputMethod1.CreateInputContext", 0, properties).Store(&path, &id)
	if err != nil {
		return nil, err
	}
	const (
		showsComposition           = 1 << 1
		takesFormatted             = 1 << 4
		keepsCompositionOnFocusOut = 1 << 5
		listsCandidates            = 1 << 39
	)
	var capabilities uint64
	if opts.Inline {
		capabilities = showsComposition | takesFormatted | keepsCompositionOnFocusOut
	}
	if opts.ListsCandidates {
		capabilities |= listsCandidates
	}
	object := conn.Object(owner, path)
	return object, object.Call(f.methodName("SetCapability"), 0, capabilities).Err
}

func (f fcitx) processKey(object dbus.BusObject, key xKey) *dbus.Call {
	const noTime = uint32(0)
	return object.Call(f.methodName("ProcessKeyEvent"), 0, key.symbol, key.code, key.state, !key.down, noTime)
}

func (f fcitx) setCaret(object dbus.BusObject, caret image.Rectangle) *dbus.Call {
	return callWithRectangle(object, f.methodName("SetCursorRect"), caret)
}

func (fcitx) handleSignal(signal *dbus.Signal, to *inbox) {
	switch strings.TrimPrefix(signal.Name, fcitxContext) {
	case "CommitString":
		var text string
		if dbus.Store(signal.Body, &text) == nil {
			to.commit(text)
		}
	case "UpdateFormattedPreedit":
		var parts []struct {
			Text   string
			Format int32
		}
		var caretBytes int32
		if dbus.Store(signal.Body, &parts, &caretBytes) != nil {
			return
		}
		var joined strings.Builder
		for _, part := range parts {
			joined.WriteString(part.Text)
		}
		text := joined.String()
		before := text
		if caretBytes >= 0 && int(caretBytes) < len(text) {
			before = text[:caretBytes]
		}
		to.compose(text, utf8.RuneCountInString(before), true)
	case "UpdateClientSideUI":
		offerFromFcitx(signal, to)
	case "ForwardKey":
		var symbol, state uint32
		var released bool
		if dbus.Store(signal.Body, &symbol, &state, &released) == nil {
			to.forward(symbol, !released)
		}
	}
}

func offerFromFcitx(signal *dbus.Signal, to *inbox) {
	// The signal's other values are texts around the list, and its layout.
	const listIndex, chosenIndex = 4, 5
	var list []struct{ Label, Text string }
	var chosen int32
	if len(signal.Body) <= chosenIndex || dbus.Store(signal.Body[listIndex:chosenIndex+1], &list, &chosen) != nil {
		return
	}
	var candidates []string
	for _, entry := range list {
		candidates = append(candidates, strings.TrimSpace(strings.Trim(entry.Label, ".: ")+" "+entry.Text))
	}
	to.offer(candidates, int(chosen), true)
}
