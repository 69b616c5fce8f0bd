package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"os/exec"

	"snapfall/capture"
	"snapfall/internal/recognize"
	"snapfall/internal/recognize/specimen"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

type colours struct{ ink, ground color.Color }

func benchText() error {
	if _, err := recognize.Languages(context.Background()); errors.Is(err, recognize.ErrNoTesseract) {
		fmt.Printf("Text recognition is not measured: %v\n\n", err)
		return nil
	}
	light := colours{color.Gray{0x20}, color.White}
	dark := colours{color.Gray{0xcc}, color.Gray{0x1e}}
	fmt.Println("| Wrong characters, Snapfall / plain tesseract | Dark on light | Light on dark | A panel of each |")
	fmt.Println("| --- | --: | --: | --: |")
	for _, size := range []int{9, 10, 11, 12, 13, 16, 24} {
		fmt.Printf("| %d px |", size)
		for _, panels := range [][2]colours{{light, light}, {dark, dark}, {light, dark}} {
			prepared, plain, err := errorRates(size, panels[0], panels[1])
			if err != nil {
				return err
			}
			fmt.Printf(" %.1f%% / %.1f%% |", 100*prepared, 100*plain)
		}
		fmt.Println()
	}
	fmt.Println()
	return nil
}

// errorRates reads prose above terminal output, both ways.
func errorRates(size int, upper, lower colours) (prepared, plain float64, err error) {
	proseStyle := specimen.Style{Font: goregular.TTF, Size: size, Ink: upper.ink, Background: upper.ground}
	prose, proseErr := proseStyle.Render(specimen.Prose)
	terminalStyle := specimen.Style{Font: gomono.TTF, Size: size, Ink: lower.ink, Background: lower.ground}
	terminal, terminalErr := terminalStyle.Render(specimen.Terminal)
	if err := errors.Join(proseErr, terminalErr); err != nil {
		return 0, 0, err
	}
	picture := specimen.Stack(prose, terminal)
	want := specimen.Prose + "\n" + specimen.Terminal
	ours, ourErr := recognize.Text(context.Background(), capture.Opaque(picture), []string{"eng"})
	theirs, theirErr := plainTesseract(picture)
	return specimen.ErrorRate(ours, want), specimen.ErrorRate(theirs, want), errors.Join(ourErr, theirErr)
}

func plainTesseract(picture image.Image) (string, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return "", err
	}
	return runTesseract("stdin", &file)
}

// runTesseract reads a file in English, on one thread, which is its faster way where cores are few.
func runTesseract(file string, stdin io.Reader) (string, error) {
	cmd := exec.Command("tesseract", file, "stdout", "-l", "eng")
	cmd.Stdin = stdin
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	text, err := cmd.Output()
	return string(text), err
}
