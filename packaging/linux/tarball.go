package linux

import (
	"fmt"
	"path/filepath"
	"runtime"

	"snapfall/packaging/release"
)

// Tarball writes the archive that installs for one user.
func (p *Packer) Tarball(dist string) (string, error) {
	files, err := p.files()
	if err != nil {
		return "", err
	}
	files["install.sh"] = release.File{Data: installScript, Executable: true}
	name := fmt.Sprintf("snapfall-%s-linux-%s", p.Details.Version, runtime.GOARCH)
	target := filepath.Join(dist, name+".tar.gz")
	return target, files.WriteTarball(target, name, p.Date())
}
