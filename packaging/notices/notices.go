// Package notices owns the third-party licences of a build: it finds them
// beside the packages that are linked, and in the fonts that those embed.
package notices

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"snapfall/packaging/release"
)

// FileName is what the packages call the collection.
const FileName = "third-party-licences.txt"

// Notice is one text, and what it belongs to.
type Notice struct{ Source, Text string }

// listedPackage is what "go list" says of a package.
type listedPackage struct {
	Dir, Root            string
	Standard             bool
	CgoFiles, EmbedFiles []string
	Module               *struct {
		Path, Version, Dir string
		Main               bool
	}
}

// Collect returns the licences of all that the program links on a system, followed by more.
func Collect(r release.Release, goos, goarch string, more ...Notice) ([]byte, error) {
	list := r.Command("go", "list", "-deps", "-json=Dir,Root,Standard,CgoFiles,EmbedFiles,Module", ".")
	list.Env = append(list.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=1")
	out, err := release.Output(list)
	if err != nil {
		return nil, err
	}
	components := map[string]*component{}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		owner := component{path: "Go", dir: p.Root, files: map[string]bool{}}
		if !p.Standard {
			if p.Module == nil || p.Module.Main {
				continue
			}
			owner.path = p.Module.Path
			owner.version = p.Module.Version
			owner.dir = p.Module.Dir
		}
		if components[owner.path] == nil {
			components[owner.path] = &owner
		}
		if err := components[owner.path].add(p); err != nil {
			return nil, err
		}
	}
	var all []Notice
	for _, path := range slices.Sorted(maps.Keys(components)) {
		found, err := components[path].notices()
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return format(append(all, more...)), nil
}

// format gives a text that several share only once.
func format(all []Notice) []byte {
	var texts []string
	sources := map[string][]string{}
	for _, n := range all {
		text := strings.Trim(strings.ReplaceAll(strings.ToValidUTF8(n.Text, "?"), "\r\n", "\n"), "\n")
		if sources[text] == nil {
			texts = append(texts, text)
		}
		sources[text] = append(sources[text], n.Source)
	}
	out := []byte("Snapfall holds the following work by others, under these terms.\n")
	for _, text := range texts {
		rule := strings.Repeat("=", 79)
		out = fmt.Appendf(out, "\n%s\n%s\n%[1]s\n\n%[3]s\n", rule, strings.Join(sources[text], "\n"), text)
	}
	return out
}
