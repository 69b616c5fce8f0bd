package atomicfile

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestLargeFilesHoldTheirPiecesWhereverTheyAreCut(t *testing.T) {
	content := make([]byte, 2*directBytes+sectorBytes+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content) // never fails
	for _, size := range []int{directFrom - 1, directFrom, directBytes, directBytes + 1, len(content)} {
		for _, pieceSize := range []int{4099, directBytes, size} {
			pieces := slices.Insert(slices.Collect(slices.Chunk(content[:size], pieceSize)), 1, nil)
			path := filepath.Join(t.TempDir(), "large")
			if err := Replace(t.Context(), path, 0o600, pieces...); err != nil {
				t.Fatal(err)
			}
			if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, content[:size]) {
				t.Errorf("%d bytes in pieces of %d come back changed (%v)", size, pieceSize, err)
			}
		}
	}
}

func TestRefusedDirectWritesGoThroughTheCache(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "large"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	// No direct write may start at an odd place.
	want := bytes.Repeat([]byte("odd"), directBytes/2)
	if _, err := file.Write(want[:1]); err != nil {
		t.Fatal(err)
	}
	if err := writeDirect(file, [][]byte{want[1:]}); err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(file.Name()); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the file comes back changed (%v)", err)
	}
}
