// Winres writes the resources of snapfall.exe into a folder, for windres: its icon, its manifest and its version.
package main

import (
	_ "embed"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"

	"snapfall/assets"
	"snapfall/internal/codec/ico"
	"snapfall/internal/manifest"
)

//go:embed snapfall.manifest
var windowsManifest []byte

// GLFW gives its windows the icon of this name, and Explorer takes the first.
const script = `GLFW_ICON ICON "snapfall.ico"
1 24 "snapfall.manifest"
1 VERSIONINFO FILEVERSION %[3]s PRODUCTVERSION %[3]s FILEOS 0x40004 FILETYPE 1
BEGIN
	BLOCK "StringFileInfo"
	BEGIN
		BLOCK "040904B0"
		BEGIN
			VALUE "FileDescription", %[1]q
			VALUE "ProductName", %[1]q
			VALUE "FileVersion", %[2]q
			VALUE "ProductVersion", %[2]q
		END
	END
	BLOCK "VarFileInfo"
	BEGIN
		VALUE "Translation", 0x409, 1200
	END
END
`

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: winres FOLDER")
		os.Exit(2)
	}
	if err := write(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "winres:", err)
		os.Exit(1)
	}
}

func write(dir string) error {
	text, err := os.ReadFile("FyneApp.toml")
	if err != nil {
		return err
	}
	m, err := manifest.Parse(text)
	if err != nil {
		return err
	}
	var major, minor, patch int
	if _, err := fmt.Sscanf(m.Details.Version, "%d.%d.%d", &major, &minor, &patch); err != nil {
		return fmt.Errorf("the version %q does not start with three numbers: %w", m.Details.Version, err)
	}
	var icons []image.Image
	for _, size := range []int{16, 24, 32, 48, 64, 256} {
		icons = append(icons, assets.Icon(size))
	}
	numbers := fmt.Sprintf("%d,%d,%d,0", major, minor, patch)
	resources := fmt.Appendf(nil, script, m.Details.Name, m.Details.Version, numbers)
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "snapfall.ico"), ico.Encode(icons...), 0o644),
		os.WriteFile(filepath.Join(dir, "snapfall.manifest"), windowsManifest, 0o644),
		os.WriteFile(filepath.Join(dir, "snapfall.rc"), resources, 0o644),
	)
}
