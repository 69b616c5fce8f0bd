package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/testdesk"
)

// benchIdle looks at Snapfall at rest after each kind of use, and at Flameshot after a screenshot.
func benchIdle(binary string, picture *image.RGBA) error {
	return withRig(binary, desktopSize, func(r *rig) error {
		err := r.setWallpaper(picture)
		daemon, daemonErr := r.startDaemon()
		if err := errors.Join(err, daemonErr); err != nil {
			return err
		}
		fmt.Println("| At rest after | Of a core | Anonymous memory | Shared memory | Resident | Audio streams |")
		fmt.Println("| --- | --: | --: | --: | --: | --: |")
		defer fmt.Println()
		for _, use := range []struct {
			name string
			run  func() error
		}{
			{"Starting", func() error { return nil }},
			{"One screenshot", func() error { return r.takeScreenshots(1) }},
			{"500 screenshots", func() error { return r.takeScreenshots(499) }},
			{"Drawing in the editor, and closing it", r.useEditor},
		} {
			if err := errors.Join(use.run(), r.printRest(use.name, daemon)); err != nil {
				return err
			}
		}
		flameshot, err := r.Launch(r.Command("flameshot"))
		if err != nil {
			return err
		}
		time.Sleep(previewGone)
		err = r.Run("flameshot", "full", "--path", r.Path("peer.png"))
		return errors.Join(err, r.printRest("Flameshot, after one screenshot", flameshot))
	})
}

func (r *rig) takeScreenshots(count int) error {
	for taken := range count {
		path, err := r.pressPrint()
		if err := errors.Join(err, os.Remove(path)); err != nil {
			return err
		}
		// Every fiftieth is left to land, and to show its action bar.
		time.Sleep(50 * time.Millisecond)
		if taken%50 == 0 {
			time.Sleep(previewGone)
		}
	}
	return nil
}

// useEditor opens a screenshot, drags out a mark, saves, and closes the window.
func (r *rig) useEditor() error {
	path, err := r.pressPrint()
	if err != nil {
		return err
	}
	isOpen := func() bool {
		return r.Run("xdotool", "search", "--onlyvisible", "--name", filepath.Base(path)) == nil
	}
	if err := errors.Join(r.Run(r.binary, "edit", path), testdesk.Await("the editor", isOpen)); err != nil {
		return err
	}
	const steps = "sleep 2 mousemove 1000 600 mousedown 1 sleep 0.2 mousemove 1200 700 sleep 0.2 mousemove 1400 800 " +
		"sleep 0.2 mouseup 1 sleep 0.5 key ctrl+s sleep 2 key ctrl+w"
	err = r.Run("xdotool", strings.Fields(steps)...)
	return errors.Join(err, testdesk.Await("the editor to close", func() bool { return !isOpen() }))
}

// printRest leaves a program alone, and then prints its processor time, and its memory with that of its children.
func (r *rig) printRest(name string, program *testdesk.Process) error {
	const (
		settle = 20 * time.Second
		watch  = 20 * time.Second
	)
	time.Sleep(settle)
	before := processorTime(program)
	time.Sleep(watch)
	share := 100 * (processorTime(program) - before).Seconds() / watch.Seconds()
	memory, err := program.FamilyMemory()
	streams, streamsErr := r.Command("pactl", "list", "short", "sink-inputs").Output()
	if err := errors.Join(err, streamsErr); err != nil {
		return err
	}
	megabytes := func(bytes int) float64 { return float64(bytes) / 1e6 }
	fmt.Printf("| %s | %.2f%% | %.1f MB | %.0f MB | %.0f MB | %d |\n", name, share, megabytes(memory.Anonymous),
		megabytes(memory.Shared), megabytes(memory.Resident), strings.Count(string(streams), "\n"))
	return nil
}
