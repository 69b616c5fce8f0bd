package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

func TestPackagePassesLintian(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	// The one expected warning is that no licence has been chosen.
	s.toolOutput(s.Command("lintian", "--fail-on", "error,warning", "--no-override",
		"--suppress-tags", "copyright-without-copyright-notice", packageOf(t, linuxPackages, ".deb")))
}

// olderDeb repacks a package as an earlier version, with a file that the new one lacks.
func (s *session) olderDeb(deb, obsolete string) string {
	s.t.Helper()
	s.check(s.Run("dpkg-deb", "--raw-extract", deb, "older"))
	control := s.packagedText(s.Path("older/DEBIAN/control"))
	control = regexp.MustCompile(`(?m)^Version: .*`).ReplaceAllString(control, "Version: 0.0.1")
	s.check(s.WriteFile("older/DEBIAN/control", control))
	s.check(s.WriteFile("older/"+obsolete, "old"))
	s.check(s.Run("dpkg-deb", "--root-owner-group", "-Znone", "--build", "older", "older.deb"))
	return s.Path("older.deb")
}

func TestPackageForDebianInstallsRunsUpgradesAndGoes(t *testing.T) {
	deb := packageOf(t, linuxPackages, ".deb")
	s := desktop(t)
	// Only a machine that is there for testing gets a real installation.
	root := "/"
	flags := []string{}
	if os.Getenv("CI") != "" && os.Getuid() == 0 {
		t.Cleanup(func() { _ = exec.Command("dpkg", "--purge", "snapfall").Run() })
	} else {
		s.check(s.Run("apt-get", "install", "--simulate", deb))
		s.check(s.WriteFile("root/var/lib/dpkg/status", ""))
		root = s.Path("root")
		flags = []string{"--root", root, "--log", s.Path("dpkg.log"), "--force-depends,not-root,bad-path"}
	}
	dpkg := func(args ...string) string { return s.toolOutput(s.Command("dpkg", append(flags, args...)...)) }
	const obsolete = "usr/share/doc/snapfall/obsolete"
	dpkg("--install", s.olderDeb(deb, obsolete))
	s.binary = filepath.Join(root, "usr/bin/snapfall")
	clicks := s.recordSound()
	s.startWarmDaemon()

	// The old process must go on working when its program is replaced.
	s.snap("config", "set", "tray_click", "screen")
	dpkg("--install", deb)
	s.expectFeedback(clicks, s.Bounds(), func() { s.xdo("key Print") })
	s.snap("quit")
	version := strings.TrimPrefix(s.snap("--version"), "snapfall ")
	s.expectWords("the status", dpkg("--status", "snapfall"), "Version: "+version+"\n", "install ok installed")
	s.expectWords("the setting", s.snap("config", "get", "tray_click"), "screen")
	s.expectNoFilesUnder(filepath.Join(root, obsolete))

	s.quitAtCleanup()
	expectKept := s.createUserFiles()
	s.snap("quit")
	listed := dpkg("--listfiles", "snapfall")
	dpkg("--purge", "snapfall")
	for line := range strings.Lines(listed) {
		if strings.Contains(line, "snapfall") {
			s.expectNoFilesUnder(filepath.Join(root, strings.TrimSpace(line)))
		}
	}
	expectKept()
}

func TestPackageForFedoraHoldsTheSame(t *testing.T) {
	rpm := packageOf(t, linuxPackages, ".rpm")
	s := bareDesktop(t, testdesk.Options{})
	query := func(flags ...string) string {
		return s.toolOutput(s.Command("rpm", append([]string{"--query", "--package", rpm}, flags...)...))
	}
	s.check(s.Run("rpm", "--checksig", "--nosignature", rpm))
	if scripts := query("--scripts", "--triggers"); scripts != "" {
		t.Errorf("it runs scripts:\n%s", scripts)
	}
	s.expectWords("the requirements", query("--requires"),
		"libGL.so.1()(64bit)", "libasound.so.2()(64bit)", "libXrandr.so.2()(64bit)", "(GLIBC_2.", "xdg-utils")
	s.expectWords("the licence files", query("--licensefiles"), "/usr/share/licenses/snapfall/third-party-licences.txt")
	s.expectWords("the files", query("--list"),
		appID+".desktop", appID+".metainfo.xml", appID+".svg", "man1/snapfall.1.gz", "zsh/site-functions/_snapfall")
	for line := range strings.Lines(query("--queryformat", `[%{FILEUSERNAME} %{FILENAMES}\n]`)) {
		if !strings.HasPrefix(line, "root /usr/") || !strings.Contains(line, "snapfall") {
			t.Errorf("it owns %s", line)
		}
	}

	private := []string{"--dbpath", s.Path("rpmdb"), "--nodeps"}
	s.check(s.Run("rpm", append(private, "--install", "--badreloc", "--relocate", "/usr="+s.Path("usr"), rpm)...))
	s.binary = s.Path("usr/bin/snapfall")
	expectPositionIndependent(t, s.binary)
	s.expectWords("the changelog", query("--changelog"), strings.TrimPrefix(s.snap("--version"), "snapfall "))
	s.snap("screen", "-o", "shot.png")
	s.expect(s.Path("shot.png"), s.wallpaper)
	s.check(s.Run("rpm", append(private, "--erase", "snapfall")...))
	s.expectNoFilesUnder(s.Path("usr"))
}

