// Command packaging builds the installers and prints their paths.
// Run it from the top of the repository, through scripts/package.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"snapfall/packaging/release"
)

// kind is one sort of package, as it is named on the command line.
type kind string

const (
	deb       kind = "deb"
	rpm       kind = "rpm"
	tarball   kind = "tar"
	installer kind = "exe"
	portable  kind = "zip"
	diskImage kind = "dmg"
)

// maker writes one package into a folder and returns its path.
type maker func(dist string) (string, error)

func main() {
	dist := flag.String("dist", "dist", "the `folder` to write to")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: scripts/package [-dist FOLDER] [deb|rpm|tar|exe|zip|dmg]...")
		fmt.Fprintln(os.Stderr, "Without a kind, it makes all that this system can.")
	}
	flag.Parse()
	if err := build(*dist, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "package:", err)
		os.Exit(1)
	}
}

func build(dist string, names []string) error {
	r, err := release.Load(".")
	if err != nil {
		return err
	}
	r.Work, err = os.MkdirTemp("", "snapfall-package")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(r.Work) }()
	chosen, err := choose(makers(r), names)
	if err != nil {
		return err
	}
	dist, err = filepath.Abs(dist)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dist, 0o755); err != nil {
		return err
	}
	for _, write := range chosen {
		path, err := write(dist)
		// Even a failure may have changed a file.
		if err = errors.Join(err, writeSums(dist)); err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}

// choose refuses a wrong kind before minutes are spent on the right ones.
func choose(offered map[kind]maker, names []string) (chosen []maker, err error) {
	all := []kind{deb, rpm, tarball, installer, portable, diskImage}
	for _, name := range names {
		switch k := kind(name); {
		case offered[k] != nil:
			chosen = append(chosen, offered[k])
		case k == diskImage:
			return nil, errors.New("dmg needs Apple's SDK, codesign and hdiutil; run this on macOS")
		case slices.Contains(all, k):
			return nil, fmt.Errorf("%s needs the compilers and tools of Linux; run this there", k)
		default:
			return nil, fmt.Errorf("%q is no kind of package; choose from %s", name, all)
		}
	}
	for _, k := range all {
		if len(names) == 0 && offered[k] != nil {
			chosen = append(chosen, offered[k])
		}
	}
	if len(chosen) == 0 {
		return nil, errors.New("no package can be made on this system; run this on Linux or macOS")
	}
	return chosen, nil
}
