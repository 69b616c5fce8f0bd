package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"slices"
	"time"

	"snapfall/internal/testdesk"
)

// previewGone is how long after a shot the screen is at rest again.
const previewGone = 2 * time.Second

func benchCapture(binary string, samples []sample, runs int) error {
	fmt.Println("| Desktop | Image | scrot | maim | Flameshot | ksnip | " +
		"`screen -o` | Faster | Key to file | Faster |")
	fmt.Println("| --- | --- | --: | --: | --: | --: | --: | --: | --: | --: |")
	for _, size := range []image.Point{{1920, 1080}, desktopSize, {7680, 2160}} {
		var commandSpeedups, keySpeedups []float64
		err := withRig(binary, size, func(r *rig) error {
			for _, s := range samples {
				ms, err := r.measure(s, runs)
				if err != nil {
					return err
				}
				fastest := slices.Min(ms[:4])
				commandSpeedups = append(commandSpeedups, fastest/ms[4])
				keySpeedups = append(keySpeedups, fastest/ms[5])
				fmt.Printf("| %dx%d | %s | %.0f | %.0f | %.0f | %.0f | %.0f | %.1fx | %.0f | %.1fx |\n",
					size.X, size.Y, s.name, ms[0], ms[1], ms[2], ms[3], ms[4], fastest/ms[4], ms[5], fastest/ms[5])
			}
			return nil
		})
		if err != nil {
			return err
		}
		fmt.Printf("| **%dx%d** | **Geometric mean** | | | | | | **%.1fx** | | **%.1fx** |\n",
			size.X, size.Y, geometricMean(commandSpeedups), geometricMean(keySpeedups))
	}
	fmt.Println()
	return nil
}

// timeCommand times a command whose last argument is a new file.
func (r *rig) timeCommand(name, program string, args ...string) measurement {
	return func() (time.Duration, error) {
		_ = os.Remove(r.Path(name))
		took, err := timed(func() error { return r.Run(program, append(args, r.Path(name))...) })()
		_, missing := os.Stat(r.Path(name))
		return took, errors.Join(err, missing)
	}
}

// measure returns the times of the four peers, of a lone Snapfall and of a key press.
func (r *rig) measure(s sample, runs int) ([]float64, error) {
	if err := r.setWallpaper(s.picture); err != nil {
		return nil, err
	}
	commands, err := medians(runs,
		r.timeCommand("peer.png", "scrot"),
		r.timeCommand("peer.png", "maim", "--hidecursor"),
		r.timeCommand("peer.png", "flameshot", "full", "--path"),
		r.timeCommand("peer.png", "ksnip", "--fullscreen", "--saveto"),
		r.timeCommand("alone.png", r.binary, "screen", "-o"))
	if err != nil {
		return nil, err
	}
	daemon, err := r.startDaemon()
	if err != nil {
		return nil, err
	}
	defer daemon.Stop()
	var path string
	key, err := medians(runs, func() (time.Duration, error) {
		time.Sleep(previewGone)
		return timed(func() (err error) {
			path, err = r.pressPrint()
			return err
		})()
	})
	return append(commands, key...), errors.Join(err, r.verify(path), r.verify(r.Path("alone.png")))
}

// benchGrowth compares `screen -o` on two desktops, one with ten times the pixels of the other.
func benchGrowth(binary string, picture *image.RGBA, runs int) error {
	var ms, megabytes []float64
	for _, size := range []image.Point{{1920, 864}, {7680, 2160}} {
		err := withRig(binary, size, func(r *rig) error {
			var peak int64
			err := r.setWallpaper(testdesk.Tile(picture, image.Pt(1920, 864))) // so that both hold the same content
			took, runErr := medians(runs, timed(func() error {
				// A child's peak counts its parent's memory until it is replaced, so a small program is put in between.
				out, err := r.Command("time", "--format=%M", binary, "screen", "-o", "alone.png").CombinedOutput()
				_, scanErr := fmt.Sscan(string(out), new(string), &peak)
				return errors.Join(err, scanErr)
			}))
			ms = append(ms, took...)
			megabytes = append(megabytes, float64(peak)*1024/1e6)
			return errors.Join(err, runErr)
		})
		if err != nil {
			return err
		}
	}
	fmt.Println("| `screen -o` | 1920x864 | 7680x2160 | Ratio |\n| --- | --: | --: | --: |")
	fmt.Printf("| Time | %.0f ms | %.0f ms | %.1fx |\n", ms[0], ms[1], ms[1]/ms[0])
	fmt.Printf("| Peak memory | %.0f MB | %.0f MB | %.1fx |\n\n", megabytes[0], megabytes[1], megabytes[1]/megabytes[0])
	return nil
}