func (s *session) unpackTarball() (installScript string) {
	s.t.Helper()
	s.check(os.Mkdir(s.Path("my downloads"), 0o700))
	tarball := packageOf(s.t, linuxPackages, ".tar.gz")
	s.check(s.Run("tar", "-xzf", tarball, "-C", "my downloads", "--strip-components=1"))
	return s.Path("my downloads/install.sh")
}

func TestPackageTarballInstallsUpgradesAndGoes(t *testing.T) {
	s := desktop(t)
	install := s.unpackTarball()
	prefix := s.Path(`my "apps" & 100% $more`)
	s.check(s.WriteFile("my downloads/share/doc/snapfall/obsolete", "old"))
	s.expectWords("the report", s.spawnScript(install, "--prefix", prefix).succeeds(), "Installed snapfall", "to PATH")
	s.binary = filepath.Join(prefix, "bin/snapfall")
	s.quitAtCleanup()

	entry := filepath.Join(prefix, "share/applications", appID+".desktop")
	s.check(s.Run("desktop-file-validate", entry))
	forKWin, _ := filepath.Glob(s.Path(".local/share/applications", appID+".kwin*.desktop"))
	if len(forKWin) != 1 {
		t.Fatalf("the entries for KWin are %q", forKWin)
	}
	s.expectWords("the entry for KWin", s.packagedText(forKWin[0]), "NoDisplay=true", `my """apps""" & 100% $more`)
	s.launch(s.Command("gio", "launch", entry))
	s.awaitDaemon()
	expectKept := s.createUserFiles()

	s.check(os.Remove(s.Path("my downloads/share/doc/snapfall/obsolete")))
	s.expectWords("the report", s.spawnScript(install, "--prefix", prefix).succeeds(), "Snapfall is running")
	s.expectNoFilesUnder(filepath.Join(prefix, "share/doc/snapfall/obsolete"))
	expectKept()

	s.check(s.WriteFile("my downloads/bin/snapfall", "#!/bin/sh\necho libGL.so.1 is missing; exit 127"))
	s.spawnScript(install, "--prefix", prefix).fails(1, "does not run here", "libGL.so.1")
	s.spawnScript(install, "--prefix").fails(2, "needs a folder")
	s.spawnScript(install, "--uninstall").fails(1, "nothing is installed")
	s.awaitDaemon()

	s.check(os.RemoveAll(s.Path("my downloads")))
	s.spawnScript(filepath.Join(prefix, "share/snapfall/uninstall.sh")).succeeds()
	s.expectNoFilesUnder(prefix)
	s.expectNoFilesUnder(s.Path(".local/share/applications"))
	expectKept()
	s.binary = binaryPath
	s.spawn("status").fails(1, "no background process")
}

func (s *session) spawnScript(script string, args ...string) *running {
	s.t.Helper()
	return s.launch(s.Command(script, args...))
}

func TestPackageFromAGitURLOutlivesTheCheckout(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	// The origin is made from the files as they are now, committed or not.
	source, _ := filepath.Abs("..")
	s.check(s.Run("git", "init", "--quiet", "--bare", "origin.git"))
	for _, step := range [][]string{{"add", "--all"}, {"commit", "--quiet", "--message", "All"}} {
		s.check(s.Run("git", append([]string{
			"-C", source, "--git-dir", s.Path("origin.git"), "--work-tree", source,
			"-c", "user.name=Test", "-c", "user.email=test@example.org",
		}, step...)...))
	}
	// Go's cache goes by the path, so a lasting one spares compiling again.
	checkout := filepath.Join(source, "build/test packages/_checkout")
	s.check(os.RemoveAll(checkout))
	t.Cleanup(func() { _ = os.RemoveAll(checkout) })
	s.check(s.Run("git", "clone", "--quiet", "file://"+s.Path("origin.git"), checkout))
	s.toolOutput(s.withGo(filepath.Join(checkout, "scripts/install")))
	s.check(os.RemoveAll(checkout))

	s.binary = s.Path(".local/bin/snapfall")
	expectPositionIndependent(t, s.binary)
	s.snap("screen", "-o", "shot.png")
	s.expect(s.Path("shot.png"), s.wallpaper)
	entry := s.packagedText(s.Path(".local/share/applications", appID+".desktop"))
	s.expectWords("the menu entry", entry, "Exec="+s.binary+" region\n")

	s.spawnScript(filepath.Join(source, "scripts/install"), "--uninstall").succeeds()
	s.expectNoFilesUnder(s.Path(".local/bin"))
	s.expectNoFilesUnder(s.Path(".local/share"))
}
