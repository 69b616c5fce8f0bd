package launch

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// execSpec is how to start an App, as its desktop entry describes it.
type execSpec struct {
	file, dir string
	exec      []string
}

// Apps returns the programs that open a picture, the user's default first.
// It reads every desktop entry, so do not call it on the UI thread.
func (l Launcher) Apps(path string) []App {
	types := mimeTypes(path)
	if types == nil {
		return nil
	}
	found := l.associations(types)
	locales := l.locales()
	var apps []App
	add := func(id string) bool {
		app, ok := found.entries[id].app(id, locales)
		// Some programs install one entry for the menu and an equal one for files.
		isDuplicate := func(other App) bool { return other.Name == app.Name && slices.Equal(other.exec, app.exec) }
		if ok && !slices.ContainsFunc(apps, isDuplicate) {
			apps = append(apps, app)
		}
		return ok
	}
	for _, id := range found.defaults {
		usable := add(id)
		if usable {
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
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	args, err := app.commandLine(path)
	if err != nil {
		return fmt.Errorf("cannot use the desktop entry of %s: %w", app.Name, err)
	}
	cmd := l.detach(exec.Command(args[0], args[1:]...))
	cmd.Dir = cmp.Or(app.dir, cmd.Dir)
	if err := startAndCheck(cmd); err != nil {
		return fmt.Errorf("%w; open the image with another program", err)
	}
	return nil
}

// entry is a desktop entry's main group.
type entry struct {
	group
	file string
}

// app returns the entry's program, and whether to offer it. NoDisplay does not count
// against it: that is how a program says that it only opens files.
func (e entry) app(id string, locales []string) (App, bool) {
	if e.text("Type") != "Application" || e.flag("Hidden") || e.flag("Terminal") {
		return App{}, false
	}
	template, err := splitExec(e.text("Exec"))
	if err != nil {
		return App{}, false
	}
	app := App{
		Name:     e.localized("Name", locales),
		ID:       id,
		Icon:     e.text("Icon"),
		execSpec: execSpec{file: e.file, dir: e.text("Path"), exec: template},
	}
	args, err := app.commandLine("/picture")
	if err != nil || app.Name == "" {
		return App{}, false
	}
	isSnapfall := filepath.Base(args[0]) == "snapfall" || strings.HasSuffix(strings.ToLower(id), "snapfall.desktop")
	return app, !isSnapfall && isInstalled(args[0]) && isInstalled(cmp.Or(e.text("TryExec"), args[0]))
}

func isInstalled(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}
