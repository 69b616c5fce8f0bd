package launch

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adrg/xdg"
)

// mimeTypes returns a picture's or a recording's MIME type and its aliases. The content counts before the name.
func mimeTypes(path string) []string {
	extension := cmp.Or(sniffExtension(path), strings.ToLower(filepath.Ext(path)))
	switch extension {
	case ".png", ".gif", ".webp", ".avif":
		return []string{"image/" + extension[1:]}
	case ".jpg", ".jpeg":
		return []string{"image/jpeg", "image/pjpeg"}
	case ".tif", ".tiff":
		return []string{"image/tiff"}
	case ".heic", ".heif", ".hif":
		return []string{"image/heif", "image/heic"}
	case ".bmp":
		return []string{"image/bmp", "image/x-bmp", "image/x-ms-bmp"}
	case ".mp4", ".webm":
		return []string{"video/" + extension[1:]}
	}
	return nil
}

// sniffExtension returns the extension that fits a file's first bytes, or "".
func sniffExtension(path string) string {
	switch head := readHead(path, 12); {
	case strings.HasPrefix(head, "\x89PNG"):
		return ".png"
	case strings.HasPrefix(head, "\xff\xd8\xff"):
		return ".jpg"
	case strings.HasPrefix(head, "GIF8"):
		return ".gif"
	case strings.HasPrefix(head, "RIFF") && strings.HasSuffix(head, "WEBP"):
		return ".webp"
	case strings.HasPrefix(head, "BM"):
		return ".bmp"
	case strings.HasPrefix(head, "II*\x00"), strings.HasPrefix(head, "MM\x00*"):
		return ".tiff"
	case strings.HasSuffix(head, "ftypavif"):
		return ".avif"
	case strings.HasSuffix(head, "ftypheic"), strings.HasSuffix(head, "ftypheix"):
		return ".heic"
	}
	return ""
}

// associations are the programs for one MIME type, as desktop file IDs in the order of preference.
type associations struct {
	defaults, others []string
	entries          map[string]entry
}

// associations follows the specification "Association between MIME types and
// applications": what a folder says hides what the folders after it say.
func (l Launcher) associations(types []string) associations {
	a := associations{entries: map[string]entry{}}
	removed := map[string]bool{}
	class, _, _ := strings.Cut(types[0], "/")
	wildcard := class + "/*"
	idsIn := func(g group) (ids []string) {
		for _, name := range types {
			ids = append(ids, g.list(name)...)
		}
		return slices.DeleteFunc(ids, func(id string) bool { return removed[id] })
	}
	readLists := func(dir string) {
		for desktop := range strings.SplitSeq(strings.ToLower(l.getenv("XDG_CURRENT_DESKTOP")), ":") {
			list := readKeyFile(filepath.Join(dir, desktop+"-mimeapps.list"))
			a.defaults = append(a.defaults, idsIn(list["Default Applications"])...)
		}
		list := readKeyFile(filepath.Join(dir, "mimeapps.list"))
		// defaults.list is the older name, which Ubuntu and Mint still ship.
		old := readKeyFile(filepath.Join(dir, "defaults.list"))
		a.defaults = slices.Concat(a.defaults, idsIn(list["Default Applications"]), idsIn(old["Default Applications"]))
		a.others = append(a.others, slices.DeleteFunc(idsIn(list["Added Associations"]), a.hasEntry)...)
		for _, id := range idsIn(list["Removed Associations"]) {
			removed[id] = true
		}
	}
	for _, dir := range append([]string{xdg.ConfigHome}, xdg.ConfigDirs...) {
		readLists(dir)
	}
	for _, dir := range append([]string{xdg.DataHome}, xdg.DataDirs...) {
		dir = filepath.Join(dir, "applications")
		readLists(dir)
		for _, id := range a.readEntries(dir) {
			opens := func(name string) bool { return name == wildcard || slices.Contains(types, name) }
			if !removed[id] && slices.ContainsFunc(a.entries[id].list("MimeType"), opens) {
				a.others = append(a.others, id)
			}
		}
	}
	return a
}

func (a *associations) hasEntry(id string) bool {
	_, ok := a.entries[id]
	return ok
}

// readEntries reads the desktop entries in a folder, and returns the IDs that no earlier folder had.
func (a *associations) readEntries(dir string) (ids []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		id := strings.ReplaceAll(name, "/", "-")
		if strings.HasSuffix(id, ".desktop") && !a.hasEntry(id) {
			file := filepath.Join(dir, name)
			if main := readKeyFile(file)["Desktop Entry"]; main != nil {
				a.entries[id] = entry{group: main, file: file}
				ids = append(ids, id)
			}
		}
		return nil // a folder that cannot be read has no programs
	})
	return ids
}
