package e2e

import (
	"debug/pe"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

const (
	uninstallKey   = `HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Snapfall`
	runKey         = `HKCU\Software\Microsoft\Windows\CurrentVersion\Run`
	environmentKey = `HKCU\Environment`
	installFolder  = `C:\users\tester\AppData\Local\Programs\Snapfall`
)

// setupDesk is a Windows desktop with the packages at hand.
type setupDesk struct {
	*session
	wine       *testdesk.Wine
	setup, zip string
}

// The parts share one build and one Wine prefix, since each takes long to make.
func TestPackageForWindows(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	const password = `a "pass" $word`
	s.check(s.Run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=Test", "-days", "2",
		"-addext", "extendedKeyUsage=codeSigning", "-keyout", "key.pem", "-out", "certificate.pem"))
	s.check(s.WriteFile("password", password))
	s.check(s.Run("openssl", "pkcs12", "-export", "-inkey", "key.pem", "-in", "certificate.pem",
		"-passout", "file:password", "-out", "my key.p12"))
	paths, err := makePackages("windows", []string{
		"SNAPFALL_SIGN_CERTIFICATE=" + s.Path("my key.p12"),
		"SNAPFALL_SIGN_PASSWORD=" + password,
		"SNAPFALL_TIMESTAMP_URL=",
	}, "exe", "zip")
	s.check(err)
	wine, err := s.StartWine()
	s.check(err)
	t.Cleanup(wine.Close)

	part := func(name string, test func(setupDesk)) {
		t.Run(name, func(t *testing.T) {
			own := *s
			own.t = t
			test(setupDesk{&own, wine, paths[0], paths[1]})
		})
	}
	part("installs, runs, upgrades and goes", setupDesk.installsRunsUpgradesAndGoes)
	part("follows its flags", setupDesk.followsItsFlags)
	part("runs from the zip", setupDesk.runsFromTheZip)
}

// attempt gives the program a file for its output, since what it leaves running would keep a pipe open.
func (d setupDesk) attempt(program string, args ...string) (string, int) {
	d.t.Helper()
	out, err := os.CreateTemp(d.Home, "output")
	d.check(err)
	defer out.Close()
	cmd := d.wine.Program(program, args...)
	cmd.Stdout = out
	cmd.Stderr = out
	p, err := d.Launch(cmd)
	d.check(err)
	select {
	case <-p.Ended:
	case <-time.After(4 * testdesk.Timeout):
		d.t.Fatalf("%v did not end", cmd.Args)
	}
	return d.packagedText(out.Name()), p.ProcessState.ExitCode()
}

func (d setupDesk) must(program string, args ...string) string {
	d.t.Helper()
	out, code := d.attempt(program, args...)
	if code != 0 {
		d.t.Fatalf("%s %v exits %d: %s", program, args, code, out)
	}
	return strings.TrimSpace(out)
}

// expectValue wants the type and the data, or "" for a value that must not exist.
func (d setupDesk) expectValue(key, name, want string) {
	d.t.Helper()
	out, _ := d.attempt("reg", "query", key, "/v", name)
	_, got, _ := strings.Cut(out, "    "+name+"    ")
	got = strings.Replace(strings.TrimSpace(got), "    ", " ", 1)
	if got != want {
		d.t.Errorf("%s in %s is %q, want %q", name, key, got, want)
	}
}

func (d setupDesk) expectSigned(paths ...string) {
	d.t.Helper()
	for _, path := range paths {
		d.check(d.Run("osslsigncode", "verify", "-CAfile", "certificate.pem", "-in", path))
	}
}

func (d setupDesk) awaitRunning(program string) {
	d.t.Helper()
	d.await("the background process", func() bool {
		_, code := d.attempt(program, "status")
		return code == 0
	})
}

// uninstall waits for the copy of itself that the uninstaller leaves the work to.
func (d setupDesk) uninstall(folder string) {
	d.t.Helper()
	d.must(folder+`\uninstall.exe`, "/S")
	d.await("the uninstaller", func() bool {
		_, err := os.Stat(d.wine.HostPath(folder + `\uninstall.exe`))
		return err != nil
	})
	d.expectValue(uninstallKey, "DisplayName", "")
	d.expectValue(runKey, "Snapfall", "")
}

