package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"

	"snapfall/internal/testdesk"
)

const (
	keyPrint  = 107
	keyShift  = 50
	keyEscape = 9
)

// rig is a desktop on which Snapfall's folder is watched.
type rig struct {
	*testdesk.Desk
	binary    string
	folder    *fsnotify.Watcher
	wallpaper *image.RGBA
}

// withRig runs do on a desktop with a window manager, a bus and a sound server.
func withRig(binary string, size image.Point, do func(*rig) error) error {
	desk, err := testdesk.Start(testdesk.Options{Size: size})
	if err != nil {
		return err
	}
	defer desk.Close()
	r := &rig{Desk: desk, binary: binary}
	r.folder, err = fsnotify.NewWatcher()
	if err != nil {
		return err
	}
	defer r.folder.Close()
	shots := desk.Path("Pictures", "Screenshots")
	_, err = desk.StartBus()
	const flameshotSettings = "[General]\ncheckForUpdates=false\nshowDesktopNotification=false\n" +
		"showStartupLaunchMessage=false\n"
	err = errors.Join(
		err,
		desk.StartOpenbox(false),
		desk.StartAudio(),
		desk.SkipWelcome(),
		xtest.Init(desk.Conn),
		os.MkdirAll(shots, 0o700),
		r.folder.Add(shots),
		// A short preview only shortens the wait between runs.
		desk.WriteFile(".config/snapfall/config.toml", "preview_seconds = 1"),
		desk.WriteFile(".config/flameshot/flameshot.ini", flameshotSettings),
	)
	if err != nil {
		return err
	}
	return do(r)
}

func (r *rig) setWallpaper(picture *image.RGBA) error {
	r.wallpaper = testdesk.Tile(picture, r.Size)
	return r.SetWallpaper(r.wallpaper)
}

// awaitLog returns the matches in Snapfall's log, once there is one.
func (r *rig) awaitLog(pattern *regexp.Regexp) (matches [][]string, err error) {
	err = testdesk.Await(pattern.String()+" in the log", func() bool {
		text, _ := os.ReadFile(r.logPath())
		matches = pattern.FindAllStringSubmatch(string(text), -1)
		return len(matches) > 0
	})
	return matches, err
}

func (r *rig) logPath() string { return r.Path(".local/state/snapfall/snapfall.log") }

var windowsReady = regexp.MustCompile("windows ready")

// startDaemon starts the background process with an empty log, and waits until it has started up.
func (r *rig) startDaemon() (*testdesk.Process, error) {
	_ = os.Remove(r.logPath())
	daemon, err := r.Launch(r.Command(r.binary))
	if err == nil {
		_, err = r.awaitLog(windowsReady)
	}
	return daemon, err
}

// press holds the keys down in turn, and lets them go.
func (r *rig) press(keys ...byte) {
	for _, kind := range []byte{xproto.KeyPress, xproto.KeyRelease} {
		for _, key := range keys {
			xtest.FakeInput(r.Conn, kind, key, 0, r.Root, 0, 0, 0)
		}
	}
}

// pressPrint presses Print, and returns when the file is there under its final name.
func (r *rig) pressPrint() (path string, err error) {
	r.press(keyPrint)
	return r.awaitFile()
}

// awaitFile returns the next screenshot that is saved.
func (r *rig) awaitFile() (path string, err error) {
	for limit := time.After(testdesk.Timeout); ; {
		select {
		case event := <-r.folder.Events:
			if event.Has(fsnotify.Create) && !strings.HasPrefix(filepath.Base(event.Name), ".") {
				return event.Name, nil
			}
		case <-limit:
			return "", errors.New("the key press gave no file")
		}
	}
}

// verify keeps a fast but wrong picture from counting.
func (r *rig) verify(path string) error {
	got, err := testdesk.Load(path)
	if err == nil && !bytes.Equal(got.Pix, r.wallpaper.Pix) {
		err = fmt.Errorf("%s differs from the screen", path)
	}
	return err
}
