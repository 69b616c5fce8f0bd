package cli

import (
	"os"
	"strings"
	"testing"

	"snapfall/app/settings"
)

func TestEditAndPinOverrideTheSetting(t *testing.T) {
	term := newTerminal(t)
	if err := os.WriteFile(string(term.file), []byte("after = 'edit'"), 0o600); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]settings.After{
		"screen":                    "",
		"screen --pin=false":        "",
		"screen --edit=false":       settings.AfterPreview,
		"region --no-save --edit":   settings.AfterEdit,
		"window --pin --edit=false": settings.AfterPin,
	} {
		code, _, stderr := term.run(line)
		if code != exitDone || term.got.After != want {
			t.Errorf("%s asks for %q, and exits %d: %s", line, term.got.After, code, stderr)
		}
	}
}

func TestWhatCannotOpenIsRefusedBeforeAnythingIsTaken(t *testing.T) {
	for line, want := range map[string]string{
		"screen --edit --pin":           "not both",
		"screen --edit -o -":            "--edit opens the file",
		"screen --pin -o " + os.DevNull: "--pin opens the file",
		"edit --clipboard shot.png":     "a file or --clipboard",
		"pin - --clipboard":             "a file or --clipboard",
	} {
		term := newTerminal(t)
		code, _, stderr := term.run(line)
		if code != exitUsage || !strings.Contains(stderr, want) || term.got.Kind != "" {
			t.Errorf("%s exits %d: %s", line, code, stderr)
		}
	}
}

func TestAnOutputThatDoesNotOpenIsStillPrinted(t *testing.T) {
	code, stdout, stderr := newTerminal(t).run("screen --edit -o /a.png")
	if code != exitFailed || stdout != "/a.png\n" || !strings.Contains(stderr, "saved, but did not open") {
		t.Errorf("it exits %d with %q and %q", code, stdout, stderr)
	}
}
