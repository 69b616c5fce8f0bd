package compat

import (
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"testing"
	"time"

	"snapfall/internal/store/snapshot"
)

func TestReleasedSnapshotsKeepEveryValueAndPixel(t *testing.T) {
	folder := filepath.Join(releasedFiles(t), "snapshots")
	store := snapshot.Open(snapshot.Options{Dir: folder, Sweep: true})
	defer store.Close()
	store.Apply(snapshot.Policy{Enabled: true, Keep: 7, Protected: []string{"KeePassXC"}})

	want := []snapshot.Info{{
		ID:     "d4e5f6",
		Window: 0x2600003,
		Class:  "KeePassXC",
		Family: []string{"KeePassXC"},
		Mode:   snapshot.Card,
		Taken:  time.Date(2026, 12, 29, 23, 27, 1, 603752855, time.UTC),
		Width:  640,
		Height: 400,
	}, {
		ID:     "a1b2c3",
		Window: 0x1400007,
		Title:  `Grüße <1> & "2"`,
		Class:  "Editor",
		Family: []string{"Editor", "editor-dialog"},
		Mode:   snapshot.Pixels,
		Taken:  time.Date(2026, 12, 29, 23, 27, 0, 603127184, time.UTC),
		Width:  96,
		Height: 64,
	}}
	expectEqual(t, "snapshots", store.List(), want)

	for _, info := range want {
		full, err := store.Load(info.ID, false)
		check(t, err)
		expectPixelsOfFile(t, full.Premultiplied(), filepath.Join(folder, string(info.ID)+".jpg"))
		half, err := store.Load(info.ID, true)
		check(t, err)
		expectPixelsOfFile(t, half.Premultiplied(), filepath.Join(folder, string(info.ID)+".half.jpg"))
	}
}

// expectPixelsOfFile compares a picture with what the standard library reads from a JPEG file.
func expectPixelsOfFile(t *testing.T, got image.Image, path string) {
	t.Helper()
	file, err := os.Open(path)
	check(t, err)
	defer file.Close()
	want, err := jpeg.Decode(file)
	check(t, err)
	if got.Bounds() != want.Bounds() {
		t.Fatalf("%s covers %v, want %v", path, got.Bounds(), want.Bounds())
	}
	for y := range want.Bounds().Dy() {
		for x := range want.Bounds().Dx() {
			if color.RGBAModel.Convert(got.At(x, y)) != color.RGBAModel.Convert(want.At(x, y)) {
				t.Fatalf("%s has %v at %d,%d, want %v", path, got.At(x, y), x, y, want.At(x, y))
			}
		}
	}
}
