package filedialog

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
	"snapfall/internal/system/portal"
)

const (
	fileChooser = "org.freedesktop.portal.FileChooser"

	// openTimeout allows for a portal that has yet to be started.
	openTimeout = 4 * time.Second
	// foldersSinceVersion is the version from which the portal can ask for a folder.
	foldersSinceVersion = 3
)

// Ask shows the FileChooser portal's dialog, and waits for the user.
func Ask(ctx context.Context, q Request) (string, error) {
	path, err := ask(ctx, q)
	if ctx.Err() != nil {
		return "", ErrCancelled
	}
	return path, err
}

func ask(ctx context.Context, q Request) (string, error) {
	openCtx, cancel := context.WithTimeout(ctx, openTimeout)
	defer cancel()
	conn, err := bus.Session(openCtx)
	if err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	version, err := portal.Version(openCtx, conn, fileChooser)
	if err != nil || q.wantsFolder() && version < foldersSinceVersion {
		return "", errors.Join(ErrUnavailable, err)
	}

	client := portal.NewClient(conn)
	defer client.Close()
	const parentWindow = ""
	method, options := q.portalCall()
	request, err := client.Send(openCtx, method, options, parentWindow, q.Title)
	if err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	shown := time.Now()
	response, err := request.Wait(ctx)
	if errors.Is(err, portal.ErrGone) {
		return "", ErrUnavailable
	}
	if err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	return chosenPath(response, time.Since(shown))
}

func (q Request) portalCall() (method string, options portal.Values) {
	options = portal.Values{"current_folder": dbus.MakeVariant([]byte(q.Folder + "\x00"))}
	if q.wantsFolder() {
		options["directory"] = dbus.MakeVariant(true)
		return fileChooser + ".OpenFile", options
	}
	// The bus drops a connection that sends anything but UTF-8, and a file name may hold any bytes.
	options["current_name"] = dbus.MakeVariant(strings.ToValidUTF8(q.Name, "_"))
	return fileChooser + ".SaveFile", options
}

func chosenPath(response portal.Response, elapsed time.Duration) (string, error) {
	// The codes above Cancelled stand both for a dialog that was closed and for one that could not open.
	// Only the time tells them apart.
	const fastestUser = 500 * time.Millisecond
	if response.Code > portal.Cancelled && elapsed < fastestUser {
		return "", ErrUnavailable
	}
	if response.Code != portal.Success {
		return "", ErrCancelled
	}
	uris, _ := response.Results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", errors.New("the place that was chosen has no path; choose a folder on this computer")
	}
	path, isLocal := portal.LocalPath(uris[0])
	if !isLocal {
		return "", fmt.Errorf("cannot use %s; choose a folder on this computer", uris[0])
	}
	return filepath.Clean(path), nil
}
