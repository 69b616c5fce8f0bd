package windowlist

import (
	"strings"
	"testing"
)

func TestANameThatMissesAnOpenWindowIsNamed(t *testing.T) {
	open := Windows{
		{ID: 7, Class: "Signal", Title: "Chats"},
		{ID: 8, Class: "KeePassXC", Title: "secret.kdbx"},
		{ID: 9, Class: "Seahorse", Title: "Login — Passwords and Keys"},
		{ID: 10, Class: "Gnome-terminal"},
		{ID: 11, Class: "Brave-browser"},
	}
	for entries, want := range map[string]string{
		"Singal": "Signal", "KeePassXC, Sinal": "Signal", "KeePass": "KeePassXC", "chats": "Signal", "0x8": "KeePassXC",
		"Passwords and Keys": "Seahorse", "Signal": "", "Bitwarden": "", "Sea": "", "KeePass\nKeePassXC": "",
		"KeePassXC Singal": "Signal", "org.gnome.World.Secrets": "", "Tor Browser": "", "keypass": "KeePassXC",
	} {
		got := strings.Join(open.NearMisses(strings.Split(entries, "\n")), "\n")
		if (got == "") != (want == "") || want != "" && !strings.Contains(got, `if you mean "`+want+`"`) {
			t.Errorf("%q gives %q, want a word on %q", entries, got, want)
		}
	}
}
