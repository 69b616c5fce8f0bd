package notices

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// component is a module, or Go itself.
type component struct {
	path, version, dir string
	// files holds the paths of its licences and fonts.
	files map[string]bool
}

// add takes the licences that cover a package: those above it, beside what it embeds, and in the C code below it.
func (p *component) add(pkg listedPackage) error {
	dirs := map[string]bool{p.dir: true}
	for dir := pkg.Dir; len(dir) > len(p.dir); dir = filepath.Dir(dir) {
		dirs[dir] = true
	}
	for _, name := range pkg.EmbedFiles {
		path := filepath.Join(pkg.Dir, name)
		dirs[filepath.Dir(path)] = true
		if isFont(path) {
			p.files[path] = true
		}
	}
	if len(pkg.CgoFiles) > 0 {
		err := filepath.WalkDir(pkg.Dir, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return err
			}
			if entry.Name() == "testdata" {
				return fs.SkipDir
			}
			dirs[path] = true
			return nil
		})
		if err != nil {
			return err
		}
	}
	for dir := range dirs {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return err
		}
		for _, entry := range entries {
			if !entry.IsDir() && isLicence(entry.Name()) {
				p.files[filepath.Join(dir, entry.Name())] = true
			}
		}
	}
	return nil
}

func isFont(path string) bool { return slices.Contains([]string{".ttf", ".otf"}, filepath.Ext(path)) }

func isLicence(name string) bool {
	return filepath.Ext(name) != ".go" && slices.ContainsFunc(
		[]string{"LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE", "PATENTS"},
		func(start string) bool { return strings.HasPrefix(strings.ToUpper(name), start) })
}

// extraNotice is a licence text in a file that isLicence does not match.
type extraNotice struct {
	// until ends the notice, if the file goes on with code.
	file, until, preface string
}

func (p *component) extraNotices() []extraNotice {
	return map[string][]extraNotice{
		"github.com/golang/freetype": {{
			file: "licenses/ftl.txt",
			preface: "Snapfall is based in part on the work of the FreeType Team, " +
				"which it uses under this licence.\n\n",
		}},
		"github.com/go-gl/gl": {
			{file: "v2.1/gl/package.go", until: "// Package gl"},
			{file: "v2.1/gl/KHR/khrplatform.h", until: "/* Khronos platform"},
		},
	}[p.path]
}

func (p *component) notices() (found []Notice, err error) {
	if len(p.files) == 0 {
		return nil, fmt.Errorf("%s has no licence file in %s, so it cannot be shipped; replace it", p.path, p.dir)
	}
	source := func(file string) string { return strings.TrimSpace(p.path+" "+p.version) + ": " + file }
	for _, path := range slices.Sorted(maps.Keys(p.files)) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text := string(data)
		if isFont(path) {
			text, err = fontTerms(data)
			if err != nil {
				return nil, fmt.Errorf("read the licence in %s: %w", path, err)
			}
		}
		found = append(found, Notice{source(filepath.ToSlash(path[len(p.dir)+1:])), text})
	}
	for _, a := range p.extraNotices() {
		data, err := os.ReadFile(filepath.Join(p.dir, a.file))
		if err != nil {
			return nil, err
		}
		text := string(data)
		if a.until != "" {
			text, _, _ = strings.Cut(text, a.until)
		}
		found = append(found, Notice{source(a.file), a.preface + text})
	}
	return found, nil
}

// fontTerms reads a font's own statement, which for some is the only one.
func fontTerms(data []byte) (string, error) {
	font, err := sfnt.Parse(data)
	if err != nil {
		return "", err
	}
	var lines []string
	for _, id := range []sfnt.NameID{sfnt.NameIDCopyright, sfnt.NameIDLicense, sfnt.NameIDLicenseURL} {
		if line, err := font.Name(nil, id); err == nil {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return "", sfnt.ErrNotFound
	}
	return strings.Join(lines, "\n"), nil
}
