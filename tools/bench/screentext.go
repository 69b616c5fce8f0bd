package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk/webpage"
)

// textReaders runs snapfall text and plain tesseract on a file, each as a user would.
type textReaders struct {
	binary, folder string
}

func (r textReaders) file() string { return filepath.Join(r.folder, "screen.png") }

func (r textReaders) ours() (string, error) {
	cmd := exec.Command(r.binary, "text", r.file())
	// With default settings search is off, so the command would erase the index in the user's own cache.
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+r.folder, "XDG_CACHE_HOME="+r.folder,
		"LC_ALL=en_US.UTF-8", "LANGUAGE=en")
	text, err := cmd.Output()
	return string(text), err
}

// textReading is what one of the readers made of a picture.
type textReading struct {
	text         string
	milliseconds float64
}

func (r textReaders) compare(picture image.Image, runs int) (ours, theirs textReading, err error) {
	var file bytes.Buffer
	if err := errors.Join(png.Encode(&file, picture), os.WriteFile(r.file(), file.Bytes(), 0o600)); err != nil {
		return ours, theirs, err
	}
	times, err := medians(runs,
		timed(func() (err error) {
			ours.text, err = r.ours()
			return err
		}),
		timed(func() (err error) {
			theirs.text, err = runTesseract(r.file(), nil)
			return err
		}))
	if err != nil {
		return ours, theirs, err
	}
	ours.milliseconds = times[0]
	theirs.milliseconds = times[1]
	return ours, theirs, nil
}

// benchScreenText reads whole screens: pages whose text is known, and the samples for their time alone.
func benchScreenText(binary string, samples []sample, runs int) error {
	folder, err := os.MkdirTemp("", "snapfall-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	readers := textReaders{binary, folder}
	runs = min(runs, 3)
	fmt.Println("| Fonts | Size | Snapfall | tesseract | Time | Missed words | Wrong characters |")
	fmt.Println("| --- | --- | --: | --: | --: | --: | --: |")
	for _, style := range []struct {
		font, monospace string
		size            int
		dark            bool
		scale           float64
	}{
		{"Liberation Sans", "DejaVu Sans Mono", 12, false, 1},
		{"DejaVu Sans", "Liberation Mono", 13, true, 1},
		{"Inter", "JetBrains Mono", 13, true, 1},
		{"DejaVu Serif", "JetBrains Mono", 14, false, 1},
		{"Liberation Serif", "Liberation Mono", 15, true, 1},
		{"Inter", "DejaVu Sans Mono", 14, false, 2},
	} {
		screen := specimen.Screen{
			Windows: specimen.Windows(), Font: style.font, Monospace: style.monospace,
			FontSize: style.size, Dark: style.dark,
		}
		if err := benchPage(readers, screen, style.scale, runs); err != nil {
			return err
		}
	}
	fmt.Println("\n| Image | Snapfall | tesseract | Time |\n| --- | --: | --: | --: |")
	for _, s := range samples {
		ours, theirs, err := readers.compare(s.picture, runs)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s |\n", s.name, timeCells(ours, theirs))
	}
	fmt.Println()
	return nil
}

func timeCells(ours, theirs textReading) string {
	return fmt.Sprintf("%.1f s | %.1f s | **%.2fx**",
		ours.milliseconds/1000, theirs.milliseconds/1000, ours.milliseconds/theirs.milliseconds)
}

// benchPage counts missed words on the whole screen. Wrong characters depend on the order, which is settled only
// within a window, so they are counted on each window alone.
func benchPage(readers textReaders, screen specimen.Screen, scale float64, runs int) error {
	picture, err := webpage.Render(context.Background(), screen.HTML(), screen.Size(), scale)
	if err != nil {
		return err
	}
	ours, theirs, err := readers.compare(picture.NRGBA, runs)
	var texts []string
	var ourRate, theirRate float64
	for i, window := range screen.Windows {
		place := screen.Place(i)
		place = image.Rectangle{Min: place.Min.Mul(int(scale)), Max: place.Max.Mul(int(scale))}
		ourPart, theirPart, partErr := readers.compare(picture.SubImage(place), 1)
		err = errors.Join(err, partErr)
		texts = append(texts, window.Text())
		ourRate += specimen.ErrorRate(ourPart.text, window.Text()) / float64(len(screen.Windows))
		theirRate += specimen.ErrorRate(theirPart.text, window.Text()) / float64(len(screen.Windows))
	}
	if err != nil {
		return err
	}
	want := strings.Join(texts, "\n")
	look := "light"
	if screen.Dark {
		look = "dark"
	}
	fmt.Printf("| %s, %s | %d px, %s, scale %g | %s | %.1f%% / %.1f%% | %.1f%% / %.1f%% |\n",
		screen.Font, screen.Monospace, screen.FontSize, look, scale, timeCells(ours, theirs),
		100*specimen.MissedWords(ours.text, want), 100*specimen.MissedWords(theirs.text, want),
		100*ourRate, 100*theirRate)
	return nil
}
