package release

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"time"

	"snapfall/assets"
)

// File is the content of a packaged file.
type File struct {
	Data       []byte
	Executable bool
}

// Mode is the same whatever the umask of the one who packs.
func (f File) Mode() fs.FileMode {
	if f.Executable {
		return 0o755
	}
	return 0o644
}

// Files maps relative paths, with slashes, to their content.
type Files map[string]File

// Paths returns the paths in order.
func (f Files) Paths() []string { return slices.Sorted(maps.Keys(f)) }

// Write puts the files into a folder.
func (f Files) Write(dir string) error {
	for name, file := range f {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := errors.Join(os.WriteFile(target, file.Data, file.Mode()), os.Chmod(target, file.Mode())); err != nil {
			return err
		}
	}
	return nil
}

// WriteTarball packs the files into a .tar.gz, inside the folder top.
func (f Files) WriteTarball(target, top string, date time.Time) error {
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	for _, name := range f.Paths() {
		file := f[name]
		header := tar.Header{
			Name:    path.Join(top, name),
			Mode:    int64(file.Mode()),
			Size:    int64(len(file.Data)),
			ModTime: date,
		}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(file.Data); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(target, compress(out.Bytes(), gzip.DefaultCompression), 0o644)
}

// WriteZip packs the files into a .zip, inside the folder top.
func (f Files) WriteZip(target, top string, date time.Time) error {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range f.Paths() {
		header := zip.FileHeader{Name: path.Join(top, name), Method: zip.Deflate, Modified: date}
		header.SetMode(f[name].Mode())
		entry, err := archive.CreateHeader(&header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f[name].Data); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(target, out.Bytes(), 0o644)
}

// Gzip compresses a document as Debian's policy asks: as far as it goes, and without a date.
func Gzip(data []byte) []byte { return compress(data, gzip.BestCompression) }

func compress(data []byte, level int) []byte {
	var out bytes.Buffer
	// With a valid level, none of this can fail in memory.
	w, _ := gzip.NewWriterLevel(&out, level)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

// IconPNG returns the application's icon as a PNG file, size pixels wide.
func IconPNG(size int) []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, assets.Icon(size)) // cannot fail in memory
	return file.Bytes()
}
