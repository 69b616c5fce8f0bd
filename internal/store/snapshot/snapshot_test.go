package snapshot

import (
	"bytes"
	"encoding/json"
	"image"
	"image/color"
	"image/draw"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// hasModes is false where files have no permission bits.
const hasModes = runtime.GOOS != "windows"

const frameBytes = 40 * 20 * 4

func still(token, class string) windowlist.Still {
	return windowlist.Still{
		Window: windowlist.Window{
			ID:    7,
			Token: token,
			Title: "Secret plans",
			Class: class,
			Kind:  windowlist.Normal,
			State: windowlist.Shown,
		},
		Family: []string{class},
		Icon:   func() image.Image { return nil },
		Pixels: func() (picture.Frame, error) {
			img := image.NewRGBA(image.Rect(5, 5, 45, 25))
			draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
			draw.Draw(img, image.Rect(5, 5, 21, 25), image.Black, image.Point{}, draw.Src)
			return picture.Opaque(img), nil
		},
	}
}

// testStore is a store on a clock that runs only while the test sleeps.
type testStore struct {
	*Store
	t      *testing.T
	paused atomic.Bool
}

func withStore(t *testing.T, test func(t *testing.T, s *testStore)) {
	dir := filepath.Join(t.TempDir(), "snapshots")
	synctest.Test(t, func(t *testing.T) {
		s := &testStore{t: t}
		s.Store = Open(Options{Dir: dir, Budget: 3 * frameBytes, Sweep: true, Paused: s.paused.Load})
		s.Apply(Policy{Enabled: true, Keep: 5})
		defer s.Close()
		test(t, s)
	})
}

// take makes a snapshot for each letter, with the given time after each.
func (s *testStore) take(letters string, pause time.Duration) {
	for _, token := range strings.Split(letters, "") {
		s.Take(still(token, "Editor"))
		time.Sleep(pause)
	}
}

// expect checks which snapshots are listed, newest first, and which have files.
func (s *testStore) expect(listed, written string) {
	s.t.Helper()
	var gotListed, gotFiles, wantFiles string
	for _, info := range s.List() {
		gotListed += string(info.ID)
	}
	entries, _ := os.ReadDir(s.opts.Dir)
	for _, entry := range entries {
		gotFiles += entry.Name() + " "
	}
	for _, id := range written {
		wantFiles += strings.ReplaceAll("?.half.jpg ?.jpg ?.json ", "?", string(id))
	}
	if gotListed != listed || gotFiles != wantFiles {
		s.t.Errorf("lists %q with the files %q; want %q and %q", gotListed, gotFiles, listed, wantFiles)
	}
}

func TestModes(t *testing.T) {
	policy := Policy{Enabled: true, Protected: []string{"vault"}, Excluded: []string{"player"}}
	panel := still("a", "Bar")
	panel.Window.Kind = windowlist.Panel
	for _, none := range []windowlist.Still{panel, still("a", "Player"), still("a", "Snapfall")} {
		if _, taken := policy.Take(none, time.Now()); taken {
			t.Errorf("%s gets a snapshot", none.Window.Class)
		}
	}
	vault := still("a", "Vault")
	vault.Pixels = nil // must not be asked for
	vault.Icon = func() image.Image { return image.NewNRGBA(image.Rect(0, 0, 0, 0)) }
	card, _ := policy.Take(vault, time.Now())
	hasWhiteText := bytes.Contains(card.Frame.Pix, []byte{255, 255, 255, 255})
	if card.Mode != Card || card.Title != "" || card.Class != "Vault" || !hasWhiteText {
		t.Errorf("got %+v", card.Info)
	}
	icon := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	icon.Pix = []byte{255, 255, 255, 255, 0, 200, 0, 255}
	if got := cardColour("Vault", icon); got != (color.RGBA{G: 110, A: 255}) {
		t.Errorf("a green and white icon gives %v", got)
	}
}

func TestMemoryAndKeepAreBoundedAndDiskServesTheRest(t *testing.T) {
	withStore(t, func(t *testing.T, s *testStore) {
		s.take("abcdefg", time.Second)
		s.expect("gfedc", "cdefg")
		if stats := s.Stats(); stats.MemoryBytes != 3*frameBytes || stats.DiskCount != 5 {
			t.Errorf("got %+v", stats)
		}
		for _, id := range []ID{"g", "c"} {
			full, err := s.Load(id, false)
			half, _ := s.Load(id, true)
			if err != nil || full.Rect.Size() != image.Pt(40, 20) || half.Rect.Size() != image.Pt(20, 10) {
				t.Fatalf("%s has the wrong size, or: %v", id, err)
			}
			if half.NRGBAAt(2, 2).R > 5 || half.NRGBAAt(17, 2).R < 250 {
				t.Errorf("%s is not black and white at half size", id)
			}
		}
		if info, _ := os.Stat(s.folder.path("c", fullSuffix)); hasModes && info.Mode().Perm() != 0o600 {
			t.Errorf("mode %v", info.Mode())
		}
	})
}

func TestWriterPausesDropsTheOldestAndNeverADeletion(t *testing.T) {
	withStore(t, func(t *testing.T, s *testStore) {
		s.take("a", time.Second)
		s.paused.Store(true)
		go s.Remove("a")
		s.take("bcd", time.Second)
		s.expect("dcb", "a")

		s.paused.Store(false)
		for s.Stats().DiskCount == 0 {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(writePause - 2*time.Millisecond)
		s.expect("dcb", "c")
		time.Sleep(writePause)
		s.expect("dcb", "cd")

		// The last copy of a closed window's picture is written after all.
		s.Gone("b")
		time.Sleep(time.Second)
		s.expect("dcb", "bcd")
		if s.Stats().MemoryCount != 2 || s.Stats().Dropped != 1 {
			t.Errorf("got %+v", s.Stats())
		}
	})
}

func TestClosingWritesWhatWasDropped(t *testing.T) {
	opts := Options{Dir: t.TempDir(), Budget: 4 * frameBytes, Paused: func() bool { return true }}
	s := &testStore{t: t, Store: Open(opts)}
	s.Apply(Policy{Enabled: true, Keep: 5})
	s.take("abcd", time.Millisecond)
	s.Close()
	s.expect("dcba", "abcd")
}

func TestFailedWriteLeavesNoFiles(t *testing.T) {
	withStore(t, func(t *testing.T, s *testStore) {
		if err := os.MkdirAll(s.folder.path("a", metadataSuffix), 0o700); err != nil {
			t.Fatal(err)
		}
		s.take("a", time.Second)
		s.expect("a", "")
	})
}

func TestPolicyChangesDeleteFiles(t *testing.T) {
	withStore(t, func(_ *testing.T, s *testStore) {
		s.Take(still("v", "Vault"))
		s.take("ab", time.Second)
		s.Apply(Policy{Enabled: true, Keep: 5, Protected: []string{"VAULT"}})
		s.expect("ba", "ab")
		s.Apply(Policy{Enabled: true, Keep: 1})
		s.expect("b", "b")
		s.Apply(Policy{Keep: 5})
		s.take("c", time.Second)
		s.expect("", "")
	})
}

func TestWipedWindowKeepsItsEarlierPicture(t *testing.T) {
	withStore(t, func(t *testing.T, s *testStore) {
		s.take("a", time.Second)
		wiped := still("a", "Editor")
		wiped.Torn = true
		wiped.Pixels = func() (picture.Frame, error) {
			return picture.FrameOf(image.NewGray(image.Rect(0, 0, 9, 9))), nil
		}
		s.Take(wiped)
		if s.List()[0].Width != 40 {
			t.Error("it was replaced")
		}
	})
}

func TestRestartKeepsCompleteSnapshotsAndRemovesTheRest(t *testing.T) {
	withStore(t, func(t *testing.T, s *testStore) {
		s.take("abcde", time.Second)
		for _, err := range []error{
			os.Remove(s.folder.path("b", metadataSuffix)),
			os.Truncate(s.folder.path("c", fullSuffix), 9),
			os.Truncate(s.folder.path("d", metadataSuffix), 9),
			os.WriteFile(s.folder.path("e", metadataSuffix), []byte(`{"version":2,"id":5}`), 0o600),
		} {
			if err != nil {
				t.Fatal(err)
			}
		}
		again := &testStore{t: t, Store: Open(s.opts)}
		again.expect("a", "ae")
		if again.List()[0].Title != "Secret plans" {
			t.Errorf("got %+v", again.List())
		}
	})
}

// Files of version 1 must open in every later release.
const versionOne = `{"version":1,"id":"wabc","window":7,"title":"T","class":"C","family":["C"],"mode":"pixels",` +
	`"taken":"2026-01-02T03:04:05Z","width":40,"height":20,"full_bytes":11,"half_bytes":5}`

func TestMetadataOfVersionOne(t *testing.T) {
	m, err := parseMetadata([]byte(versionOne), "wabc")
	if again, _ := json.Marshal(m); err != nil || string(again) != versionOne {
		t.Errorf("got %s, %v", again, err)
	}
	rapid.Check(t, func(t *rapid.T) {
		data := []byte(versionOne)
		data[rapid.IntRange(0, len(data)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "value")
		m, err := parseMetadata(data, "wabc")
		if err == nil && (m.ID != "wabc" || m.Width < 1 || !slices.Contains([]Mode{Pixels, Card}, m.Mode)) {
			t.Fatalf("accepts %s", data)
		}
	})
}
