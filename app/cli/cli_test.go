package cli

import (
	"bytes"
	"context"
	"image"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/kinds"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// fakeProgram answers each request with one outcome. Its other methods are not meant to be reached.
type fakeProgram struct {
	Program
	outcome flow.Outcome
	got     flow.Request
}

func (p *fakeProgram) Send(_ context.Context, req flow.Request, _ bool, saved func(flow.Outcome)) error {
	p.got = req
	saved(p.outcome)
	return nil
}

func (p *fakeProgram) TakeAlone(_ context.Context, req flow.Request) flow.Outcome {
	p.got = req
	return p.outcome
}

func (*fakeProgram) Status(context.Context) (service.Status, error) {
	return service.Status{}, service.ErrNotRunning
}

func (*fakeProgram) Windows(context.Context) (capture.Windows, error) { return nil, nil }

func (*fakeProgram) Snapshots() (Snapshots, error) { return nil, service.ErrNotRunning }

type terminal struct {
	fakeProgram
	file  settings.File
	lacks feature.Lacks
}

func newTerminal(t *testing.T) *terminal {
	return &terminal{
		fakeProgram: fakeProgram{outcome: flow.Outcome{Status: flow.Saved, Path: "/a.png"}},
		file:        settings.File(filepath.Join(t.TempDir(), "config.toml")),
	}
}

func (term *terminal) run(line string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	c := CLI{
		Program:  &term.fakeProgram,
		Settings: term.file,
		Lacks:    term.lacks,
		In:       strings.NewReader("text"),
		Out:      &out,
		Err:      &errs,
	}
	code = c.Run(context.Background(), strings.Fields(line))
	return code, out.String(), errs.String()
}

func TestFlagsBecomeARequest(t *testing.T) {
	for line, want := range map[string]flow.Request{
		"screen --display 2 --delay 1.5 --pointer": {
			Kind:    flow.Screen,
			Display: "2",
			Delay:   1500 * time.Millisecond,
			Pointer: new(true),
		},
		"region 3x4+1+2 --format JPG --quality 7": {
			Kind:    flow.Region,
			Region:  image.Rect(1, 2, 4, 6),
			Format:  library.JPEG,
			Quality: 7,
		},
		"region --last --delay 2m -o /x/a.JPEG": {
			Kind:   flow.Region,
			Last:   true,
			Delay:  2 * time.Minute,
			Format: library.JPEG,
			Target: library.File("/x/a.JPEG"),
		},
		"region --adjust --ratio 32:18": {
			Kind:     flow.Region,
			Selector: flow.SelectorOptions{Adjust: true, Ratio: image.Pt(16, 9)},
		},
		"region --fixed 800x600": {Kind: flow.Region, Selector: flow.SelectorOptions{Fixed: image.Pt(800, 600)}},
		"screen -o /x/a.jpg --format png": {
			Kind:   flow.Screen,
			Format: library.PNG,
			Target: library.File("/x/a.jpg"),
		},
		"window 0xA --no-frame --rotate 90 --size 4x5": {
			Kind:      flow.Window,
			Window:    "0xa",
			NoFrame:   true,
			Transform: capture.Transform{Turn: capture.Turn90, Size: image.Pt(4, 5)},
		},
		"screen --exclude a,b --exclude 7 --max-z 0": {
			Kind:   flow.Screen,
			Filter: capture.Filter{Exclude: []string{"a,b", "7"}, MaxZ: new(0)},
		},
		"screen -o /x/tmp.Ab3d": {
			Kind:   flow.Screen,
			Target: library.File("/x/tmp.Ab3d"),
		},
		"screen -o /x/": {
			Kind:   flow.Screen,
			Target: library.Folder{Dir: "/x", Name: library.DefaultPattern},
		},
	} {
		term := newTerminal(t)
		want.Source = flow.CLI
		code, out, errs := term.run(line)
		if code != exitDone || out != "/a.png\n" || errs != "" || !reflect.DeepEqual(term.got, want) {
			t.Errorf("%s exits %d with %q, %q and asks for %+v", line, code, out, errs, term.got)
		}
	}
}

func TestMistakesAreOneLineThatNamesThem(t *testing.T) {
	for line, want := range map[string]struct {
		code int
		word string
	}{
		"scren":                         {exitUsage, "did you mean screen;"},
		"gui":                           {exitUsage, "did you mean region;"},
		"screen --nope":                 {exitUsage, "--nope"},
		"screen extra":                  {exitUsage, "extra"},
		"screen --display 0":            {exitUsage, `"0"`},
		"screen --quality 101":          {exitUsage, `--quality: "101"`},
		"screen --delay -1":             {exitUsage, `"-1"`},
		"screen --format gif":           {exitUsage, `"gif"`},
		"screen -o a.bmp":               {exitUsage, "a.bmp"},
		"screen --output=":              {exitUsage, "empty"},
		"screen -o - --json":            {exitUsage, "standard output"},
		"window firefox":                {exitUsage, `"firefox"`},
		"screen --scale NaN":            {exitUsage, `"NaN"`},
		"screen --size 99999x99999":     {exitUsage, "250 megapixels"},
		"screen --size 5x5 --scale 2":   {exitUsage, "not both"},
		"screen --rotate 45":            {exitUsage, `"45"`},
		"screen --min-z 3 --max-z 2":    {exitUsage, "above"},
		"screen --copy -o x.png":        {exitUsage, "clipboard"},
		"screen --no-save --copy=false": {exitUsage, "nowhere"},
		"region 10x10":                  {exitUsage, `"10x10"`},
		"region --last --ratio 1:1":     {exitUsage, "--last or --ratio"},
		"region --ratio 16x9":           {exitUsage, "write it as 16:9"},
		"region --fixed 0x9":            {exitUsage, "write it as 800x600"},
		"region 1x1+0+0 --last":         {exitUsage, "not both"},
		"show a.png --insets 1,2":       {exitUsage, `"1,2"`},
		"show /no/such.png":             {exitFailed, "/no/such.png"},
		"show /":                        {exitFailed, "folder"},
		"show -":                        {exitFailed, "standard input"},
		"config":                        {exitUsage, "get"},
		"config sett":                   {exitUsage, "sett"},
		"config get qualty":             {exitUsage, `"quality"`},
		"config set name %Q":            {exitUsage, "%Q"},
		"config set hotkeys.screen ?":   {exitUsage, `"?"`},
		"completion nosh":               {exitUsage, "nosh"},
		"status":                        {exitFailed, "no background process"},
	} {
		code, out, errs := newTerminal(t).run(line)
		isOneLine := strings.Count(errs, "\n") == 1 && strings.HasPrefix(errs, "snapfall: ")
		if code != want.code || out != "" || !isOneLine || !strings.Contains(errs, want.word) {
			t.Errorf("%s exits %d with %q and %q; want %+v", line, code, out, errs, want)
		}
	}
}

func TestEveryKindHasACommand(t *testing.T) {
	for _, spec := range kinds.All() {
		term := newTerminal(t)
		name := string(spec.Kind)
		if code, _, errs := term.run(name); code != exitDone || term.got.Kind != spec.Kind {
			t.Errorf("%s exits %d with %q and asks for %+v", name, code, errs, term.got)
		}
		if _, help, _ := term.run("--help"); !strings.Contains(help, spec.Summary) {
			t.Errorf("the help lacks %q", spec.Summary)
		}
		if spec.Needs == feature.Always {
			continue
		}
		term.lacks = feature.Lacks{spec.Needs: "not here"}
		if code, _, errs := term.run(name); code != exitFailed || errs != "snapfall: "+name+": not here\n" {
			t.Errorf("without its feature, %s exits %d with %q", name, code, errs)
		}
	}
}

func TestOutcomesBecomeExitStatuses(t *testing.T) {
	term := newTerminal(t)
	term.outcome = flow.Outcome{Status: flow.Cancelled}
	code, out, _ := term.run("region --json")
	if code != exitCancelled || !strings.Contains(out, `"status": "cancelled"`) {
		t.Errorf("got %d and %s", code, out)
	}
	term.outcome = flow.Outcome{Status: flow.Failed, Error: "bad\n\x1b[2Jpath"}
	if code, out, errs := term.run("screen"); code != exitFailed || out != "" || errs != "snapfall: bad  [2Jpath\n" {
		t.Errorf("got %d, %q and %q", code, out, errs)
	}
}

func TestConfigSetThenGet(t *testing.T) {
	term := newTerminal(t)
	term.run("config set format jpg")
	term.run("config set quality 55")
	for line, want := range map[string]string{
		"config get format":        "jpeg\n",
		"config get format --json": "\"jpeg\"\n",
		"config path":              string(term.file) + "\n",
		"config list":              "quality = 55\n",
		"config list --json":       `"quality": 55,`,
	} {
		if code, out, _ := term.run(line); code != exitDone || !strings.Contains(out, want) {
			t.Errorf("%s gives %q, want %q", line, out, want)
		}
	}
}

func TestManualListsEverySetting(t *testing.T) {
	manual, err := os.ReadFile("../../docs/settings.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range new(settings.Defaults()).Table() {
		row := "| `" + s.Key + "` | `" + s.Literal() + "` | " + s.Help + " |"
		if !bytes.Contains(manual, []byte(row)) {
			t.Errorf("docs/settings.md lacks the row\n%s", row)
		}
	}
}
