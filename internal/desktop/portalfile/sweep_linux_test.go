package portalfile

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/portal"
)

const portalName = ":1.7"

// respond writes the signal by which a sender names a file.
func respond(t *testing.T, stream *bytes.Buffer, sender, path string) {
	t.Helper()
	body := []any{uint32(portal.Success), portal.Values{"uri": dbus.MakeVariant("file://" + path)}}
	message := dbus.Message{Type: dbus.TypeSignal, Body: body, Headers: map[dbus.HeaderField]dbus.Variant{
		dbus.FieldPath:      dbus.MakeVariant(portal.ObjectPath + "/request/x"),
		dbus.FieldInterface: dbus.MakeVariant("org.freedesktop.portal.Request"),
		dbus.FieldMember:    dbus.MakeVariant("Response"),
		dbus.FieldSender:    dbus.MakeVariant(sender),
		dbus.FieldSignature: dbus.MakeVariant(dbus.SignatureOf(body...)),
	}}
	if err := message.EncodeTo(stream, binary.LittleEndian); err != nil {
		t.Fatal(err)
	}
}

func newFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Screenshot.png")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func TestOnlyTheFileThatThePortalNamesIsRemoved(t *testing.T) {
	users := newFile(t)
	portals := newFile(t)
	var stream bytes.Buffer
	respond(t, &stream, ":1.99", users)
	respond(t, &stream, portalName, portals)
	err := sweep(&stream, portalName)
	if err != nil || !exists(users) || exists(portals) {
		t.Errorf("got %v; the user's file exists: %t, the portal's: %t", err, exists(users), exists(portals))
	}
}

func TestAFolderStays(t *testing.T) {
	folder := t.TempDir()
	var stream bytes.Buffer
	respond(t, &stream, portalName, folder)
	if err := sweep(&stream, portalName); err != nil || !exists(folder) {
		t.Errorf("got %v; the folder exists: %t", err, exists(folder))
	}
}

func TestAStreamThatEndsInAMessageIsAnError(t *testing.T) {
	path := newFile(t)
	var stream bytes.Buffer
	respond(t, &stream, portalName, path)
	stream.Truncate(stream.Len() - 1)
	if err := sweep(&stream, portalName); err == nil || !exists(path) {
		t.Errorf("got %v; the file exists: %t", err, exists(path))
	}
}
