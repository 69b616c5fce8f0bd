package settings

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"snapfall/internal/store/atomicfile"
)

const (
	// version is the file's format. A file that does not state one is version 1.
	version      = 1
	maxFileBytes = 256 << 10
	// maxKeys keeps loading quick, since every screenshot waits for it.
	maxKeys = 1000
)

// File is the path of a settings file, which need not exist.
type File string

func (f File) read() (document, error) {
	raw, err := f.bytes()
	if errors.Is(err, fs.ErrNotExist) {
		raw = fmt.Appendf(nil, "version = %d\n", version)
		err = nil
	}
	if err != nil {
		text, _ := decode(raw)
		return document{text: text}, fmt.Errorf("%s cannot be read: %w", f, err)
	}
	doc := parseDocument(raw)
	if len(doc.entries) > maxKeys {
		return document{text: doc.text}, fmt.Errorf("%s is over the limit of %d keys", f, maxKeys)
	}
	return doc, nil
}

func (f File) bytes() ([]byte, error) {
	// Opening a pipe would block.
	info, err := os.Stat(string(f))
	if err == nil && !info.Mode().IsRegular() && info.Mode()&fs.ModeCharDevice == 0 {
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

// Write stores one setting, and keeps the user's comments, other keys, and lines that cannot be read.
func (f File) Write(ctx context.Context, setting Setting) error {
	return f.edit(ctx, setting.Key, func(doc document) []byte { return doc.with(setting.Key, setting.Literal()) })
}

func (f File) edit(ctx context.Context, key string, change func(document) []byte) error {
	folder := filepath.Dir(string(f))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return fmt.Errorf("cannot write the settings: %w", err)
	}
	unlock := atomicfile.LockFolder(folder)
	defer unlock()
	atomicfile.Sweep(folder, 0)
	doc, err := f.read()
	if err != nil {
		return fmt.Errorf("%w; fix or remove it first", err)
	}
	deduplicated := parseDocument(doc.commentOutDuplicates(key))
	edited := parseDocument(change(deduplicated))
	if !doc.acceptsEdit(edited) {
		return fmt.Errorf("%s does not fit into %s as it is laid out; set it there by hand", key, f)
	}
	// An unreadable line that may name protected windows stops all captures. Editing another key must not lift that.
	if key != ProtectedKey && f.load(doc).ProtectedUnknown && !f.load(edited).ProtectedUnknown {
		return fmt.Errorf("the line for %s in %s may name protected windows; fix it by hand", key, f)
	}
	text := edited.text
	if doc.isWindows1252 {
		text = encodeWindows1252(text)
	}
	if err := atomicfile.Replace(ctx, string(f), 0o600, text); err != nil {
		return fmt.Errorf("cannot write %s: %w", f, err)
	}
	return nil
}
