// Command bench measures Snapfall against its peers in the same run, on a private X server and on real desktops, and
// prints the ratios as Markdown. It takes a folder of PNG files, or makes content of its own.
package main

import (
	"flag"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"snapfall/internal/testdesk"
)

var desktopSize = image.Pt(2560, 1440)

type sample struct {
	name    string
	picture *image.RGBA
}

func main() {
	binary := flag.String("binary", "build/snapfall", "the program to measure")
	deb := flag.String("deb", "", `the package to measure in the part "desktops"`)
	runs := flag.Int("runs", 7, "runs of each measurement, of which the median counts")
	only := flag.String("only", "", "the parts to run, with commas between them")
	flag.Parse()
	parts := strings.Fields(strings.ReplaceAll(*only, ",", " "))
	if err := run(*binary, *deb, flag.Arg(0), max(1, *runs), parts); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(binary, deb, folder string, runs int, only []string) error {
	binary, err := filepath.Abs(binary)
	if err != nil {
		return err
	}
	samples, err := loadSamples(folder)
	if err != nil {
		return err
	}
	picture := samples[len(samples)-1].picture
	parts := []struct {
		name string
		run  func() error
	}{
		{"encoder", func() error { return benchEncoder(samples, runs) }},
		{"capture", func() error { return benchCapture(binary, samples, runs) }},
		{"formats", func() error { return benchFormats(binary, samples, runs) }},
		{"growth", func() error { return benchGrowth(binary, picture, runs) }},
		{"wayland", func() error { return benchWayland(binary, samples, runs) }},
		{"desktops", func() error { return benchDesktops(deb, samples, runs) }},
		{"selector", func() error { return benchSelector(binary, runs) }},
		{"dropin", func() error { return benchDropIn(binary, samples, runs) }},
		{"idle", func() error { return benchIdle(binary, picture) }},
		{"composition", func() error { return benchComposition(runs) }},
		{"snapshots", func() error { return benchSnapshots(binary, samples[0].picture) }},
		{"editor", func() error { return benchEditor(runs) }},
		{"history", func() error { return benchHistory(binary, picture, runs) }},
		{"search", func() error { return benchSearch(binary, picture, runs) }},
		{"text", benchText},
		{"screentext", func() error { return benchScreenText(binary, samples, runs) }},
		{"redact", benchRedact},
		{"record", func() error { return benchRecord(binary, runs) }},
	}
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	for _, name := range only {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no part %q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	for _, part := range parts {
		if len(only) == 0 || slices.Contains(only, part.name) {
			if err := part.run(); err != nil {
				return fmt.Errorf("%s: %w", part.name, err)
			}
		}
	}
	return nil
}

func loadSamples(folder string) ([]sample, error) {
	if folder == "" {
		return []sample{
			{"light text", testdesk.Document(desktopSize, false)},
			{"dark text", testdesk.Document(desktopSize, true)},
			{"mixed", testdesk.Mixed(desktopSize)},
			{"photo", testdesk.Photo(desktopSize)},
		}, nil
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var samples []sample
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".png" {
			continue
		}
		picture, err := testdesk.Load(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name(), err)
		}
		samples = append(samples, sample{entry.Name(), picture})
	}
	if len(samples) == 0 {
		return nil, fmt.Errorf("%s holds no PNG files", folder)
	}
	return samples, nil
}

// measurement does something once and returns how long the part that counts took.
type measurement func() (time.Duration, error)

func timed(do func() error) measurement {
	return func() (time.Duration, error) {
		began := time.Now()
		err := do()
		return time.Since(began), err
	}
}

// medians returns each measurement's median in milliseconds. They take turns,
// so that a slow spell of the machine falls on all alike.
func medians(runs int, all ...measurement) ([]float64, error) {
	times := make([][]time.Duration, len(all))
	for range runs {
		for i, measure := range all {
			took, err := measure()
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], took)
		}
	}
	result := make([]float64, len(all))
	for i := range times {
		slices.Sort(times[i])
		result[i] = times[i][runs/2].Seconds() * 1000
	}
	return result, nil
}

func geometricMean(ratios []float64) float64 {
	var sum float64
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}

func compositorName(composited bool) string {
	if composited {
		return "picom"
	}
	return "No compositor"
}
