// Package windows owns the Windows installer and the portable zip.
package windows

import (
	"bytes"
	_ "embed" // for the scripts
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"snapfall/assets"
	"snapfall/internal/codec/ico"
	"snapfall/packaging/notices"
	"snapfall/packaging/release"
)

var (
	//go:embed installer.nsi
	installerScript []byte
	//go:embed path.nsh
	pathScript []byte
	//go:embed words.nsh
	words []byte
)

// Packer makes both packages from one build.
type Packer struct {
	release.Release
	files func() (release.Files, error)
}

// New builds nothing until a package is asked for.
func New(r release.Release) *Packer {
	p := &Packer{Release: r}
	p.files = sync.OnceValues(p.buildFiles)
	return p
}

func (p *Packer) buildFiles() (release.Files, error) {
	if _, err := os.Stat(certificate()); certificate() != "" && err != nil {
		return nil, fmt.Errorf("%w; set %s to a PKCS #12 file, or unset it", err, certificateVariable)
	}
	built := filepath.Join(p.Work, "windows")
	if err := p.Run(filepath.Join(p.Root, "scripts", "build-windows"), built); err != nil {
		return nil, err
	}
	licences, err := p.licences()
	if err != nil {
		return nil, err
	}
	changelog, err := os.ReadFile(filepath.Join(p.Root, release.ChangelogName))
	if err != nil {
		return nil, err
	}
	files := release.Files{
		"changelog.txt":  document(changelog),
		"copyright.txt":  document(p.Copyright(notices.FileName + ", beside this file")),
		notices.FileName: document(licences),
	}
	for _, name := range []string{"snapfall.exe", "snapfall.com"} {
		program, err := os.ReadFile(filepath.Join(built, name))
		if err != nil {
			return nil, err
		}
		program, err = p.signed(program)
		if err != nil {
			return nil, err
		}
		files[name] = release.File{Data: program, Executable: true}
	}
	return files, nil
}

func (p *Packer) licences() ([]byte, error) {
	// The C compiler links its own runtime into the programs. Debian's place is first, then Fedora's.
	for _, path := range []string{
		"/usr/share/doc/mingw-w64-common/copyright",
		"/usr/share/licenses/mingw64-crt/COPYING",
	} {
		if text, err := os.ReadFile(path); err == nil {
			runtime := notices.Notice{Source: "The MinGW-w64 runtime", Text: string(text)}
			return notices.Collect(p.Release, "windows", "amd64", runtime)
		}
	}
	return nil, errors.New("the licence of the MinGW-w64 runtime is missing; " +
		"add its place on this system to packaging/windows/windows.go")
}

func document(text []byte) release.File {
	return release.File{Data: bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))}
}

func (p *Packer) name() string { return fmt.Sprintf("snapfall-%s-windows-amd64", p.Details.Version) }

// Zip writes the archive that runs from wherever it is unpacked.
func (p *Packer) Zip(dist string) (string, error) {
	files, err := p.files()
	if err != nil {
		return "", err
	}
	target := filepath.Join(dist, p.name()+".zip")
	return target, files.WriteZip(target, p.Details.Name, p.Date())
}

// Installer writes the setup program.
func (p *Packer) Installer(dist string) (string, error) {
	files, err := p.files()
	if err != nil {
		return "", err
	}
	sources := release.Files{
		"installer.nsi": {Data: installerScript},
		"path.nsh":      {Data: pathScript},
		"words.nsh":     {Data: words},
		"snapfall.ico":  {Data: ico.Encode(assets.Icon(16), assets.Icon(32), assets.Icon(48), assets.Icon(256))},
	}
	if err := errors.Join(sources.Write(p.Work), files.Write(filepath.Join(p.Work, "files"))); err != nil {
		return "", err
	}
	args := []string{"-V2", "-WX", "-INPUTCHARSET", "UTF8", "-DVERSION=" + p.Details.Version}
	if certificate() != "" {
		args = append(args, "-DSIGN")
	}
	if err := p.runInWork("makensis", append(args, "installer.nsi")...); err != nil {
		return "", err
	}
	setup, err := os.ReadFile(filepath.Join(p.Work, "snapfall-setup.exe"))
	if err != nil {
		return "", err
	}
	setup, err = p.signed(setup)
	if err != nil {
		return "", err
	}
	target := filepath.Join(dist, p.name()+"-setup.exe")
	return target, os.WriteFile(target, setup, 0o644)
}
