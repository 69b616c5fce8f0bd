package edits

import (
	"path/filepath"
	"slices"
	"sync"
	"time"

	"snapfall/internal/store/library"
)

// Group links the editors of one process, so that each learns when another has redacted its picture.
// The zero value is an empty group.
type Group struct {
	mu sync.Mutex
	// members outlive their editors, since what those have copied may still be on the clipboard.
	members []*member
}

// member is what a group knows of one editor. It holds no pixels.
type member struct {
	opened time.Time
	// files are those that the editor has read or written, with links resolved.
	files []string
	// showsRedacted is set while it shows something that another editor has redacted.
	showsRedacted bool
}

func (g *Group) join(opened time.Time) *member {
	g.mu.Lock()
	defer g.mu.Unlock()
	m := &member{opened: opened}
	g.members = append(g.members, m)
	return m
}

// addFile records that a file holds a member's picture.
func (g *Group) addFile(m *member, path string) {
	path = resolveLinks(path)
	g.mu.Lock()
	defer g.mu.Unlock()
	if !slices.Contains(m.files, path) {
		m.files = append(m.files, path)
	}
}

// otherEditors returns the other members whose picture is, or has been, in a file.
func (g *Group) otherEditors(m *member, path string) []*member {
	files := map[*member][]string{}
	g.mu.Lock()
	for _, other := range g.members {
		files[other] = slices.Clone(other.files)
	}
	g.mu.Unlock()
	delete(files, m)

	path = resolveLinks(path)
	var found []*member
	for other, paths := range files {
		if slices.ContainsFunc(paths, func(file string) bool { return library.SameFile(file, path) }) {
			found = append(found, other)
		}
	}
	return found
}

func (g *Group) showsRedacted(m *member) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return m.showsRedacted
}

func (g *Group) setShowsRedacted(m *member, shows bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	m.showsRedacted = shows
}

func resolveLinks(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return target
}
