package main

import (
	"errors"
	"fmt"

	"snapfall/internal/testdesk"
)

func benchWayland(binary string, samples []sample, runs int) error {
	fmt.Println("| On sway | grim | `screen -o` | Share of grim's time |\n| --- | --: | --: | --: |")
	var shares []float64
	for _, s := range samples {
		ms, err := measureOnSway(binary, s, runs)
		if err != nil {
			return err
		}
		shares = append(shares, ms[1]/ms[0])
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.2f |\n", s.name, ms[0], ms[1], ms[1]/ms[0])
	}
	fmt.Printf("| **Geometric mean** | | | **%.2f** |\n\n", geometricMean(shares))
	return nil
}

// measureOnSway returns the times of grim and of a lone Snapfall, whose pictures must be the same.
func measureOnSway(binary string, s sample, runs int) ([]float64, error) {
	sway, err := testdesk.StartSway(testdesk.SwayOptions{
		Binary:    binary,
		Xwayland:  true,
		Wallpaper: testdesk.Tile(s.picture, desktopSize),
		Outputs:   []string{fmt.Sprintf("mode %dx%d", desktopSize.X, desktopSize.Y)},
	})
	if err != nil {
		return nil, err
	}
	defer sway.Close()
	ms, err := medians(runs,
		timed(func() error { return sway.Run("grim", "peer.png") }),
		timed(func() error { return sway.Run(sway.Binary, "screen", "-o", "alone.png") }))
	peer, loadErr := testdesk.Load(sway.Path("peer.png"))
	if err = errors.Join(err, loadErr); err != nil {
		return nil, err
	}
	return ms, (&rig{wallpaper: peer}).verify(sway.Path("alone.png"))
}
