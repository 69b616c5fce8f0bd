// Package release owns what all packages share: the facts about this version,
// files in memory, and running the tools that pack them.
package release

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
	"time"

	"snapfall/internal/manifest"
)

// Terms is what every package says in place of a licence.
const Terms = "The owners of Snapfall have not chosen a licence for it yet."

// Release is the version that is being packed.
type Release struct {
	manifest.Manifest
	// Versions has this one first.
	Versions []Version
	// Root is the top of the repository, and Work a folder that is removed afterwards.
	Root, Work string
}

// Load reads the release from the repository at root.
func Load(root string) (r Release, err error) {
	r.Root, err = filepath.Abs(root)
	if err != nil {
		return r, err
	}
	text, err := os.ReadFile(filepath.Join(root, "FyneApp.toml"))
	if err != nil {
		return r, err
	}
	r.Manifest, err = manifest.Parse(text)
	if err != nil {
		return r, err
	}
	text, err = os.ReadFile(filepath.Join(root, ChangelogName))
	if err != nil {
		return r, err
	}
	r.Versions, err = parseChangelog(string(text))
	if err != nil {
		return r, err
	}
	if len(r.Versions) == 0 || r.Versions[0].Number != r.Details.Version {
		return r, fmt.Errorf("version %s has no changelog; add it at the top of %s", r.Details.Version, ChangelogName)
	}
	return r, nil
}

// Date is the day of the release. It stamps every packaged file.
func (r Release) Date() time.Time { return r.Versions[0].Date }

// Summary is one line about the program.
func (r Release) Summary() string { return r.LinuxAndBSD.Comment }

// Description returns paragraphs, wrapped for a terminal.
func (Release) Description() []string {
	return []string{
		`Press Print Screen: the shutter sounds, the screen flashes, the image drops
into a corner as a floating preview, and the file is already in the Pictures
folder and on the clipboard.`,
		`Snapfall captures the screen, a region, a window or a page that scrolls, and
records videos and GIFs. One click on the preview copies, shares or pins the
image, reads its text (OCR) or QR code, or opens it in the editor.`,
		`The editor draws, blurs and crops, and can find and black out what looks
private. Screenshots can be searched by the text in them. Snapfall makes no
network connection.`,
	}
}

// Copyright is the text that points to the licences of others, which lie at notices.
func (Release) Copyright(notices string) []byte {
	const text = "%s\n\nThe program holds code and fonts by others. Their copyright notices and\nlicences are in %s.\n"
	return fmt.Appendf(nil, text, Terms, notices)
}

// Render fills in a template with the release.
func (r Release) Render(text string) ([]byte, error) {
	t, err := template.New("").Funcs(template.FuncMap{"join": strings.Join}).Parse(text)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, r)
	return out.Bytes(), err
}

// Command prepares a tool to run at the top of the repository.
func (r Release) Command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = r.Root
	cmd.Stderr = os.Stderr
	return cmd
}

// Output runs a tool and returns what it prints.
func Output(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if err != nil {
		_, _ = os.Stderr.Write(out) // some tools give their reasons there
		return nil, fmt.Errorf("%s: %w", filepath.Base(cmd.Path), err)
	}
	return out, nil
}

// Run runs a tool at the top of the repository.
func (r Release) Run(program string, args ...string) error {
	_, err := Output(r.Command(program, args...))
	return err
}

// Program builds Snapfall for this system, position-independent.
func (r Release) Program() ([]byte, error) {
	// A fixed path saves linking it again. A flag that the scripts do not use, other than the linker's, would compile
	// OpenGL anew, for minutes.
	path := filepath.Join(r.Root, "build", "package", "snapfall")
	if err := r.Run("go", "build", "-buildmode=pie", "-ldflags=-s -w", "-o", path, "."); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
