package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// otherLinux stands in for a distribution, with a made-up os-release and package manager.
type otherLinux struct {
	release string
	// query is the command that asks whether a package is installed. lacks is a shell pattern of those that are not.
	query, lacks string
	hasHeaders   bool
}

// run returns what scripts/run prints, and whether it went on to the build.
func (l otherLinux) run(t *testing.T) (printed string, built bool) {
	t.Helper()
	const building = "the build starts"
	program, arguments, _ := strings.Cut(l.query, " ")
	files := map[string]string{
		"os-release": l.release,
		"go":         `[ "$1" = env ] || { echo ` + building + `; exit 1; }`,
		"pkg-config": "exit 1",
		"sudo":       "echo sudo was run; exit 1",
		"apt-get":    "echo apt-get was run; exit 1",
		program: `for name; do :; done; [ "$*" = "` + arguments + ` $name" ] || exit 2; ` +
			`case $name in ` + l.lacks + `) exit 1 ;; esac`,
	}
	if l.hasHeaders {
		files["pkg-config"] = "exit 0"
	}
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+text+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command("../scripts/run")
	cmd.Env = append(os.Environ(), "PATH="+dir+":"+os.Getenv("PATH"), "SNAPFALL_OS_RELEASE="+dir+"/os-release")
	out, err := cmd.CombinedOutput()
	if err == nil {
		t.Errorf("it ends well without a program: %s", out)
	}
	return strings.CutSuffix(string(out), building+"\n")
}

func TestRunNamesWhatToInstallOnOtherDistributions(t *testing.T) {
	const (
		rpm    = "rpm --query --whatprovides"
		pacman = "pacman --deptest"
	)
	for name, test := range map[string]struct {
		system otherLinux
		advice string
		builds bool
	}{
		"Fedora": {
			otherLinux{"ID=fedora", rpm, "alsa-lib*|mesa*", false},
			"dnf install mesa-libGL-devel alsa-lib-devel mesa-dri-drivers", false,
		},
		"a relative of Fedora": {
			otherLinux{"ID=\"rocky\"\nID_LIKE=\"rhel centos fedora\"", rpm, "gcc", false}, "dnf install gcc", false,
		},
		"Arch": {
			otherLinux{"ID=arch", pacman, "libxi*|*alsa*", false},
			"pacman -S --needed libxi libxinerama alsa-lib pipewire-alsa", false,
		},
		"openSUSE": {
			otherLinux{"ID=\"opensuse-tumbleweed\"\nID_LIKE=\"opensuse suse\"", rpm, "Mesa*|alsa-devel", false},
			"zypper install Mesa-libGL-devel alsa-devel Mesa-dri", false,
		},
		"headers from a package of another name": {
			otherLinux{"ID=fedora", rpm, "mesa-libGL-devel", true}, "dnf install mesa-libGL-devel", true,
		},
		"PulseAudio in place of PipeWire": {
			otherLinux{"ID=manjaro\nID_LIKE=arch", pacman, "pipewire-alsa", true}, "", true,
		},
	} {
		t.Run(name, func(t *testing.T) {
			want := ""
			if test.advice != "" {
				want = "Snapfall needs some packages. Install them with:\n  sudo " + test.advice + "\n"
			}
			printed, built := test.system.run(t)
			if printed != want || built != test.builds {
				t.Errorf("it prints %q, and builds: %t", printed, built)
			}
		})
	}
}
