package launch

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adrg/xdg"
)

// pictureTypes returns a picture's MIME type and its aliases. The content outweighs the name.
func pictureTypes(path string) []string {
	kind := strings.ToLower(filepath.Ext(path))
	switch start := readStart(path, 12); {
	case strings.HasPrefix(start, "\x89PNG"):
		kind = ".png"
	case strings.HasPrefix(start, "\xff\xd8\xff"):
		kind = ".jpg"
	case strings.HasPrefix(start, "GIF8"):
		kind = ".gif"
	case strings.HasPrefix(start, "RIFF") && strings.HasSuffix(start, "WEBP"):
		kind = ".webp"
	case strings.HasPrefix(start, "BM"):
		kind = ".bmp"
	case strings.HasPrefix(start, "II*\x00"), strings.HasPrefix(start, "MM\x00*"):
		kind = ".tiff"
	case strings.HasSuffix(start, "ftypavif"):
		kind = ".avif"
	case strings.HasSuffix(start, "ftypheic"), strings.HasSuffix(start, "ftypheix"):
		kind = ".heic"
	}
	switch kind {
	case ".png", ".gif", ".webp", ".avif":
		return []string{"image/" + kind[1:]}
	case ".jpg", ".jpeg":
		return []string{"image/jpeg", "image/pjpeg"}
	case ".tif", ".tiff":
		return []string{"image/tiff"}
	case ".heic", ".heif", ".hif":
		return []string{"image/heif", "image/heic"}
	case ".bmp":
		return []string{"image/bmp", "image/x-bmp", "image/x-ms-bmp"}
	}
	return nil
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
	listed := func(g group) (ids []string) {
		for _, name := range types {
			ids = append(ids, g.list(name)...)
		}
		return slices.DeleteFunc(ids, func(id string) bool { return removed[id] })
	}
	readLists := func(dir string) {
		for desktop := range strings.SplitSeq(strings.ToLower(l.getenv("XDG_CURRENT_DESKTOP")), ":") {
			a.defaults = append(a.defaults, listed(readKeyFile(filepath.Join(dir, desktop+"-mimeapps.list"))["Default Applications"])...)
		}
		list := readKeyFile(filepath.Join(dir, "mimeapps.list"))
		// defaults.list is the older name, which Ubuntu and Mint still ship.
		old := readKeyFile(filepath.Join(dir, "defaults.list"))
		a.defaults = slices.Concat(a.defaults, listed(list["Default Applications"]), listed(old["Default Applications"]))
		a.others = append(a.others, slices.DeleteFunc(listed(list["Added Associations"]), a.knows)...)
		for _, id := range listed(list["Removed Associations"]) {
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
			opens := func(name string) bool { return name == "image/*" || slices.Contains(types, name) }
			if !removed[id] && slices.ContainsFunc(a.entries[id].list("MimeType"), opens) {
				a.others = append(a.others, id)
			}
		}
	}
	return a
}

func (a *associations) knows(id string) bool {
	_, ok := a.entries[id]
	return ok
}

// readEntries returns the IDs that no earlier folder had.
func (a *associations) readEntries(dir string) (ids []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		if id := strings.ReplaceAll(name, "/", "-"); strings.HasSuffix(id, ".desktop") && !a.knows(id) {
			file := filepath.Join(dir, name)
			if main := readKeyFile(file)["Desktop Entry"]; main != nil {
				a.entries[id] = entry{main, file}
				ids = append(ids, id)
			}
		}
		return nil // a folder that cannot be read has no programs
	})
	return ids
}
