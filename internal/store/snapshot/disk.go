package snapshot

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/draw"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/codec/jpeg"
	"snapfall/internal/picture"
	"snapfall/internal/store/atomicfile"
)

const (
	version = 1
	quality = 95

	fullSuffix     = ".jpg"
	halfSuffix     = ".half.jpg"
	metadataSuffix = ".json"
)

// metadata is a snapshot's JSON file. It is written last, so a snapshot exists only once it is complete. The sizes show
// whether the pictures beside it are the ones that it describes.
type metadata struct {
	Version int `json:"version"`
	Info
	FullBytes int64 `json:"full_bytes"`
	HalfBytes int64 `json:"half_bytes"`
}

var (
	errNewer = errors.New("from a newer Snapfall")
	validID  = regexp.MustCompile(`^[a-z0-9]+$`)
)

func parseMetadata(data []byte, id ID) (metadata, error) {
	var m metadata
	err := json.Unmarshal(data, &m)
	switch {
	case m.Version > version:
		return m, errNewer
	case err != nil:
		return m, err
	case m.Version < 1 || m.ID != id || !m.isValid():
		return m, errors.New("not a snapshot's metadata")
	case m.Width > picture.MaxPixels/m.Height:
		return m, errors.New("larger than any image")
	}
	// Go parses some time zones that it refuses to write, and one of those would make the whole list fail as JSON.
	_, err = m.Taken.MarshalJSON()
	return m, err
}

func (i Info) isValid() bool {
	const maxIDLength = 32
	hasID := len(i.ID) <= maxIDLength && validID.MatchString(string(i.ID))
	hasSize := i.Width > 0 && i.Height > 0
	return hasID && hasSize && (i.Mode == Pixels || i.Mode == Card)
}

// folder is the path of the folder that holds the files.
type folder string

func (f folder) path(id ID, suffix string) string { return filepath.Join(string(f), string(id)+suffix) }

func (f folder) write(s Snapshot) (m metadata, err error) {
	defer func() {
		if err != nil {
			f.remove(s.ID)
		}
	}()
	if err := os.MkdirAll(string(f), 0o700); err != nil {
		return m, err
	}
	m = metadata{Version: version, Info: s.Info}
	m.FullBytes, err = f.writePicture(s.ID, fullSuffix, s.Frame)
	if err != nil {
		return m, err
	}
	m.HalfBytes, err = f.writePicture(s.ID, halfSuffix, halved(s.Frame))
	if err != nil {
		return m, err
	}
	data, err := json.Marshal(m)
	if err != nil {
		return m, err
	}
	return m, atomicfile.Replace(context.Background(), f.path(s.ID, metadataSuffix), 0o600, data)
}

func (f folder) writePicture(id ID, suffix string, frame picture.Frame) (int64, error) {
	options := jpeg.Options{Quality: quality, FullChroma: true, PixelsPerInch: frame.Density.Per(1)}
	pieces, err := jpeg.Encode(frame.Premultiplied(), options)
	if err != nil {
		return 0, err
	}
	file := slices.Concat(pieces...)
	return int64(len(file)), atomicfile.Replace(context.Background(), f.path(id, suffix), 0o600, file)
}

func halved(frame picture.Frame) picture.Frame {
	half := image.NewRGBA(image.Rect(0, 0, max(1, frame.Rect.Dx()/2), max(1, frame.Rect.Dy()/2)))
	// At one half, this is the mean of each two by two pixels.
	draw.ApproxBiLinear.Scale(half, half.Rect, frame.Premultiplied(), frame.Rect, draw.Src, nil)
	result := picture.Opaque(half)
	result.Density = frame.Density.Resized(frame.Rect.Size(), half.Rect.Size())
	return result
}

func (f folder) remove(id ID) {
	for _, suffix := range []string{metadataSuffix, fullSuffix, halfSuffix} {
		_ = os.Remove(f.path(id, suffix)) // what stays is swept at the next start
	}
}

// read loads a snapshot's picture, at half size if reduced is set.
func (f folder) read(id ID, reduced bool) (picture.Frame, error) {
	if !reduced {
		return f.readPicture(id, fullSuffix)
	}
	if half, err := f.readPicture(id, halfSuffix); err == nil {
		return half, nil
	}
	full, err := f.readPicture(id, fullSuffix)
	if err != nil {
		return picture.Frame{}, err
	}
	return halved(full), nil
}

func (f folder) readPicture(id ID, suffix string) (picture.Frame, error) {
	file, err := os.Open(f.path(id, suffix))
	if err != nil {
		return picture.Frame{}, fmt.Errorf("cannot read snapshot %s: %w", id, err)
	}
	defer file.Close()
	return imagefile.Decode(file, file.Name())
}

// scan returns the complete snapshots. With sweep it removes all other files, except those of a newer version.
func (f folder) scan(sweep bool) map[ID]metadata {
	atomicfile.Sweep(string(f), 0)
	entries, _ := os.ReadDir(string(f)) // no folder, no snapshots
	complete := map[ID]metadata{}
	keep := map[ID]bool{"": true}
	for _, entry := range entries {
		name, isMetadata := strings.CutSuffix(entry.Name(), metadataSuffix)
		id := ID(name)
		if isMetadata {
			data, _ := os.ReadFile(f.path(id, metadataSuffix)) // an unreadable file counts as incomplete
			m, err := parseMetadata(data, id)
			if err == nil && f.hasSize(id, fullSuffix, m.FullBytes) && f.hasSize(id, halfSuffix, m.HalfBytes) {
				complete[id] = m
				keep[id] = true
			} else if errors.Is(err, errNewer) {
				keep[id] = true
			}
		}
	}
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry.Name(), ".")
		if sweep && !keep[ID(name)] {
			_ = os.Remove(filepath.Join(string(f), entry.Name()))
		}
	}
	return complete
}

func (f folder) hasSize(id ID, suffix string, size int64) bool {
	info, err := os.Stat(f.path(id, suffix))
	return err == nil && info.Size() == size
}
