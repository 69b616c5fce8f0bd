package settings

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"snapfall/capture"
)

func protectsBoth(l Loaded) bool {
	return capture.NamesAny(l.Protected, []string{"Signal"}) && capture.NamesAny(l.Protected, []string{"Vault"})
}

func TestTyposInTheProtectedListStillProtect(t *testing.T) {
	for text, named := range map[string]bool{
		"[privacy]\nprotected = ['Signal, Vault']":                      false,
		"[privacy]\nprotected = 'Signal Vault'":                         false,
		"[privacy]\nprotected = Signal ; Vault":                         false,
		"[privacy]\nprotected = 'Signal' ; 'Vault'":                     false,
		"[privacy]\nprotected = Signal; Vault":                          false,
		"[privacy]\nprotected = [Signal，Vault]":                         false,
		"[privacy]\nprotected = '[Signal, Vault]'":                      false,
		"[privacy]\nprotected = [\"Signal”, “Vault\"]":                  false,
		"[privacy]\nprotected = ['Signal', 'Vault'].":                   false,
		"[[privacy]]\nprotected = ['Signal', 'Vault']":                  false,
		"[privacy]\nprotected = [['Signal'], {class = 'Vault'}]":        true,
		"[privacy]\nprotected = ['Signal']\nprotected = ['Vault']":      true,
		"[privacy]\nprotected = ['Signal', 'Vault']\nProtected = []":    true,
		"privacy.protected = 'Signal'\n[privacy]\nprotected = 'Vault'":  true,
		"[privacy]\nprotcted = 'Signal, Vault'":                         true,
		"[privacy]\nprotected_windows = ['Signal', 'Vault']":            true,
		"[privacy]\nhide = ['Signal', 'Vault']":                         true,
		"[privcy]\nprotected = 'Signal, Vault'":                         true,
		"[share]\nprotected = ['Signal', 'Vault']":                      true,
		"[hotkeys]\nprivacy.protected = ['Signal', 'Vault']":            true,
		"privacy = ['Signal', 'Vault']":                                 true,
		"[privacy.protected]\nSignal = true\nVault = true":              true,
		"[privacy]\nprotected = ['Signal', 'Vault']\n[share]\nx = = 1":  true,
		"sound = 'x\nprivacy.protected = ['Signal', 'Vault']\nname = '": true,
	} {
		got := fileWith(t, text).Load()
		if !protectsBoth(got) || got.ProtectedUnknown || (got.Problems != nil) != named {
			t.Errorf("%q gives %+v", text, got)
		}
	}
}

func TestAProtectedListThatCannotBeReadStopsCaptures(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	for _, text := range []string{
		"[privacy]\nprotected ['Signal']",
		"[privacy]\nprotected =\n['Signal']",
		"[privacy]\nprotected = ['Signal]",
		"[privacy]\nprotected = ['Signal'] ['Vault']",
		"[privacy]\nprotected = ['Signal'],\n'Vault'",
		"[privacy]\nprotected = (\"Signal\")",
		"[privacy]\nprotected = '[Signal'",
		"[privacy]\nprotected += ['Signal']]",
		"[privacy]\nSignal",
		"[privacy] protected = ['Signal']",
		"privacy:\n  protected:\n    - Signal",
		"privacy.protected = Signal\nVault",
		"protcted = ['Signal'",
		"sound = false protected = ['Signal']",
		`privacy.protected = ["C:\tools\bank.exe"]`,
		"```privacy.protected = ['Signal']```",
		"sound = false\n" + encoded(t, "privacy.protected = ['Signal']", utf16),
		encoded(t, "privacy.protected = ['Сейф']", charmap.Windows1251),
		encoded(t, "privacy.protected = [“signal”]", japanese.ShiftJIS),
	} {
		f := fileWith(t, text)
		got := f.Load()
		if !got.ProtectedUnknown || !strings.Contains(strings.Join(got.Problems, ""), "nothing is captured") {
			t.Errorf("%q protects %q, and says %q", text, got.Protected, got.Problems)
		}
		err := write(t, f, "sound", "true")
		after, _ := os.ReadFile(string(f))
		if !f.Load().ProtectedUnknown {
			t.Errorf("after a write that gave %v, %q lets captures go on", err, after)
		}
	}
}

func TestWhatCannotBeAProtectedNameIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"[privacy]\nprotected = true":                  "not a switch",
		"[privacy]\nprotected = ['Signal']\n['Vault']": `no section "Vault"`,
		"[privacy.protected.Signal]":                   "no section",
	} {
		if got := fileWith(t, text).Load().Problems; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q says %q, want %s", text, got, want)
		}
	}
}

func TestNoSingleTypoSilentlyUnprotectsAWindow(t *testing.T) {
	const (
		before = "sound = false\n"
		list   = "[privacy]\nprotected = [\"Signal\", \"Vault\"]\n"
	)
	typos := []string{"", " ", "\n", "\r", `"`, "'", "“", ",", ";", "，", "[", "]", "{", "=", ":", `\`, ".", "\xa0"}
	for _, typo := range typos {
		for at := range len(list) {
			// A typo inside a name is a misspelling, which only the open windows can show.
			if strings.ContainsRune("Signal Vault", rune(list[at])) && at > strings.Index(list, `"`) {
				continue
			}
			for _, text := range []string{list[:at] + typo + list[at:], list[:at] + typo + list[at+1:]} {
				got := File("").load(parseDocument([]byte(before + text)))
				commentedOut := strings.Contains(text, "\n;")
				if !protectsBoth(got) && got.Problems == nil && !commentedOut {
					t.Errorf("%q protects %q, and says nothing", text, got.Protected)
				}
			}
		}
	}
}

func TestAnUnreadableExclusionStopsSnapshotsAndDeletesNone(t *testing.T) {
	for line, taken := range map[string]bool{"exclude = ['Vault'": false, "'Vault'": false, "keep = = 3": true} {
		got := fileWith(t, "[snapshots]\nenabled = true\n"+line).Load()
		if got.Snapshots != taken || !got.SnapshotsInDoubt || got.ProtectedUnknown {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}
