package linux

import (
	"fmt"
	"path/filepath"
	"runtime"
)

// Deb writes the package for Debian and its relatives.
func (p *Packer) Deb(dist string) (string, error) {
	files, err := p.files()
	if err != nil {
		return "", err
	}
	move(files, zshPath, "share/zsh/vendor-completions/_snapfall")
	needed, err := dependenciesOf(files[programPath].Data)
	if err != nil {
		return "", err
	}
	config, err := p.describe("deb", files)
	if err != nil {
		return "", err
	}
	config.Depends, err = needed.debian()
	if err != nil {
		return "", err
	}
	config.Section = "graphics"
	config.Priority = "optional"
	config.Depends = append(config.Depends, "hicolor-icon-theme", "xdg-utils")
	config.Recommends = []string{
		"libgl1-mesa-dri", "pipewire-alsa | libasound2-plugins", "tesseract-ocr", "ffmpeg",
		// Before 1.16, libheif has its decoders built in.
		"libheif1", "libheif-plugin-dav1d | libheif-plugin-aomdec | libheif1 (<< 1.16)",
		"libheif-plugin-libde265 | libheif1 (<< 1.16)", "libtiff6 | libtiff5",
	}
	config.Suggests = []string{"xdg-desktop-portal", "xwayland"}
	target := filepath.Join(dist, fmt.Sprintf("snapfall_%s_%s.deb", p.Details.Version, runtime.GOARCH))
	return target, p.pack(config, target)
}
