package main

import (
	"debug/elf"
	"fmt"
	"runtime"
	"slices"

	"snapfall/internal/manifest"
)

// description is nfpm's configuration.
type description struct {
	Name        string    `json:"name"`
	Version     string    `json:"version"`
	Arch        string    `json:"arch"`
	Section     string    `json:"section"`
	Priority    string    `json:"priority"`
	Maintainer  string    `json:"maintainer"`
	Description string    `json:"description"`
	Depends     []string  `json:"depends"`
	Recommends  []string  `json:"recommends"`
	Contents    []content `json:"contents"`
}

type content struct {
	Source      string `json:"src"`
	Destination string `json:"dst"`
	Info        struct {
		Mode int `json:"mode"`
	} `json:"file_info"`
}

func describeDeb(m manifest.Manifest, root *tree) (description, error) {
	depends, err := linkedPackages(root.source(binaryPath))
	d := description{
		Name: "snapfall", Version: m.Details.Version, Arch: runtime.GOARCH, Section: "graphics", Priority: "optional",
		Maintainer: m.Details.Name + " maintainers <maintainers@snapfall.invalid>",
		Description: m.LinuxAndBSD.Comment + `
Press Print Screen: the shutter sounds, the screen flashes, the picture drops
into a corner as a floating preview, and the file is already in the pictures
folder.`,
		// GLFW loads these while it runs, so the binary does not name them.
		Depends:    append(depends, "libxcursor1", "libxi6", "libxinerama1", "libxrandr2", "libxrender1", "libxxf86vm1", "xdg-utils"),
		Recommends: []string{"libgl1-mesa-dri", "pipewire-alsa | libasound2-plugins", "tesseract-ocr"},
	}
	for _, path := range slices.Sorted(slices.Values(root.paths)) {
		c := content{Source: root.source(path), Destination: path}
		if c.Info.Mode = 0o644; path == binaryPath {
			c.Info.Mode = 0o755
		}
		d.Contents = append(d.Contents, c)
	}
	return d, err
}

// linkedPackages reads from the binary which packages it needs, so that a new library cannot be forgotten.
func linkedPackages(binary string) ([]string, error) {
	file, err := elf.Open(binary)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	symbols, err := file.ImportedSymbols()
	if err != nil {
		return nil, err
	}
	libraries, err := file.ImportedLibraries()
	if err != nil {
		return nil, err
	}

	newest := 0
	for _, symbol := range symbols {
		var minor int
		if _, err := fmt.Sscanf(symbol.Version, "GLIBC_2.%d", &minor); err == nil {
			newest = max(newest, minor)
		}
	}
	libc := fmt.Sprintf("libc6 (>= 2.%d)", newest)
	known := map[string]string{
		"libc.so.6": libc, "libm.so.6": libc, "libresolv.so.2": libc, "libdl.so.2": libc, "libpthread.so.0": libc, "librt.so.1": libc,
		"libGL.so.1": "libgl1", "libX11.so.6": "libx11-6", "libasound.so.2": "libasound2t64 | libasound2",
	}
	var packages []string
	for _, library := range libraries {
		if known[library] == "" {
			return nil, fmt.Errorf("the binary needs %s; add its package to packaging/deb.go", library)
		}
		packages = append(packages, known[library])
	}
	slices.Sort(packages)
	return slices.Compact(packages), nil
}
