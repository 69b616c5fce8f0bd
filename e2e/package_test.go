package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"snapfall/internal/testdesk"
)

const appID = "app.snapfall.Snapfall"

// linuxPackages builds them once for all tests.
var linuxPackages = sync.OnceValues(func() ([]string, error) { return makePackages("linux", nil, "deb", "rpm", "tar") })

// makePackages returns the paths that scripts/package prints.
func makePackages(folder string, env []string, kinds ...string) ([]string, error) {
	dist, _ := filepath.Abs("../build/test packages/" + folder)
	if err := os.RemoveAll(dist); err != nil {
		return nil, err
	}
	var problems bytes.Buffer
	cmd := exec.Command("../scripts/package", append([]string{"-dist", dist}, kinds...)...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = &problems
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("scripts/package: %w: %s", err, &problems)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), nil
}

func packageOf(t *testing.T, made func() ([]string, error), extension string) string {
	t.Helper()
	paths, err := made()
	at := slices.IndexFunc(paths, func(path string) bool { return strings.HasSuffix(path, extension) })
	if at < 0 {
		t.Fatalf("no %s among %v: %v", extension, paths, err)
	}
	return paths[at]
}

// toolOutput runs a program that must end well, for as long as it takes.
func (s *session) toolOutput(cmd *exec.Cmd) string {
	s.t.Helper()
	var problems bytes.Buffer
	cmd.Stderr = &problems
	out, err := cmd.Output()
	if err != nil {
		s.t.Fatalf("%v: %v\n%s%s", cmd.Args, err, out, &problems)
	}
	return string(out)
}

func (s *session) packagedText(path string) string {
	s.t.Helper()
	data, err := os.ReadFile(path)
	s.check(err)
	if strings.HasSuffix(path, ".gz") {
		unpacked, err := gzip.NewReader(bytes.NewReader(data))
		s.check(err)
		data, err = io.ReadAll(unpacked)
		s.check(err)
	}
	return string(data)
}

func (s *session) expectWords(what, text string, words ...string) {
	s.t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			s.t.Errorf("%s lacks %q in:\n%.2000s", what, word, text)
		}
	}
}

// expectNoFilesUnder allows folders, which other programs share.
func (s *session) expectNoFilesUnder(dir string) {
	s.t.Helper()
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			s.t.Errorf("%s is left", path)
		}
		return nil
	})
}

// createUserFiles has the installed program store a setting and a picture, and returns a check that both remain.
func (s *session) createUserFiles() (expectKept func()) {
	s.t.Helper()
	s.snap("config", "set", "corner", "top-right")
	s.snap("screen")
	picture := s.nextFile()
	settings := s.Path(".config/snapfall/config.toml")
	before := s.packagedText(settings)
	return func() {
		s.t.Helper()
		s.expect(picture, s.wallpaper)
		if now := s.packagedText(settings); now != before || !strings.Contains(now, "top-right") {
			s.t.Errorf("the settings are now %q", now)
		}
	}
}

func TestPackageChecksumsCoverEveryPackage(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	cmd := s.Command("sha256sum", "--check", "--strict", "SHA256SUMS")
	cmd.Dir = filepath.Dir(packageOf(t, linuxPackages, ".deb"))
	s.expectWords("sha256sum", s.toolOutput(cmd), ".deb: OK", ".rpm: OK", ".tar.gz: OK")
}

func TestPackageCommandRefusesWhatItCannotMake(t *testing.T) {
	for kind, reason := range map[string]string{"dmg": "run this on macOS", "msi": "choose from"} {
		paths, err := makePackages("refused", nil, "deb", kind)
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s gives %v, %v", kind, paths, err)
		}
		if _, err := os.Stat("../build/test packages/refused"); err == nil {
			t.Errorf("something was built before %s was refused", kind)
		}
	}
}

func TestPackageDescribesItselfToTheDesktop(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.Run("dpkg-deb", "--extract", packageOf(t, linuxPackages, ".deb"), s.Path("root")))
	s.binary = s.Path("root/usr/bin/snapfall")
	expectPositionIndependent(t, s.binary)
	share := func(path string) string { return s.Path("root/usr/share", path) }

	entry := share("applications/" + appID + ".desktop")
	if findings := s.toolOutput(s.Command("desktop-file-validate", entry)); findings != "" {
		t.Error(findings)
	}
	s.expectWords("the menu entry", s.packagedText(entry), "Icon="+appID, "[Desktop Action region]",
		"\nExec=/usr/bin/snapfall\n", "\nX-KDE-DBUS-Restricted-Interfaces=org.kde.KWin.ScreenShot2\n")
	for line := range strings.Lines(s.packagedText(entry)) {
		if action, ok := strings.CutPrefix(strings.TrimSpace(line), "Exec=/usr/bin/snapfall "); ok {
			s.expectWords("the help", s.snap(action, "--help"), "Usage:\n  snapfall "+action)
		}
	}
	for _, size := range []int{16, 48, 256} {
		icon := s.load(share(fmt.Sprintf("icons/hicolor/%dx%[1]d/apps/%s.png", size, appID)))
		if icon.Bounds().Dx() != size {
			t.Errorf("the icon for %d is %v", size, icon.Bounds())
		}
	}

	s.check(s.Run("appstreamcli", "validate", "--no-net", share("metainfo/"+appID+".metainfo.xml")))

	page := share("man/man1/snapfall.1.gz")
	manual := s.launch(s.Command("env", "LC_ALL=C.UTF-8", "MANWIDTH=200", "man", "--warnings", "-l", page)).succeeds()
	s.expectWords("the manual page", manual, "snapfall config set", "-o, --output", "Exit status", "config.toml")
	for line := range strings.Lines(s.toolOutput(s.Command(s.binary, "__completeNoDesc", ""))) {
		if command := strings.TrimSpace(line); command != "help" && !strings.HasPrefix(command, ":") {
			s.expectWords("the manual page", manual, "snapfall "+command)
		}
	}
	for shell, path := range map[string]string{
		"bash": "bash-completion/completions/snapfall",
		"zsh":  "zsh/vendor-completions/_snapfall",
		"fish": "fish/vendor_completions.d/snapfall.fish",
	} {
		if s.packagedText(share(path)) != s.snap("completion", shell)+"\n" {
			t.Errorf("%s is not what the program prints", path)
		}
	}

	version := strings.TrimPrefix(s.snap("--version"), "snapfall ")
	s.expectWords("the changelog", s.packagedText(share("doc/snapfall/changelog.gz")), "("+version+")")
	s.expectLicences(s.binary, s.packagedText(share("doc/snapfall/third-party-licences.txt")))
}

// expectLicences goes by the program's own record of what was linked into it.
func (s *session) expectLicences(program, licences string) {
	s.t.Helper()
	words := []string{
		"Go: LICENSE",
		"glfw/LICENSE.md",
		"/COPYING",
		"EmojiOneColor.otf",
		"CC-BY 4.0",
		"SIL OPEN FONT LICENSE",
		"The FreeType Project LICENSE",
	}
	for line := range strings.Lines(s.toolOutput(exec.Command("go", "version", "-m", program))) {
		if fields := strings.Fields(line); len(fields) > 2 && fields[0] == "dep" {
			words = append(words, fields[1]+" "+fields[2]+": ")
		}
	}
	s.expectWords("the licences", licences, words...)
	if strings.Contains(licences, "pgregory.net/rapid") {
		s.t.Error("the licences name a module that only tests use")
	}
}
