// Command bench measures Snapfall against its peers in the same run, on a private X server and on real desktops, and
// prints the ratios as Markdown. It takes a folder of PNG files, or makes content of its own.
package main

import (
	"flag"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"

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

func compositorName(composited bool) string {
	if composited {
		return "picom"
	}
	return "No compositor"
}
