package macos

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"snapfall/packaging/notices"
	"snapfall/packaging/release"
)

// adHoc is codesign's name for a signature without a certificate.
const adHoc = "-"

// DiskImage writes the signed .app and a .dmg that holds it, and returns the path of the .dmg.
func DiskImage(r release.Release, dist string) (string, error) {
	program, err := buildProgram(r)
	if err != nil {
		return "", err
	}
	licences, err := notices.Collect(r, "darwin", runtime.GOARCH)
	if err != nil {
		return "", err
	}
	files, err := bundle(r, program, licences)
	if err != nil {
		return "", err
	}
	return pack(r, files, dist)
}

func pack(r release.Release, files release.Files, dist string) (string, error) {
	name := r.Details.Name + ".app"
	volume := filepath.Join(r.Work, "volume")
	app := filepath.Join(volume, name)
	if err := files.Write(app); err != nil {
		return "", err
	}
	if err := os.Symlink("/Applications", filepath.Join(volume, "Applications")); err != nil {
		return "", err
	}
	// ditto would merge the new bundle into an old one, and break its seal.
	if err := os.RemoveAll(filepath.Join(dist, name)); err != nil {
		return "", err
	}
	identity := cmp.Or(os.Getenv("SNAPFALL_CODESIGN_IDENTITY"), adHoc)
	// Unless told otherwise, codesign may ask Apple's server for a time stamp.
	timestampServer := cmp.Or(os.Getenv("SNAPFALL_TIMESTAMP_URL"), "none")
	sign := []string{"codesign", "--force", "--sign", identity, "--timestamp=" + timestampServer}
	target := filepath.Join(dist, fmt.Sprintf("snapfall-%s-macos-%s.dmg", r.Details.Version, runtime.GOARCH))
	var hardening []string
	if identity != adHoc {
		hardening = []string{"--options", "runtime"} // which notarising demands
	}
	steps := [][]string{
		slices.Concat(sign, hardening, []string{app}),
		{"codesign", "--verify", "--strict", app},
		{"ditto", app, filepath.Join(dist, name)},
		{
			"hdiutil", "create", "-ov", "-volname", r.Details.Name, "-fs", "HFS+", "-format", "UDZO",
			"-srcfolder", volume, target,
		},
	}
	if identity != adHoc {
		steps = append(steps, slices.Concat(sign, []string{target}))
	}
	for _, step := range steps {
		if err := r.Run(step[0], step[1:]...); err != nil {
			return "", err
		}
	}
	return target, nil
}
