package macos

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/internal/testdesk/needs"
	"snapfall/packaging/release"
)

func sample(t *testing.T) (release.Release, release.Files) {
	t.Helper()
	r, err := release.Load("../..")
	if err != nil {
		t.Fatal(err)
	}
	r.Work = t.TempDir()
	files, err := bundle(r, []byte("program"), []byte("licences"))
	if err != nil {
		t.Fatal(err)
	}
	return r, files
}

func TestPropertyListNamesWhatTheBundleHolds(t *testing.T) {
	needs.Installed(t, "python3")
	r, files := sample(t)
	script := "import json, plistlib, sys; print(json.dumps(plistlib.loads(sys.stdin.buffer.read())))"
	reader := exec.Command("python3", "-c", script)
	reader.Stdin = bytes.NewReader(files["Contents/Info.plist"].Data)
	out, err := reader.CombinedOutput()
	var info struct {
		CFBundleIdentifier, CFBundleExecutable, CFBundleIconFile, CFBundleShortVersionString, CFBundlePackageType string
		LSMinimumSystemVersion                                                                                    string
		LSUIElement, NSHighResolutionCapable                                                                      bool
	}
	if err != nil || json.Unmarshal(out, &info) != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if info.CFBundleIdentifier != r.Details.ID || info.CFBundleShortVersionString != r.Details.Version ||
		info.CFBundlePackageType != "APPL" || !info.LSUIElement || !info.NSHighResolutionCapable {
		t.Errorf("the list is %s", out)
	}
	if info.LSMinimumSystemVersion != oldestVersion {
		t.Errorf("the list asks for macOS %q", info.LSMinimumSystemVersion)
	}
	program := files["Contents/MacOS/"+info.CFBundleExecutable]
	icon := files["Contents/Resources/"+info.CFBundleIconFile]
	if !program.Executable || icon.Data == nil {
		t.Errorf("%s does not match %v", out, files.Paths())
	}
}

// The compiler is a stand-in, whose program is the flags that it was given.
func TestProgramIsBuiltForTheOldestVersion(t *testing.T) {
	r, _ := sample(t)
	bin := t.TempDir()
	script := "#!/bin/sh\necho \"$CGO_CFLAGS|$CGO_LDFLAGS\" >\"$4\"\n"
	err := release.Files{"go": {Data: []byte(script), Executable: true}}.Write(bin)
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin)
	t.Setenv("CGO_CFLAGS", "")
	t.Setenv("CGO_LDFLAGS", "-L/opt")
	program, err := buildProgram(r)
	if want := "-O2 -g -mmacosx-version-min=14.0|-L/opt -mmacosx-version-min=14.0\n"; string(program) != want {
		t.Errorf("the flags are %q, %v", program, err)
	}
}

func TestIconHoldsEachTypeAtItsSize(t *testing.T) {
	want := map[string]int{
		"ic07": 128,
		"ic08": 256,
		"ic09": 512,
		"ic10": 1024,
		"ic11": 32,
		"ic12": 64,
		"ic13": 256,
		"ic14": 512,
	}
	data := icns()
	if string(data[:4]) != "icns" || int(binary.BigEndian.Uint32(data[4:])) != len(data) {
		t.Fatalf("%d bytes start with %q", len(data), data[:8])
	}
	for data = data[8:]; len(data) > 0; {
		code := string(data[:4])
		length := binary.BigEndian.Uint32(data[4:])
		icon, err := png.Decode(bytes.NewReader(data[8:length]))
		if err != nil {
			t.Fatal(code, err)
		}
		_, _, _, alpha := icon.At(want[code]/2, want[code]/2).RGBA()
		if icon.Bounds().Dx() != want[code] || alpha == 0 {
			t.Errorf("%s is %v, with alpha %d in the middle", code, icon.Bounds(), alpha)
		}
		delete(want, code)
		data = data[length:]
	}
	if len(want) > 0 {
		t.Errorf("missing: %v", want)
	}
}

// Apple's tools are stand-ins here, so this shows only what they are asked to do.
func TestBundleIsSignedBeforeItIsPacked(t *testing.T) {
	for identity, signatures := range map[string]int{"": 1, "A Test Identity": 2} {
		r, files := sample(t)
		tools := release.Files{}
		for _, name := range []string{"codesign", "ditto", "hdiutil"} {
			script := "#!/bin/sh\nprintf '%s|' \"${0##*/}\" \"$@\" >>\"${0%/*}/calls\"\n"
			tools[name] = release.File{Data: []byte(script), Executable: true}
		}
		bin := t.TempDir()
		if err := tools.Write(bin); err != nil {
			t.Fatal(err)
		}
		t.Setenv("PATH", bin)
		t.Setenv("SNAPFALL_CODESIGN_IDENTITY", identity)
		t.Setenv("SNAPFALL_TIMESTAMP_URL", "")
		image, err := pack(r, files, t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		calls, _ := os.ReadFile(filepath.Join(bin, "calls"))
		if identity == "" {
			identity = "-"
		}
		sign := "codesign|--force|--sign|" + identity + "|--timestamp=none|"
		volume := filepath.Join(r.Work, "volume")
		text := string(calls)
		isSigned := strings.HasPrefix(text, sign) && strings.Count(text, sign) == signatures
		if !isSigned || !strings.Contains(text, "-srcfolder|"+volume+"|"+image) {
			t.Errorf("the calls are %s", calls)
		}
		link, _ := os.Readlink(filepath.Join(volume, "Applications"))
		program, err := os.Stat(filepath.Join(volume, "Snapfall.app/Contents/MacOS/snapfall"))
		if err != nil || program.Mode() != 0o755 || link != "/Applications" {
			t.Errorf("the volume has %v, %v and a link to %q", program, err, link)
		}
	}
}
