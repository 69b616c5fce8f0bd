package main

import "snapfall/packaging/release"

// The Windows packages are cross-built on Linux.
func makers(release.Release) map[kind]maker { return nil }
