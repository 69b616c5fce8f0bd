// Package linux owns the .deb, the .rpm and the tarball, and the files that they share.
package linux

import (
	"bytes"
	_ "embed" // for the templates
	"errors"
	"fmt"
	"maps"
	"runtime"
	"sync"

	"snapfall/app/cli"
	"snapfall/assets"
	"snapfall/internal/compositor/gnome/extension"
	"snapfall/packaging/notices"
	"snapfall/packaging/release"
)

// Paths are relative to the prefix, such as /usr.
const (
	programPath = "bin/snapfall"
	docs        = "share/doc/snapfall/"
	zshPath     = "share/zsh/site-functions/_snapfall"
)

var (
	//go:embed entry.desktop.tmpl
	desktopEntry string
	//go:embed metainfo.xml.tmpl
	metainfo string
	//go:embed install.sh
	installScript []byte
)

// Packer makes the packages from one build.
type Packer struct {
	release.Release
	shared func() (release.Files, error)
}

// New builds nothing until a package is asked for.
func New(r release.Release) *Packer {
	p := &Packer{Release: r}
	p.shared = sync.OnceValues(p.buildFiles)
	return p
}

// files returns a copy, for one package to change.
func (p *Packer) files() (release.Files, error) {
	files, err := p.shared()
	return maps.Clone(files), err
}

func (p *Packer) buildFiles() (release.Files, error) {
	program, err := p.Program()
	if err != nil {
		return nil, err
	}
	licences, err := notices.Collect(p.Release, "linux", runtime.GOARCH)
	if err != nil {
		return nil, err
	}
	entry, entryErr := p.Render(desktopEntry)
	info, infoErr := p.Render(metainfo)
	commands := new(cli.CLI{Version: p.Details.Version}).Command()
	var bash, zsh, fish bytes.Buffer
	err = errors.Join(entryErr, infoErr,
		commands.GenBashCompletionV2(&bash, true),
		commands.GenZshCompletion(&zsh),
		commands.GenFishCompletion(&fish, true))

	id := p.Details.ID
	files := release.Files{
		programPath:                                        {Data: program, Executable: true},
		"share/applications/" + id + ".desktop":            {Data: entry},
		"share/metainfo/" + id + ".metainfo.xml":           {Data: info},
		"share/icons/hicolor/scalable/apps/" + id + ".svg": {Data: []byte(assets.IconSVG)},
		"share/man/man1/snapfall.1.gz":                     {Data: release.Gzip(manual(p.Release, commands))},
		"share/bash-completion/completions/snapfall":       {Data: bash.Bytes()},
		"share/fish/vendor_completions.d/snapfall.fish":    {Data: fish.Bytes()},
		zshPath:                 {Data: zsh.Bytes()},
		docs + "changelog.gz":   {Data: release.Gzip(debianChangelog(p.Versions))},
		docs + "copyright":      {Data: p.Copyright(notices.FileName + ", beside this file")},
		docs + notices.FileName: {Data: licences},
	}
	for _, size := range []int{16, 24, 32, 48, 64, 128, 256, 512} {
		path := fmt.Sprintf("share/icons/hicolor/%dx%[1]d/apps/%s.png", size, id)
		files[path] = release.File{Data: release.IconPNG(size)}
	}
	for name, data := range extension.Files() {
		files["share/"+extension.Folder+"/"+name] = release.File{Data: data}
	}
	return files, err
}

func move(files release.Files, from, to string) {
	files[to] = files[from]
	delete(files, from)
}
