package sound

import (
	"strings"
	"testing"
)

func TestOnlyALocalSocketIsChosen(t *testing.T) {
	t.Setenv("XDG_RUNTIME_DIR", "/run/someone")
	t.Setenv("PULSE_RUNTIME_PATH", "")
	for server, want := range map[string]string{
		"":                            "/run/someone/pulse/native",
		"unix:/a/b":                   "/a/b",
		"/a/b":                        "/a/b",
		"tcp:remote {machine}unix:/a": "/a",
		"tcp:remote:4713":             "",
		"remote":                      "",
		"{":                           "",
	} {
		t.Setenv("PULSE_SERVER", server)
		if got, err := socketPath(); got != want || (err == nil) != (want != "") {
			t.Errorf("%q gives %q and %v, want %q", server, got, err, want)
		}
	}
}

func TestMissingServerIsNamed(t *testing.T) {
	t.Setenv("PULSE_SERVER", "unix:"+t.TempDir()+"/none")
	_, openErr := Open(t.Context(), Speakers, Microphone)
	for _, err := range []error{Check(t.Context(), Speakers), openErr} {
		if err == nil || !strings.Contains(err.Error(), "start PulseAudio or PipeWire") {
			t.Errorf("got %v", err)
		}
	}
}
