// Package scaleenv gives Fyne the desktop's scale on X11, through the environment, which is its only way in.
// Fyne's own guess, from the monitor's size in millimetres, would differ from every other program's.
package scaleenv

import (
	"bytes"
	"math"
	"os"
	"strconv"
)

const variable = "FYNE_SCALE"

func format(scale float64) string { return strconv.FormatFloat(scale, 'f', 1, 64) }

// Use makes Fyne follow the desktop's scale, unless the user has set a usable one for Fyne.
func Use(scale float64) {
	_ = os.Setenv("FYNE_DISABLE_DPI_DETECTION", "1") // fails only for a bad name
	own, err := strconv.ParseFloat(os.Getenv(variable), 64)
	if err != nil || own < 0.5 || own > 8 {
		_ = os.Setenv(variable, format(scale))
	}
}

// Change tells Fyne of the desktop's scale after Use, and reports whether that has changed.
// Fyne applies it with the next change of its theme. A scale that the user has set for Fyne stays.
func Change(scale float64) bool {
	if os.Getenv(variable) == format(scale) {
		return false
	}
	// This is the environment that the process started with, before Use added to it.
	initial, err := os.ReadFile("/proc/self/environ")
	if err != nil || bytes.Contains(append([]byte{0}, initial...), []byte("\x00"+variable+"=")) {
		return false
	}
	return os.Setenv(variable, format(scale)) == nil
}

// Current returns the scale of Fyne's windows, rounded as Fyne does. Before Use it may be 1.
func Current() float64 {
	scale, err := strconv.ParseFloat(os.Getenv(variable), 64)
	if err != nil {
		return 1
	}
	return float64(float32(math.Round(scale*10) / 10))
}
