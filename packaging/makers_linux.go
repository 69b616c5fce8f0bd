package main

import (
	"snapfall/packaging/linux"
	"snapfall/packaging/release"
)

func makers(r release.Release) map[kind]maker {
	l := linux.New(r)
	return map[kind]maker{deb: l.Deb, rpm: l.RPM, tarball: l.Tarball}
}
