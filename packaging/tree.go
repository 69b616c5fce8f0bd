package main

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"

	"snapfall/assets"
	"snapfall/internal/manifest"
)

const binaryPath = "/usr/bin/snapfall"

// tree is a folder that holds the files as they will be installed.
type tree struct {
	dir   string
	paths []string
}

func (t *tree) source(path string) string { return filepath.Join(t.dir, path) }

func (t *tree) fill(m manifest.Manifest) error {
	if _, err := run("go", "build", "-ldflags=-s -w", "-o", t.source(binaryPath), "."); err != nil {
		return err
	}
	t.paths = append(t.paths, binaryPath)

	icons := "/usr/share/icons/hicolor/%s/apps/" + m.Details.ID + ".%s"
	files := map[string][]byte{
		"/usr/share/applications/" + m.Details.ID + ".desktop": []byte(desktopEntry(m)),
		fmt.Sprintf(icons, "scalable", "svg"):                  []byte(assets.IconSVG),
	}
	for _, size := range []int{48, 256} {
		var file bytes.Buffer
		if err := png.Encode(&file, assets.Icon(size)); err != nil {
			return err
		}
		files[fmt.Sprintf(icons, fmt.Sprintf("%dx%[1]d", size), "png")] = file.Bytes()
	}
	for shell, path := range map[string]string{
		"bash": "/usr/share/bash-completion/completions/snapfall",
		"zsh":  "/usr/share/zsh/vendor-completions/_snapfall",
		"fish": "/usr/share/fish/vendor_completions.d/snapfall.fish",
	} {
		script, err := run(t.source(binaryPath), "completion", shell)
		if err != nil {
			return err
		}
		files[path] = script
	}

	for path, data := range files {
		if err := os.MkdirAll(filepath.Dir(t.source(path)), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(t.source(path), data, 0o644); err != nil {
			return err
		}
		t.paths = append(t.paths, path)
	}
	return nil
}

func desktopEntry(m manifest.Manifest) string {
	linux := m.LinuxAndBSD
	return fmt.Sprintf(`[Desktop Entry]
Type=Application
Name=%s
GenericName=%s
Comment=%s
Icon=%s
Exec=snapfall
Terminal=false
StartupNotify=false
Categories=%s;
Keywords=%s;
`, m.Details.Name, linux.GenericName, linux.Comment, m.Details.ID, strings.Join(linux.Categories, ";"), strings.Join(linux.Keywords, ";"))
}
