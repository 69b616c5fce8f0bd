package e2e

import (
	"image"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

func TestTextOfXtermsBitmapFontKeepsPointsColonsAndColumns(t *testing.T) {
	t.Parallel()
	needs.Installed(t, "xterm and tesseract")
	s := bareDesktop(t, testdesk.Options{})
	const want = "open https://api.example.com/users\n" +
		"    server     192.168.10.254:8080\n" +
		"    contact    jane.doe@example.org"
	s.check(s.WriteFile("log", "\x1b[?25l"+want)) // without the cursor
	s.launch(s.Command("xterm", "-fn", "fixed", "-bw", "0", "-geometry", "50x4+0+0",
		"-hold", "-e", "cat", s.Path("log")))
	s.writePNG("shot.png", s.awaitPainted(image.Rect(0, 0, 300, 52)))

	if got := s.snap("text", "--layout", s.Path("shot.png")); got != want {
		t.Errorf("got\n%s", got)
	}
	found := s.spawn("redact", "--list", s.Path("shot.png")).result().out
	if kinds := strings.Fields(found); len(kinds) != 4 || kinds[0] != "ip" || kinds[2] != "email" {
		t.Errorf("redact finds\n%s", found)
	}
}
