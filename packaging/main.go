// Command packaging builds the Debian package into dist/ and prints its path.
// Run it from the top of the repository.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"snapfall/internal/manifest"
)

const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

func main() {
	path, err := build()
	if err != nil {
		fmt.Fprintln(os.Stderr, "packaging:", err)
		os.Exit(1)
	}
	fmt.Println(path)
}

func build() (string, error) {
	text, err := os.ReadFile("FyneApp.toml")
	if err != nil {
		return "", err
	}
	m, err := manifest.Parse(text)
	if err != nil {
		return "", err
	}
	work, err := os.MkdirTemp("", "snapfall-package")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(work) }()

	root := tree{dir: filepath.Join(work, "root")}
	if err := root.fill(m); err != nil {
		return "", err
	}
	description, err := describeDeb(m, &root)
	if err != nil {
		return "", err
	}
	config, err := json.Marshal(description) // JSON is YAML too
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(filepath.Join(work, "nfpm.yaml"), config, 0o600); err != nil {
		return "", err
	}
	if err := os.MkdirAll("dist", 0o755); err != nil {
		return "", err
	}
	deb, err := filepath.Abs(fmt.Sprintf("dist/snapfall_%s_%s.deb", m.Details.Version, runtime.GOARCH))
	if err != nil {
		return "", err
	}
	_, err = run("go", "run", nfpm, "package", "--config", filepath.Join(work, "nfpm.yaml"), "--target", deb)
	return deb, err
}

func run(program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%v: %w", cmd.Args, err)
	}
	return out, nil
}
