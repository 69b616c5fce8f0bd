package filedialog

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/system/bus"

	"github.com/godbus/dbus/v5"
)

const (
	portal      = "org.freedesktop.portal.Desktop"
	portalPath  = "/org/freedesktop/portal/desktop"
	fileChooser = "org.freedesktop.portal.FileChooser"
	request     = "org.freedesktop.portal.Request"
	daemon      = "org.freedesktop.DBus"

	// patience allows for a portal that has yet to be started.
	patience = 4 * time.Second
	// foldersSince is the version from which the portal can ask for a folder.
	foldersSince = 3
)

// Ask shows the FileChooser portal's dialog, and waits for the user.
func Ask(ctx context.Context, q Question) (string, error) {
	path, err := ask(ctx, q)
	if ctx.Err() != nil {
		return "", ErrCancelled
	}
	return path, err
}

func ask(ctx context.Context, q Question) (string, error) {
	opening, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	conn, err := bus.Session(opening)
	if err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	var version uint32
	err = conn.Object(portal, portalPath).CallWithContext(opening, daemon+".Properties.Get", 0, fileChooser, "version").Store(&version)
	if err != nil || q.Name == "" && version < foldersSince {
		return "", errors.Join(ErrUnavailable, err)
	}

	// The answer may overtake the reply that tells which request it is for.
	signals := make(chan *dbus.Signal, 16)
	conn.Signal(signals)
	defer conn.RemoveSignal(signals)
	for _, rule := range []string{
		"type='signal',sender='" + portal + "',interface='" + request + "',member='Response'",
		"type='signal',sender='" + daemon + "',member='NameOwnerChanged',arg0='" + portal + "'",
	} {
		conn.BusObject().Go(daemon+".AddMatch", dbus.FlagNoReplyExpected, nil, rule)
		defer conn.BusObject().Go(daemon+".RemoveMatch", dbus.FlagNoReplyExpected, nil, rule)
	}

	token := "snapfall" + rand.Text()
	handle := dbus.ObjectPath(portalPath + "/request/" + strings.NewReplacer(":", "", ".", "_").Replace(conn.Names()[0]) + "/" + token)
	method, options := q.call(token)
	err = conn.Object(portal, portalPath).CallWithContext(opening, method, 0, "", q.Title, options).Store(&handle)
	if err == nil {
		if path, err := await(ctx, signals, handle); ctx.Err() == nil {
			return path, err
		}
	}
	conn.Object(portal, handle).Go(request+".Close", dbus.FlagNoReplyExpected|dbus.FlagNoAutoStart, nil)
	return "", errors.Join(ErrUnavailable, err)
}

func (q Question) call(token string) (method string, options map[string]dbus.Variant) {
	options = map[string]dbus.Variant{
		"handle_token":   dbus.MakeVariant(token),
		"current_folder": dbus.MakeVariant([]byte(q.Folder + "\x00")),
	}
	if q.Name == "" {
		options["directory"] = dbus.MakeVariant(true)
		return fileChooser + ".OpenFile", options
	}
	// The bus drops a connection that sends anything but UTF-8, and a name need not be.
	options["current_name"] = dbus.MakeVariant(strings.ToValidUTF8(q.Name, "_"))
	return fileChooser + ".SaveFile", options
}

func await(ctx context.Context, signals <-chan *dbus.Signal, handle dbus.ObjectPath) (string, error) {
	for shown := time.Now(); ; {
		select {
		case <-ctx.Done():
			return "", ErrCancelled
		case signal, connected := <-signals:
			if !connected || isPortalGone(signal) {
				return "", ErrUnavailable
			} else if signal.Path == handle && signal.Name == request+".Response" {
				return answer(signal, time.Since(shown))
			}
		}
	}
}

func isPortalGone(signal *dbus.Signal) bool {
	var name, before, now string
	return signal.Name == daemon+".NameOwnerChanged" && dbus.Store(signal.Body, &name, &before, &now) == nil && name == portal && now == ""
}

func answer(signal *dbus.Signal, after time.Duration) (string, error) {
	const (
		chosen, cancelled = 0, 1
		// The third code stands both for a dialog that was closed and for one that could not open. No user is this quick.
		tooSoon = 500 * time.Millisecond
	)
	var code uint32
	var results map[string]dbus.Variant
	switch err := dbus.Store(signal.Body, &code, &results); {
	case err != nil, code > cancelled && after < tooSoon:
		return "", errors.Join(ErrUnavailable, err)
	case code != chosen:
		return "", ErrCancelled
	}
	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", errors.New("the place that was chosen has no path; choose a folder on this computer")
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" || uri.Host != "" && uri.Host != "localhost" || !filepath.IsAbs(uri.Path) {
		return "", fmt.Errorf("cannot use %s; choose a folder on this computer", uris[0])
	}
	return filepath.Clean(uri.Path), nil
}
