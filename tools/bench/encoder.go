package main

import (
	"bytes"
	"fmt"
	"image"
	stdpng "image/png"

	"snapfall/internal/codec/png"
)

func benchEncoder(samples []sample, runs int) error {
	fmt.Println("| Encoding | image/png | Snapfall | Faster | Size |\n| --- | --: | --: | --: | --: |")
	var speedups []float64
	var theirTotal, ourTotal float64
	for _, s := range samples {
		var theirs bytes.Buffer
		var file png.File
		same := &image.NRGBA{Pix: s.picture.Pix, Stride: s.picture.Stride, Rect: s.picture.Rect}
		ms, err := medians(runs,
			timed(func() error {
				theirs.Reset()
				return stdpng.Encode(&theirs, s.picture)
			}),
			timed(func() (err error) {
				file, err = png.Encode(same, png.Options{})
				return err
			}))
		if err != nil {
			return err
		}
		ours := bytes.NewReader(bytes.Join(file, nil))
		speedups = append(speedups, ms[0]/ms[1])
		theirTotal += float64(theirs.Len())
		ourTotal += float64(ours.Len())
		sizeRatio := float64(ours.Len()) / float64(theirs.Len())
		fmt.Printf("| %s | %.0f ms | %.1f ms | %.1fx | %.2fx |\n", s.name, ms[0], ms[1], ms[0]/ms[1], sizeRatio)
	}
	fmt.Printf("| **Geometric mean; total size** | | | **%.1fx** | **%.2fx** |\n\n",
		geometricMean(speedups), ourTotal/theirTotal)
	return nil
}
