package main

import (
	"snapfall/packaging/macos"
	"snapfall/packaging/release"
)

func makers(r release.Release) map[kind]maker {
	return map[kind]maker{diskImage: func(dist string) (string, error) { return macos.DiskImage(r, dist) }}
}
