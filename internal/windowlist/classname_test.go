package windowlist

import (
	"testing"

	"pgregory.net/rapid"
)

func TestSlipsInAnEntryStillNameItsClasses(t *testing.T) {
	for _, entry := range []string{
		"Signal, Vault", "Signal Vault", "Signal; Vault", "Signal，Vault",
		"Signal、Vault", "Signal|Vault", "Signal/Vault",
		"Signal and Vault", "Signal\nVault", "Signal\u00a0Vault", "Signal + Vault", "Signal.Vault", "Signal”, “Vault",
		`'Signal' "Vault"`, "[Signal, Vault]", "Ｓｉｇｎａｌ　Ｖａｕｌｔ", "Sig\u200bnal, \ufeffVault.", "^(signal|vault)$",
		"Signal.exe Vault.EXE", "org.signal.Signal.desktop;vault.desktop", "/usr/bin/signal-desktop /opt/Vault.app",
		`C:\Program Files\Signal.exe, Vault`, "Sig*, V?ult", "sig.* *ault", "class=Signal class:Vault",
	} {
		for class, want := range map[string]bool{"Signal": true, "Vault": true, "Firefox": false, "": false} {
			if got := NamesAny([]string{entry}, []string{class}); got != want {
				t.Errorf("%q names %q: %v", entry, class, got)
			}
		}
	}
}

func TestOtherSpellingsOfAClass(t *testing.T) {
	for _, c := range []struct {
		entry, class string
		want         bool
	}{
		{"Tor Browser", "Tor Browser", true},
		{"Signal Tor Browser", "Tor Browser", true},
		{"Google Chrome", "Google-chrome", true},
		{"org.telegram.desktop", "TelegramDesktop", true},
		{"Secrets", "org.gnome.World.Secrets", true},
		{"keepass", "keepass.exe", true},
		{"Mozilla Firefox", "firefox-esr", true},
		{"telegram", "TelegramDesktop", true},
		{"telegram", "org.telegram.desktop", true},
		{"*", "Firefox", true},
		{"Signal *", "Firefox", false},
		{"Tor Browser", "Brave-browser", false},
		{"gnome-terminal", "Terminal", false},
		{"xterm", "UXTerm", false},
		{"org.gnome.Terminal", "org.gnome.Nautilus", false},
		{"signal.desktop", "org.telegram.desktop", false},
		{"gimp-2.10", "Inkscape-1.2.10", false},
		{"---", "+++", false},
	} {
		if got := NamesAny([]string{c.entry}, []string{c.class}); got != c.want {
			t.Errorf("%q names %q: %v", c.entry, c.class, got)
		}
	}
}

func TestEveryClassNamesItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		class := rapid.StringN(1, 20, -1).Draw(t, "class")
		if !NamesAny([]string{class}, []string{class}) {
			t.Fatal("it does not")
		}
	})
}

func TestANameMayCarryAVersion(t *testing.T) {
	for _, entry := range []string{"/opt/KeePassXC-2.7.9-x86_64.AppImage", "keepassxc_2.7", "keepassxc_bin"} {
		if !NamesAny([]string{entry}, []string{"KeePassXC"}) {
			t.Errorf("%q does not protect KeePassXC", entry)
		}
	}
	open := Windows{{ID: 1, Class: "KeePassXC", Title: "Passwords.kdbx - KeePassXC"}}
	for _, entry := range []string{"keepass2", "Passwords.kdbx"} {
		if len(open.NearMisses([]string{entry})) != 1 {
			t.Errorf("%q is not pointed out", entry)
		}
	}
}
