package linux

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"snapfall/internal/compositor/gnome/extension"
	"snapfall/packaging/notices"
)

const licences = "share/licenses/snapfall/"

// RPM writes the package for Fedora and its relatives.
func (p *Packer) RPM(dist string) (string, error) {
	arch := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH]
	if arch == "" {
		return "", fmt.Errorf("there is no .rpm for %s; make the tarball instead", runtime.GOARCH)
	}
	files, err := p.files()
	if err != nil {
		return "", err
	}
	// These stay even where documents are left out.
	move(files, docs+"copyright", licences+"copyright")
	move(files, docs+notices.FileName, licences+notices.FileName)
	needed, err := dependenciesOf(files[programPath].Data)
	if err != nil {
		return "", err
	}
	config, err := p.describe("rpm", files)
	if err != nil {
		return "", err
	}
	for i, c := range config.Contents {
		switch path := strings.TrimPrefix(c.Destination, "/usr/"); {
		case strings.HasPrefix(path, licences):
			config.Contents[i].Type = licence
		case strings.HasPrefix(path, docs), strings.HasPrefix(path, "share/man/"):
			config.Contents[i].Type = document
		}
	}
	config.Contents = append(config.Contents,
		content{Destination: "/usr/" + docs, Type: folder},
		content{Destination: "/usr/share/" + extension.Folder, Type: folder},
		content{Destination: "/usr/" + licences, Type: folder})
	// The summary has a field of its own here.
	_, config.Description, _ = strings.Cut(config.Description, "\n")
	config.RPM.Summary = p.Summary()
	config.License = "LicenseRef-not-yet-chosen"
	config.RPM.BuildHost = "localhost"
	config.Depends = append(needed.rpm(), "hicolor-icon-theme", "xdg-utils")
	config.Recommends = []string{
		"mesa-dri-drivers", "(pipewire-alsa or alsa-plugins-pulseaudio)", "tesseract", "libheif", "libtiff",
		"(ffmpeg or ffmpeg-free)",
	}
	config.Suggests = []string{"xdg-desktop-portal", "xorg-x11-server-Xwayland"}
	changelog, err := rpmChangelog(p.Versions)
	if err != nil {
		return "", err
	}
	config.Changelog = filepath.Join(p.Work, "changelog.yaml")
	if err := os.WriteFile(config.Changelog, changelog, 0o600); err != nil {
		return "", err
	}
	target := filepath.Join(dist, fmt.Sprintf("snapfall-%s-1.%s.rpm", p.Details.Version, arch))
	return target, p.pack(config, target)
}