func (d setupDesk) installsRunsUpgradesAndGoes() {
	// This is longer than any string of NSIS.
	path := `%USERPROFILE%\bin` + strings.Repeat(`;C:\Some Tools\bin`, 150)
	d.must("reg", "add", environmentKey, "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", path, "/f")
	expectChoices := func() {
		d.expectValue(environmentKey, "Path", "REG_EXPAND_SZ "+path+";"+installFolder)
		d.expectValue(runKey, "Snapfall", `REG_SZ "`+installFolder+`\snapfall.exe" --background`)
	}
	d.must(d.setup, "/S", "/AUTOSTART=1")
	expectChoices()
	folder := d.wine.HostPath(installFolder)
	program := installFolder + `\snapfall.com`
	d.expectSigned(d.setup, folder+"/snapfall.exe", folder+"/snapfall.com", folder+"/uninstall.exe")
	version := strings.TrimPrefix(d.must(program, "--version"), "snapfall ")
	d.expectValue(uninstallKey, "DisplayVersion", "REG_SZ "+version)

	menu := d.wine.Profile("AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Snapfall.lnk")
	d.must("start", "/unix", menu)
	d.awaitRunning(program)
	d.must(program, "config", "set", "corner", "top-right")
	picture := d.wine.HostPath(d.must(program, "screen"))
	settings := d.wine.HostPath(d.must(program, "config", "path"))
	d.expectWords("the changelog", d.packagedText(folder+"/changelog.txt"), "## "+version+" (")
	expectKept := func() {
		d.expectWords("the settings", d.packagedText(settings), "top-right")
		if size := d.load(picture).Bounds().Size(); size != d.Size {
			d.t.Errorf("the picture is %v", size)
		}
	}

	d.must("reg", "add", uninstallKey, "/v", "DisplayVersion", "/d", "0.0.1", "/f")
	before, err := os.Stat(folder + "/snapfall.exe")
	d.check(err)
	d.must(d.setup, "/S")
	if after, err := os.Stat(folder + "/snapfall.exe"); err != nil || !after.ModTime().After(before.ModTime()) {
		d.t.Errorf("the program was not replaced: %v", err)
	}
	d.expectValue(uninstallKey, "DisplayVersion", "REG_SZ "+version)
	d.awaitRunning(program)
	logs, _ := filepath.Glob(d.wine.Profile("AppData/*/snapfall/snapfall.log"))
	if len(logs) != 1 {
		d.t.Fatalf("the logs are %v", logs)
	}
	d.expectWords("the log of a process that ended by itself", d.packagedText(logs[0]), "msg=stopped")
	expectChoices()
	expectKept()

	d.uninstall(installFolder)
	d.expectValue(environmentKey, "Path", "REG_EXPAND_SZ "+path)
	d.expectNoFilesUnder(folder)
	d.expectNoFilesUnder(menu)
	expectKept()
}

func (d setupDesk) followsItsFlags() {
	// NSIS takes the rest of the line, unquoted, as the folder.
	const folder = `C:\My Äpps\Snap fall`
	d.must("reg", "add", environmentKey, "/v", "Path", "/d", `C:\bin;`, "/f")
	d.must(d.setup, strings.Fields("/S /D="+folder)...)
	d.expectValue(runKey, "Snapfall", "")
	d.must(folder+`\snapfall.com`, "--version")
	if _, code := d.attempt(d.setup, "/S", `/D=C:\Second`); code != 2 {
		d.t.Errorf("a second installation exits %d", code)
	}
	out, _ := d.attempt("reg", "query", environmentKey, "/v", "Path")
	if !containsAll(out, `REG_SZ    C:\bin;C:\My `, `\Snap fall;`) {
		d.t.Errorf("the folder is not in %s", out)
	}
	d.must(d.setup, "/S", "/PATH=0")
	d.expectValue(environmentKey, "Path", `REG_SZ C:\bin;`)

	d.must("reg", "delete", environmentKey, "/v", "Path", "/f")
	d.must(d.setup, "/S", "/PATH=1")
	out, _ = d.attempt("reg", "query", environmentKey, "/v", "Path")
	if !containsAll(out, `REG_EXPAND_SZ    C:\My `) || strings.Contains(out, ";") {
		d.t.Errorf("the folder is not alone in %s", out)
	}
	own := d.wine.HostPath(folder + `\my picture.png`)
	d.check(os.WriteFile(own, []byte("mine"), 0o600))
	d.uninstall(folder)
	d.expectValue(environmentKey, "Path", "")
	d.expectWords("the user's file", d.packagedText(own), "mine")
}

func (d setupDesk) runsFromTheZip() {
	sums := d.Command("sha256sum", "--check", "--strict", "SHA256SUMS")
	sums.Dir = filepath.Dir(d.zip)
	d.expectWords("sha256sum", d.toolOutput(sums), "-setup.exe: OK", ".zip: OK")
	d.check(d.Run("unzip", "-q", d.zip, "-d", d.wine.Drive("a stick")))
	folder := d.wine.Drive("a stick", "Snapfall")
	d.must(folder+"/snapfall.com", "region", "64x48+10+10", "-o", `C:\a stick\shot.png`)
	if size := d.load(d.wine.Drive("a stick", "shot.png")).Bounds().Size(); size != image.Pt(64, 48) {
		d.t.Errorf("the picture is %v", size)
	}
	d.expectLicences(folder+"/snapfall.exe", d.packagedText(folder+"/third-party-licences.txt"))
	for _, name := range []string{"snapfall.exe", "snapfall.com"} {
		path := filepath.Join(folder, name)
		d.expectSigned(path)
		file, err := pe.Open(path)
		d.check(err)
		defer func() { _ = file.Close() }()
		expectRandomBase(d.t, name, file)
		section := file.Section(".rsrc")
		if section == nil {
			d.t.Fatalf("%s has no resources", name)
		}
		resources, err := section.Data()
		d.check(err)
		// Without the zeros, UTF-16 reads as ASCII.
		text := strings.ReplaceAll(string(resources), "\x00", "")
		d.expectWords(name, text, "asInvoker", "PerMonitorV2", "longPathAware", "ProductVersion", "\x89PNG")
	}
}
