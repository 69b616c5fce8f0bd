package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/testdesk"

	"github.com/fsnotify/fsnotify"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

// rig is a desktop with a resident Snapfall, whose folder is watched.
type rig struct {
	*testdesk.Desk
	binary    string
	folder    *fsnotify.Watcher
	wallpaper *image.RGBA
}

func benchCapture(binary string, samples []sample, runs int) error {
	desk, err := testdesk.Start(testdesk.Options{Size: desktopSize})
	if err != nil {
		return err
	}
	defer desk.Close()
	r := &rig{Desk: desk, binary: binary}
	if r.folder, err = fsnotify.NewWatcher(); err != nil {
		return err
	}
	defer r.folder.Close()
	shots := desk.Path("Pictures", "Screenshots")
	// A short preview only shortens the wait between runs.
	if err := errors.Join(desk.StartOpenbox(false), desk.StartAudio(), desk.SkipWelcome(), xtest.Init(desk.Conn), os.MkdirAll(shots, 0o700), r.folder.Add(shots),
		desk.WriteFile(".config/snapfall/config.toml", "preview_seconds = 1")); err != nil {
		return err
	}

	fmt.Println("| Desktop | scrot | `screen -o` | Faster | Key to file | Faster |\n| --- | --: | --: | --: | --: | --: |")
	var alone, keyed []float64
	for _, s := range samples {
		ms, err := r.measure(s, runs)
		if err != nil {
			return err
		}
		alone, keyed = append(alone, ms[0]/ms[1]), append(keyed, ms[0]/ms[2])
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.1fx | %.0f ms | %.1fx |\n", s.name, ms[0], ms[1], ms[0]/ms[1], ms[2], ms[0]/ms[2])
	}
	fmt.Printf("| **Geometric mean** | | | **%.1fx** | | **%.1fx** |\n\n", geometricMean(alone), geometricMean(keyed))
	return nil
}

// measure returns the times of scrot, of a lone Snapfall and of a key press.
func (r *rig) measure(s sample, runs int) ([]float64, error) {
	r.wallpaper = testdesk.Tile(s.picture, r.Size)
	if err := r.SetWallpaper(r.wallpaper); err != nil {
		return nil, err
	}
	commands, err := medians(runs,
		timed(func() error { return r.Run("scrot", "--overwrite", "scrot.png") }),
		timed(func() error { return r.Run(r.binary, "screen", "-o", "alone.png") }))
	if err != nil {
		return nil, err
	}
	resident, err := r.Launch(r.Command(r.binary))
	if err != nil {
		return nil, err
	}
	defer resident.Stop()
	if err := testdesk.Await("the resident process", func() bool { return r.Run(r.binary, "status") == nil }); err != nil {
		return nil, err
	}
	key, err := medians(runs, r.pressPrint)
	return append(commands, key...), errors.Join(err, r.verify(r.Path("alone.png")))
}

// pressPrint times from the key going down until the file is there under its final name.
func (r *rig) pressPrint() (time.Duration, error) {
	const keyPrint, previewGone = 107, 2 * time.Second
	time.Sleep(previewGone)
	began := time.Now()
	xtest.FakeInput(r.Conn, xproto.KeyPress, keyPrint, 0, r.Root, 0, 0, 0)
	xtest.FakeInput(r.Conn, xproto.KeyRelease, keyPrint, 0, r.Root, 0, 0, 0)
	for limit := time.After(testdesk.Patience); ; {
		select {
		case event := <-r.folder.Events:
			if took := time.Since(began); event.Has(fsnotify.Create) && !strings.HasPrefix(filepath.Base(event.Name), ".") {
				return took, r.verify(event.Name)
			}
		case <-limit:
			return 0, errors.New("the key press gave no file")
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
