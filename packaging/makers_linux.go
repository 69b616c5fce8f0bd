package main

import (
	"snapfall/packaging/linux"
	"snapfall/packaging/release"
	"snapfall/packaging/windows"
)

func makers(r release.Release) map[kind]maker {
	l := linux.New(r)
	w := windows.New(r)
	return map[kind]maker{deb: l.Deb, rpm: l.RPM, tarball: l.Tarball, installer: w.Installer, portable: w.Zip}
}
