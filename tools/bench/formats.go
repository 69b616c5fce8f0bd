package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"strconv"

	"golang.org/x/image/webp"
)

// benchFormats times `screen -o` as JPEG beside scrot, and as lossless WebP beside PNG.
func benchFormats(binary string, samples []sample, runs int) error {
	return withRig(binary, desktopSize, func(r *rig) error {
		// At the first quality Snapfall keeps colour at full resolution, and at the second it halves it.
		for _, quality := range []int{90, 75} {
			if err := r.benchJPEG(samples, quality, runs); err != nil {
				return err
			}
		}
		return r.benchWebP(samples, runs)
	})
}

func (r *rig) benchJPEG(samples []sample, quality, runs int) error {
	fmt.Printf("| JPEG, quality %d | scrot | `screen -o` | Faster | scrot's PSNR | Our PSNR | Size |\n", quality)
	fmt.Println("| --- | --: | --: | --: | --: | --: | --: |")
	var speedups []float64
	var theirTotal, ourTotal float64
	for _, s := range samples {
		if err := r.setWallpaper(s.picture); err != nil {
			return err
		}
		ms, err := medians(runs,
			r.timeCommand("peer.jpg", "scrot", "--quality", strconv.Itoa(quality)),
			r.timeCommand("alone.jpg", r.binary, "screen", "--quality", strconv.Itoa(quality), "-o"))
		if err != nil {
			return err
		}
		theirs, theirErr := r.compare("peer.jpg", jpeg.Decode)
		ours, ourErr := r.compare("alone.jpg", jpeg.Decode)
		if err := errors.Join(theirErr, ourErr); err != nil {
			return err
		}
		const leastPSNR = 20
		if min(theirs.psnr, ours.psnr) < leastPSNR {
			return fmt.Errorf("a JPEG file of %s differs from the screen: scrot's has %.1f dB, ours %.1f dB",
				s.name, theirs.psnr, ours.psnr)
		}
		speedups = append(speedups, ms[0]/ms[1])
		theirTotal += theirs.size
		ourTotal += ours.size
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.2fx | %.2f dB | %.2f dB | %.2fx |\n",
			s.name, ms[0], ms[1], ms[0]/ms[1], theirs.psnr, ours.psnr, ours.size/theirs.size)
	}
	fmt.Printf("| **Geometric mean; total size** | | | **%.2fx** | | | **%.2fx** |\n\n",
		geometricMean(speedups), ourTotal/theirTotal)
	return nil
}

func (r *rig) benchWebP(samples []sample, runs int) error {
	fmt.Println("| `screen -o` | PNG | Lossless WebP | Time | WebP's size | Of PNG's |")
	fmt.Println("| --- | --: | --: | --: | --: | --: |")
	var ratios []float64
	var pngTotal, webpTotal float64
	for _, s := range samples {
		if err := r.setWallpaper(s.picture); err != nil {
			return err
		}
		ms, err := medians(runs,
			r.timeCommand("alone.png", r.binary, "screen", "-o"),
			r.timeCommand("alone.webp", r.binary, "screen", "-o"))
		if err != nil {
			return err
		}
		asPNG, pngErr := r.compare("alone.png", png.Decode)
		asWebP, webpErr := r.compare("alone.webp", webp.Decode)
		if err := errors.Join(pngErr, webpErr); err != nil {
			return err
		}
		if !math.IsInf(min(asPNG.psnr, asWebP.psnr), 1) {
			return fmt.Errorf("a lossless file of %s differs from the screen", s.name)
		}
		ratios = append(ratios, ms[1]/ms[0])
		pngTotal += asPNG.size
		webpTotal += asWebP.size
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.2fx | %.0f kB | %.2fx |\n",
			s.name, ms[0], ms[1], ms[1]/ms[0], asWebP.size/1e3, asWebP.size/asPNG.size)
	}
	fmt.Printf("| **Geometric mean; total size** | | | **%.2fx** | | **%.2fx** |\n\n",
		geometricMean(ratios), webpTotal/pngTotal)
	return nil
}

// savedFile is how a file compares with the screen.
type savedFile struct {
	// psnr is in decibels, over red, green and blue. It is infinite if every pixel is exact.
	psnr float64
	// size is in bytes.
	size float64
}

// compare decodes a file in the home folder, and compares it with the screen.
func (r *rig) compare(name string, decode func(io.Reader) (image.Image, error)) (savedFile, error) {
	file, err := os.ReadFile(r.Path(name))
	if err != nil {
		return savedFile{}, err
	}
	decoded, err := decode(bytes.NewReader(file))
	if err != nil {
		return savedFile{}, fmt.Errorf("%s: %w", name, err)
	}
	if decoded.Bounds() != r.wallpaper.Rect {
		return savedFile{}, fmt.Errorf("%s is %v, and the screen %v", name, decoded.Bounds().Size(), r.Size)
	}
	got := image.NewRGBA(decoded.Bounds())
	draw.Draw(got, got.Rect, decoded, image.Point{}, draw.Src)
	var squares float64
	for i, want := range r.wallpaper.Pix {
		off := float64(got.Pix[i]) - float64(want)
		squares += off * off
	}
	meanSquare := squares / float64(3*r.Size.X*r.Size.Y)
	return savedFile{psnr: 10 * math.Log10(255*255/meanSquare), size: float64(len(file))}, nil
}
