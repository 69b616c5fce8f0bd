// Package manifest reads FyneApp.toml, the only source of the application's name, ID and version.
package manifest

import (
	"fmt"

	"github.com/pelletier/go-toml/v2"
)

// Manifest is the content of FyneApp.toml.
type Manifest struct {
	Details struct {
		Name, ID, Version string
	}
	LinuxAndBSD struct {
		GenericName, Comment string
		Categories, Keywords []string
	}
	Migrations map[string]bool
}

// Parse reads the text of FyneApp.toml.
func Parse(text []byte) (Manifest, error) {
	var m Manifest
	if err := toml.Unmarshal(text, &m); err != nil {
		return m, fmt.Errorf("read FyneApp.toml: %w", err)
	}
	return m, nil
}
