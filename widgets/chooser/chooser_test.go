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

// bench is a chooser on a disk in memory, which answers only when it is told to settle.
type bench struct {
	*Chooser
	paths   map[string]Kind
	waiting []func()
	outcome string
}

func (b *bench) List(folder string, done func(folders, files []string, err error)) {
	b.waiting = append(b.waiting, func() {
		if b.paths[folder] != Folder || folder == "/locked" {
			done(nil, nil, &fs.PathError{Path: folder, Err: fs.ErrPermission})
			return
		}
		names := map[Kind][]string{}
		for path, kind := range b.paths {
			if filepath.Dir(path) == folder && path != folder {
				names[kind] = append(names[kind], filepath.Base(path))
				slices.Sort(names[kind])
			}
		}
		done(names[Folder], names[File], nil)
	})
}

func (b *bench) Inspect(path string, done func(at, above Kind, err error)) {
	b.waiting = append(b.waiting, func() { done(b.paths[path], b.paths[filepath.Dir(path)], nil) })
}

func (b *bench) MakeFolder(path string, done func(error)) {
	b.paths[path] = Folder
	b.waiting = append(b.waiting, func() { done(nil) })
}

func (b *bench) settle() {
	for len(b.waiting) > 0 {
		answer := b.waiting[0]
		b.waiting = b.waiting[1:]
		answer()
	}
}

func fill(frame *widgets.Frame, name string) *bench {
	b := &bench{paths: map[string]Kind{
		"/": Folder, "/locked": Folder, "/me": Folder, "/me/Pics": Folder, "/me/Pics/.git": Folder, "/me/Pics/Trips": Folder, "/me/Pics/Work": Folder,
		"/me/Pics/old.png": File, "/me/Pics/notes.txt": File, "/me/Pics/" + strings.Repeat("very long ", 20) + ".JPG": File,
	}}
	b.Chooser = New(frame, Options{
		Folder: "/me/Pics", Home: "/me", Name: name, Disk: b,
		OnChosen: func(path string) { b.outcome += path }, OnCancelled: func() { b.outcome += "cancelled" },
	})
	b.Start()
	return b
}

// press takes names of keys, with ^ for Ctrl and + for Shift, and text after a quote. The disk answers after each.
func (b *bench) press(script string) {
	for word := range strings.FieldsSeq(script) {
		key := widgets.Key{Name: fyne.KeyName(strings.TrimLeft(word, "^+"))}
		for mark, mod := range map[string]fyne.KeyModifier{"^": fyne.KeyModifierShortcutDefault, "+": fyne.KeyModifierShift} {
			if strings.Contains(word, mark) {
				key.Mods |= mod
			}
		}
		if text, typed := strings.CutPrefix(word, "'"); typed {
			for _, r := range text {
				b.frame.Focused().TypedRune(r)
			}
		} else if !b.frame.Key(key) {
			b.frame.Focused().TypedKey(&fyne.KeyEvent{Name: key.Name})
		}
		b.settle()
	}
}

func open(t *testing.T, name string) *bench {
	t.Helper()
	golden.App(t)
	frame := widgets.NewFrame()
	test.NewTempWindow(t, frame).Resize(fyne.NewSize(640, 460))
	return fill(frame, name)
}

func TestChooserLooksRight(t *testing.T) {
	for look, c := range map[string]struct{ name, script string }{
		"save": {"Shot.png", "^L Down End Up"}, "replace": {"Shot.png", "'old Return"}, "folder": {"", "^L Down"},
	} {
		golden.Window(t, look, fyne.NewSize(640, 400), func(frame *widgets.Frame, _ widgets.Palette) { fill(frame, c.name).press(c.script) })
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
			b := open(t, name)
			b.press(script)
			if b.outcome != want {
				t.Errorf("%s gives %q, not %q", script, b.outcome, want)
			}
		}
	}
}

func TestDoubleClickOpensOneFolder(t *testing.T) {
	b := open(t, "")
	b.paths["/me/Pics/Trips/Rome"] = Folder
	for range 2 {
		b.settle()
		b.list.tap(0)
	}
	b.settle()
	if b.folder != "/me/Pics/Trips" {
		t.Errorf("it shows %s", b.folder)
	}
}
