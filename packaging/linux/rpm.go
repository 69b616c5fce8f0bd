package linux

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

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
	n, err := dependenciesOf(files[programPath].Data)
	if err != nil {
		return "", err
	}
	d, err := p.describe("rpm", files)
	if err != nil {
		return "", err
	}
	for i, c := range d.Contents {
		switch path := strings.TrimPrefix(c.Destination, "/usr/"); {
		case strings.HasPrefix(path, licences):
			d.Contents[i].Type = licence
		case strings.HasPrefix(path, docs), strings.HasPrefix(path, "share/man/"):
			d.Contents[i].Type = document
		}
	}
	d.Contents = append(d.Contents,
		content{Destination: "/usr/" + docs, Type: folder},
		content{Destination: "/usr/share/" + extension.Folder, Type: folder},
		content{Destination: "/usr/" + licences, Type: folder})
	// The summary has a field of its own here.
	_, d.Description, _ = strings.Cut(d.Description, "\n")
	d.RPM.Summary = p.Summary()
	d.License = "LicenseRef-not-yet-chosen"
	d.RPM.BuildHost = "localhost"
	d.Depends = append(n.rpm(), "hicolor-icon-theme", "xdg-utils")
	d.Recommends = []string{
		"mesa-dri-drivers", "(pipewire-alsa or alsa-plugins-pulseaudio)", "tesseract", "libheif", "libtiff",
		"(ffmpeg or ffmpeg-free)",
	}
	d.Suggests = []string{"xdg-desktop-portal", "xorg-x11-server-Xwayland"}
	d.Changelog = filepath.Join(p.Work, "changelog.yaml")
	if err := p.writeRPMChangelog(d.Changelog); err != nil {
		return "", err
	}
	target := filepath.Join(dist, fmt.Sprintf("snapfall-%s-1.%s.rpm", p.Details.Version, arch))
	return target, p.pack(d, target)
}

func (p *Packer) writeRPMChangelog(path string) error {
	type change struct {
		Note string `json:"note"`
	}
	type entry struct {
		Version  string    `json:"semver"`
		Date     time.Time `json:"date"`
		Packager string    `json:"packager"`
		Changes  []change  `json:"changes"`
	}
	var entries []entry
	for _, v := range p.Versions {
		e := entry{Version: v.Number, Date: v.Date, Packager: maintainer}
		for _, note := range v.Changes {
			e.Changes = append(e.Changes, change{note})
		}
		entries = append(entries, e)
	}
	text, err := json.Marshal(entries)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}
