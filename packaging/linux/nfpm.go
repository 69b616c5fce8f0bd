package linux

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"snapfall/packaging/release"
)

const (
	nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"
	// The formats demand an address, and the project has none; this domain is reserved for saying so.
	maintainer = "Snapfall maintainers <maintainers@snapfall.invalid>"
)

// nfpmConfig is nfpm's configuration.
type nfpmConfig struct {
	Name        string    `json:"name"`
	Version     string    `json:"version"`
	Arch        string    `json:"arch"`
	Section     string    `json:"section,omitempty"`
	Priority    string    `json:"priority,omitempty"`
	Maintainer  string    `json:"maintainer"`
	Description string    `json:"description"`
	License     string    `json:"license,omitempty"`
	Changelog   string    `json:"changelog,omitempty"`
	Date        time.Time `json:"mtime"`
	Depends     []string  `json:"depends"`
	Recommends  []string  `json:"recommends"`
	Suggests    []string  `json:"suggests"`
	Contents    []content `json:"contents"`
	RPM         struct {
		BuildHost string `json:"buildhost,omitempty"`
		Summary   string `json:"summary,omitempty"`
	} `json:"rpm"`
}

type contentType string

const (
	folder   contentType = "dir"
	document contentType = "doc"
	licence  contentType = "license"
)

type content struct {
	Source      string      `json:"src,omitempty"`
	Destination string      `json:"dst"`
	Type        contentType `json:"type,omitempty"`
	Info        struct {
		Mode os.FileMode `json:"mode,omitempty"`
	} `json:"file_info"`
}

// describe writes the files into a folder of that name, and lists them for nfpm.
func (p *Packer) describe(name string, files release.Files) (nfpmConfig, error) {
	config := nfpmConfig{
		Name:        "snapfall",
		Version:     p.Details.Version,
		Arch:        runtime.GOARCH,
		Maintainer:  maintainer,
		Date:        p.Date(),
		Description: p.Summary() + "\n" + strings.Join(p.Description(), "\n\n"),
	}
	dir := filepath.Join(p.Work, name)
	for _, path := range files.Paths() {
		c := content{Source: filepath.Join(dir, path), Destination: "/usr/" + path}
		c.Info.Mode = files[path].Mode()
		config.Contents = append(config.Contents, c)
	}
	return config, files.Write(dir)
}

// pack writes the format that the target's extension names.
func (p *Packer) pack(config nfpmConfig, target string) error {
	text, err := json.Marshal(config) // JSON is YAML too
	if err != nil {
		return err
	}
	path := filepath.Join(p.Work, "nfpm.yaml")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		return err
	}
	return p.Run("go", "run", nfpm, "package", "--config", path, "--target", target)
}
