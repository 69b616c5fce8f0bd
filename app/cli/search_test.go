package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/app/internal/search"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/recognize"
	"snapfall/internal/store/textindex"
)

// searchProgram reads a picture's name as its text.
type searchProgram struct {
	fakeProgram
	dir     string
	readErr error
}

func (p *searchProgram) SearchLibrary() search.Library {
	return search.Library{
		Dir:      filepath.Join(p.dir, ".index"),
		Settings: settings.File(filepath.Join(p.dir, "config.toml")),
		Read: func(_ context.Context, job search.Job) (textindex.Record, error) {
			return textindex.Record{Text: []byte(filepath.Base(job.File.Path))}, p.readErr
		},
	}
}

func (p *searchProgram) run(ctx context.Context, args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	c := CLI{Program: p, Settings: p.SearchLibrary().Settings, Out: &out, Err: &errs}
	code = c.Run(ctx, args)
	return code, out.String(), errs.String()
}

func (p *searchProgram) write(t *testing.T, name, content string) (path string) {
	t.Helper()
	path = filepath.Join(p.dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func newSearchProgram(t *testing.T) *searchProgram {
	t.Helper()
	p := &searchProgram{dir: t.TempDir()}
	p.write(t, "config.toml", "search.enabled = true\nfolder = '"+p.dir+"'")
	return p
}

func TestSearchPrintsPathsOrSaysWhyNot(t *testing.T) {
	p := newSearchProgram(t)
	path := p.write(t, "red--apple.png", "") + "\n"
	for _, c := range []struct {
		args           []string
		code           int
		stdout, stderr string
	}{
		{[]string{"APPLE", "red"}, 0, path, ""},
		{[]string{"apple red"}, 0, path, ""},
		{[]string{"--", "--apple"}, 0, path, ""},
		{[]string{"apple", "green"}, 1, "", "no screenshot holds every word"},
		{[]string{"green", "--json"}, 1, "[]\n", "no screenshot holds every word"},
		{nil, 2, "", "needs a WORD"},
		{[]string{" "}, 2, "", "needs a WORD"},
	} {
		code, stdout, stderr := p.run(t.Context(), append([]string{"search"}, c.args...)...)
		if code != c.code || stdout != c.stdout || !strings.Contains(stderr, c.stderr) || code == 0 && stderr != "" {
			t.Errorf("%q exits %d with %q and %q", c.args, code, stdout, stderr)
		}
	}
	var found []foundJSON
	_, stdout, _ := p.run(t.Context(), "search", "--json", "apple")
	if err := json.Unmarshal([]byte(stdout), &found); err != nil || len(found) != 1 || found[0].Path+"\n" != path {
		t.Errorf("the JSON is %s", stdout)
	}
}

func TestSearchFailsIfNotEveryPictureWasSearched(t *testing.T) {
	p := newSearchProgram(t)
	path := p.write(t, "apple.png", "")
	p.run(t.Context(), "search", "apple")
	p.write(t, "apples.png", "")
	p.readErr = recognize.ErrNoTesseract
	code, stdout, stderr := p.run(t.Context(), "search", "apple")
	if code != exitFailed || stdout != path+"\n" || !strings.Contains(stderr, "needs the tesseract program") {
		t.Errorf("it exits %d with %q and %q", code, stdout, stderr)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if code, _, _ := p.run(ctx, "search", "apple"); code != exitCancelled {
		t.Errorf("cancelled, it exits %d", code)
	}
}

func TestCommandsRemoveWordsWithoutABackgroundProcess(t *testing.T) {
	p := newSearchProgram(t)
	file, _ := textindex.Stat(p.write(t, "apple.png", ""))
	index := textindex.Index{Dir: p.SearchLibrary().Dir}
	p.run(t.Context(), "search", "apple")
	p.run(t.Context(), "config", "set", "folder", t.TempDir())
	if _, isIndexed := index.Lookup(file); isIndexed || !index.Exists() {
		t.Errorf("with another folder, the picture is indexed: %t", isIndexed)
	}
	p.run(t.Context(), "config", "set", "search.enabled", "false")
	code, _, stderr := p.run(t.Context(), "search", "apple")
	if index.Exists() || code != exitFailed || !strings.Contains(stderr, "config set search.enabled true") {
		t.Errorf("turned off, it exits %d with %q", code, stderr)
	}
}

func TestStatusSaysHowFarSearchIsAndWhyItRests(t *testing.T) {
	for want, status := range map[string]service.SearchStatus{
		"off":                                   {},
		"2 of 3 screenshots read, 1 unreadable": {Enabled: true, Total: 3, Indexed: 2, Unreadable: 1},
		"0 of 1 screenshots read; reading":      {Enabled: true, Total: 1, Waiting: 1},
		"read; resting on battery":              {Enabled: true, Resting: service.OnBattery},
		"read; no tesseract":                    {Enabled: true, Problem: "no tesseract"},
	} {
		if got := describeStatus(service.Status{Search: status}); !strings.Contains(got, want+"\n") {
			t.Errorf("it lacks %q:\n%s", want, got)
		}
	}
}
