package launch

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// recipe is how to start an App, as its desktop entry describes it.
type recipe struct {
	file, dir string
	exec      []string
}

// Apps returns the programs that open a picture, the user's default first.
// It reads every desktop entry, so it is no job for the UI thread.
func (l Launcher) Apps(path string) []App {
	types := pictureTypes(path)
	if types == nil {
		return nil
	}
	found := l.associations(types)
	locales := l.locales()
	var apps []App
	add := func(id string) bool {
		app, ok := found.entries[id].app(id, locales)
		// Some programs install one entry for the menu and its twin for files.
		if ok && !slices.ContainsFunc(apps, func(a App) bool { return a.Name == app.Name && slices.Equal(a.exec, app.exec) }) {
			apps = append(apps, app)
		}
		return ok
	}
	for _, id := range found.defaults {
		if add(id) {
			break
		}
	}
	for _, id := range found.others {
		add(id)
	}
	return apps
}

// OpenWith opens a file in one of the programs that Apps returned.
func (l Launcher) OpenWith(app App, path string) error {
	path, err := existing(path)
	if err != nil {
		return err
	}
	args, err := app.commandLine(path)
	if err != nil {
		return fmt.Errorf("cannot use the desktop entry of %s: %w", app.Name, err)
	}
	cmd := l.detach(exec.Command(args[0], args[1:]...))
	cmd.Dir = cmp.Or(app.dir, cmd.Dir)
	if err := handOver(cmd); err != nil {
		return fmt.Errorf("%w; open the picture with another program", err)
	}
	return nil
}

// entry is a desktop entry's main group.
type entry struct {
	group
	file string
}

// app reports whether the entry is one to offer. NoDisplay does not count
// against it: that is how a program says that it only opens files.
func (e entry) app(id string, locales []string) (App, bool) {
	if e.text("Type") != "Application" || e.flag("Hidden") || e.flag("Terminal") {
		return App{}, false
	}
	template, err := splitExec(e.text("Exec"))
	if err != nil {
		return App{}, false
	}
	app := App{Name: e.localised("Name", locales), ID: id, Icon: e.text("Icon"), recipe: recipe{file: e.file, dir: e.text("Path"), exec: template}}
	args, err := app.commandLine("/picture")
	if err != nil || app.Name == "" {
		return App{}, false
	}
	own := filepath.Base(args[0]) == "snapfall" || strings.HasSuffix(strings.ToLower(id), "snapfall.desktop")
	return app, !own && installed(args[0]) && installed(cmp.Or(e.text("TryExec"), args[0]))
}

func installed(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}
