package chooser

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

// fixture is a chooser on an in-memory disk, which answers only when runPending is called.
type fixture struct {
	*Chooser
	paths   map[string]Kind
	pending []func()
	outcome string
}

func (f *fixture) List(folder string, done func(folders, files []string, err error)) {
	f.pending = append(f.pending, func() {
		if f.paths[folder] != Folder || folder == "/locked" {
			done(nil, nil, &fs.PathError{Path: folder, Err: fs.ErrPermission})
			return
		}
		names := map[Kind][]string{}
		for path, kind := range f.paths {
			if filepath.Dir(path) == folder && path != folder {
				names[kind] = append(names[kind], filepath.Base(path))
				slices.Sort(names[kind])
			}
		}
		done(names[Folder], names[File], nil)
	})
}

func (f *fixture) Inspect(path string, done func(kind, parent Kind, err error)) {
	f.pending = append(f.pending, func() { done(f.paths[path], f.paths[filepath.Dir(path)], nil) })
}

func (f *fixture) MakeFolder(path string, done func(error)) {
	f.paths[path] = Folder
	f.pending = append(f.pending, func() { done(nil) })
}

func (f *fixture) runPending() {
	for len(f.pending) > 0 {
		answer := f.pending[0]
		f.pending = f.pending[1:]
		answer()
	}
}

func newFixture(root *widgets.WindowRoot, name string) *fixture {
	f := &fixture{paths: map[string]Kind{
		"/":                  Folder,
		"/locked":            Folder,
		"/me":                Folder,
		"/me/Pics":           Folder,
		"/me/Pics/.git":      Folder,
		"/me/Pics/Trips":     Folder,
		"/me/Pics/Work":      Folder,
		"/me/Pics/old.png":   File,
		"/me/Pics/notes.txt": File,
		"/me/Pics/" + strings.Repeat("very long ", 20) + ".JPG": File,
	}}
	f.Chooser = New(root, Options{
		Folder:      "/me/Pics",
		Home:        "/me",
		Name:        name,
		Disk:        f,
		OnChosen:    func(path string) { f.outcome += path },
		OnCancelled: func() { f.outcome += "cancelled" },
	})
	f.Start()
	return f
}

// press takes names of keys, with ^ for Ctrl and + for Shift, and text after a quote. The disk answers after each.
func (f *fixture) press(script string) {
	for word := range strings.FieldsSeq(script) {
		key := widgets.Key{Name: fyne.KeyName(strings.TrimLeft(word, "^+"))}
		if strings.Contains(word, "^") {
			key.Mods |= fyne.KeyModifierShortcutDefault
		}
		if strings.Contains(word, "+") {
			key.Mods |= fyne.KeyModifierShift
		}
		if text, typed := strings.CutPrefix(word, "'"); typed {
			for _, r := range text {
				f.root.Focused().TypedRune(r)
			}
		} else if !f.root.Key(key) {
			f.root.Focused().TypedKey(&fyne.KeyEvent{Name: key.Name})
		}
		f.runPending()
	}
}

func openFixture(t *testing.T, name string) *fixture {
	t.Helper()
	golden.App(t)
	root := widgets.NewWindowRoot()
	test.NewTempWindow(t, root).Resize(fyne.NewSize(640, 460))
	return newFixture(root, name)
}

func TestChooserLooksRight(t *testing.T) {
	for look, c := range map[string]struct{ name, script string }{
		"save":    {"Shot.png", "^L Down End Up"},
		"replace": {"Shot.png", "'old Return"},
		"folder":  {"", "^L Down"},
	} {
		golden.Window(t, look, fyne.NewSize(640, 400), func(root *widgets.WindowRoot, _ widgets.Palette) {
			newFixture(root, c.name).press(c.script)
		})
	}
}

func TestKeysLeadToAPath(t *testing.T) {
	for name, cases := range map[string]map[string]string{
		"Shot.png": {
			"Return":                          "/me/Pics/Shot.png",
			"'/me/a.jpg Return":               "/me/a.jpg",
			"'~/a Return":                     "/me/a.png",
			"'../a.png Return":                "/me/a.png",
			"'Work Return Return":             "/me/Pics/Work/Shot.png",
			"'new/ Return Return Return":      "/me/Pics/new/Shot.png",
			"'/new/a.png Return":              "",
			"'/new/a.png Return Return":       "/new/a.png",
			"'old Return":                     "",
			"'old Return Escape Escape":       "cancelled",
			"'old.png Return Return":          "/me/Pics/old.png",
			"BackSpace Return":                "",
			"^L '~ Return Return":             "/me/Shot.png",
			"^L '~/b.png Return Return":       "/me/b.png",
			"^L '/locked Return Return":       "",
			"^L Down 'o Return Return":        "/me/Pics/old.png",
			"^L Down Down Return Return":      "/me/Pics/Work/Shot.png",
			"^L Down BackSpace Return Return": "/me/Pics/Shot.png",
			"^+N 'Cats Return Return":         "/me/Pics/Cats/Shot.png",
		},
		"": {
			"Return":                    "/me/Pics",
			"'/me Return":               "/me",
			"'~/Pics/old.png Return":    "",
			"'~/new Return Return":      "/me/new",
			"^L Down Return Return":     "/me/Pics/Trips",
			"^H Down Return ^Return":    "/me/Pics/.git",
			"^L Down End Return Return": "/me/Pics/Work",
		},
	} {
		for script, want := range cases {
			f := openFixture(t, name)
			f.press(script)
			if f.outcome != want {
				t.Errorf("%s gives %q, not %q", script, f.outcome, want)
			}
		}
	}
}

func TestDoubleClickOpensOneFolder(t *testing.T) {
	f := openFixture(t, "")
	f.paths["/me/Pics/Trips/Rome"] = Folder
	for range 2 {
		f.runPending()
		f.list.tap(0)
	}
	f.runPending()
	if f.folder != "/me/Pics/Trips" {
		t.Errorf("it shows %s", f.folder)
	}
}
