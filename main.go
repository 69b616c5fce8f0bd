// Snapfall takes screenshots with a key, from the tray or from scripts.
package main

import (
	_ "embed"
	"os"

	"snapfall/app"

	_ "snapfall/internal/system/mutelog"
)

//go:embed FyneApp.toml
var manifest []byte

func main() { os.Exit(app.Main(manifest, os.Args[1:])) }
