package settings

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"snapfall/internal/atomicfile"
)

const (
	// version is the file's format. A file that does not state one is version 1.
	version      = "1"
	maxFileBytes = 256 << 10
	// maxKeys keeps loading quick, which every shot waits for.
	maxKeys = 1000
)

// File is the path of a settings file, which need not exist.
type File string

// Loaded is what a settings file says.
type Loaded struct {
	Settings
	// Problems names each thing in the file that could not be used.
	Problems []string
	// Broken is set if none of the file could be used. It is then never written to.
	Broken bool
	// SnapshotsInDoubt is set if a mistake may have turned snapshots off or
	// changed their number, which must not be taken as a wish to delete them.
	SnapshotsInDoubt bool
}

// Load reads the file. A wrong value gives way to its default, and a file that
// cannot be parsed to all the defaults, but for the windows that it protects.
func (f File) Load() Loaded {
	var misplaced []string
	loaded := Loaded{Settings: Defaults()}
	doc, err := f.read()
	if err != nil {
		loaded.Problems = []string{fmt.Sprintf("%v; using the default settings until it is mended", err)}
		loaded.Broken, loaded.SnapshotsInDoubt = true, true
		// A file that is there but may not be read could protect anything.
		errno, unreadable := errors.AsType[syscall.Errno](err)
		loaded.ProtectedUnknown = unreadable && errno != syscall.ENOTDIR
		loaded.salvageProtected(doc.text)
	}
	for _, e := range doc.entries {
		if key, err := loaded.apply(e); err != nil {
			loaded.Problems = append(loaded.Problems, fmt.Sprintf("%s, line %d: %v", f, e.line, err))
			loaded.SnapshotsInDoubt = loaded.SnapshotsInDoubt || strings.HasPrefix(key, "snapshots.")
			// A list under a misspelt key, or outside its section, was still meant.
			if key == ProtectedKey && e.isList {
				misplaced = append(misplaced, e.words...)
			}
		}
	}
	loaded.Protected = append(loaded.Protected, misplaced...)
	return loaded
}

var (
	protectedLine = regexp.MustCompile(`(?im)^[^#\n]*protected["']?\s*=\s*(\[[^\]=]*\]|.*)`)
	quotedName    = regexp.MustCompile(`"([^"\n]+)"|'([^'\n]+)'`)
)

// salvageProtected keeps a slip elsewhere in the file from uncovering a protected window.
func (s *Settings) salvageProtected(text []byte) {
	for _, line := range protectedLine.FindAllSubmatch(text, -1) {
		for _, name := range quotedName.FindAllSubmatch(line[1], -1) {
			s.Protected = append(s.Protected, string(name[1])+string(name[2]))
		}
		rest := strings.Join(strings.Fields(string(quotedName.ReplaceAll(line[1], nil))), "")
		if strings.ReplaceAll(rest, ",", "") != "[]" {
			s.ProtectedUnknown = true
		}
	}
}

// apply returns the key that an entry is, or most likely meant to be.
func (s *Settings) apply(e entry) (string, error) {
	switch key := plainKey(e.key); {
	case key == "version" && !slices.Equal(e.words, []string{version}):
		return key, errors.New("the file is from a newer Snapfall, and some of it may not be understood")
	case key == "version":
		return key, nil
	}
	setting, err := s.Lookup(e.key)
	if err != nil {
		return setting.Key, err
	}
	switch names, takesList := setting.Value.(listValue); {
	case e.misread != nil:
		err = e.misread
	case !e.isList:
		err = setting.Set(e.words[0])
	case takesList:
		err = names.setItems(e.words)
	default:
		err = errors.New("it takes one value, not a list")
	}
	if err != nil {
		err = fmt.Errorf("%s: %w; using %s", setting.Key, err, setting.Literal())
	}
	return setting.Key, err
}

func (f File) read() (document, error) {
	raw, err := f.bytes()
	if errors.Is(err, fs.ErrNotExist) {
		raw, err = []byte("version = "+version+"\n"), nil
	}
	if err != nil {
		return document{text: raw}, fmt.Errorf("%s cannot be read: %w", f, err)
	}
	doc, err := parseDocument(raw)
	if err != nil {
		return document{text: doc.text}, fmt.Errorf("%s is not valid TOML: %w", f, err)
	}
	if len(doc.entries) > maxKeys {
		return document{text: doc.text}, fmt.Errorf("%s is over the limit of %d keys", f, maxKeys)
	}
	return doc, nil
}

func (f File) bytes() ([]byte, error) {
	// Opening a pipe would block.
	if info, err := os.Stat(string(f)); err == nil && !info.Mode().IsRegular() && info.Mode()&fs.ModeCharDevice == 0 {
		return nil, errors.New("it is not a file")
	}
	file, err := os.Open(string(f))
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if len(raw) > maxFileBytes {
		return raw, fmt.Errorf("it is over the limit of %d KiB", maxFileBytes>>10)
	}
	return raw, err
}

// Write stores one setting, and keeps the user's comments and other keys.
func (f File) Write(ctx context.Context, setting Setting) error {
	return f.edit(ctx, setting.Key, func(doc document) []byte { return doc.with(setting.Key, setting.Literal()) })
}

func (f File) edit(ctx context.Context, key string, change func(document) []byte) error {
	if err := os.MkdirAll(filepath.Dir(string(f)), 0o700); err != nil {
		return fmt.Errorf("cannot write the settings: %w", err)
	}
	defer atomicfile.LockFolder(filepath.Dir(string(f)))()
	atomicfile.Sweep(filepath.Dir(string(f)), 0)
	doc, err := f.read()
	if err != nil {
		return fmt.Errorf("%w; mend or remove it first", err)
	}
	text := change(doc)
	if _, err := parseDocument(text); err != nil {
		return fmt.Errorf("%s does not fit into %s as it is laid out; set it there by hand", key, f)
	}
	if err := atomicfile.Replace(ctx, string(f), 0o600, text); err != nil {
		return fmt.Errorf("cannot write %s: %w", f, err)
	}
	return nil
}
