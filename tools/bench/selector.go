package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/internal/testdesk"
)

// benchSelector measures the time until the selector dims the screen.
// Flameshot's time starts with the command that its key would run.
func benchSelector(binary string, runs int) error {
	return withRig(binary, desktopSize, func(r *rig) error {
		err := r.setWallpaper(testdesk.Document(desktopSize, false))
		_, flameshotErr := r.Launch(r.Command("flameshot"))
		_, snapfallErr := r.startDaemon()
		if err := errors.Join(err, flameshotErr, snapfallErr); err != nil {
			return err
		}
		spot := image.Rect(0, 0, 16, 1).Add(r.Size.Sub(image.Pt(300, 300)))
		undimmed, err := r.ReadScreen(spot)
		if err != nil {
			return err
		}
		isDimmed := func() bool {
			now, err := r.ReadScreen(spot)
			return err == nil && !bytes.Equal(now.Pix, undimmed.Pix)
		}
		opening := func(open func() error) measurement {
			return func() (time.Duration, error) {
				time.Sleep(previewGone)
				show := func() error { return errors.Join(open(), testdesk.Await("the selector", isDimmed)) }
				took, err := timed(show)()
				time.Sleep(500 * time.Millisecond)
				r.press(keyEscape)
				return took, errors.Join(err, testdesk.Await("the selector to go", func() bool { return !isDimmed() }))
			}
		}
		ms, err := medians(runs,
			opening(func() error {
				_, err := r.Launch(r.Command("flameshot", "gui"))
				return err
			}),
			opening(func() error {
				r.press(keyShift, keyPrint)
				return nil
			}))
		if err == nil {
			fmt.Println("| Until the selector shows | Time |\n| --- | --: |")
			fmt.Printf("| `flameshot gui` | %.0f ms |\n", ms[0])
			fmt.Printf("| Shift+Print | %.0f ms |\n", ms[1])
			fmt.Printf("| **Faster** | **%.1fx** |\n\n", ms[0]/ms[1])
		}
		return err
	})
}
