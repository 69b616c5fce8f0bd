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

	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// program answers each request with one outcome. Its other methods are not meant to be reached.
type program struct {
	Program
	outcome flow.Outcome
	got     flow.Request
}

func (p *program) Send(_ context.Context, req flow.Request, _ bool, saved func(flow.Outcome)) error {
	p.got = req
	saved(p.outcome)
	return nil
}

func (p *program) TakeAlone(_ context.Context, req flow.Request) flow.Outcome {
	p.got = req
	return p.outcome
}

func (*program) Status(context.Context) (service.Status, error) {
	return service.Status{}, service.ErrNotRunning
}

func (*program) Windows(context.Context) (capture.Windows, error) { return nil, nil }

func (*program) Snapshots() (Snapshots, error) { return nil, service.ErrNotRunning }

type terminal struct {
	program
	file settings.File
}

func newTerminal(t *testing.T) *terminal {
	return &terminal{program{outcome: flow.Outcome{Status: flow.Saved, Path: "/a.png"}}, settings.File(filepath.Join(t.TempDir(), "config.toml"))}
}

func (x *terminal) run(line string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	c := CLI{Program: &x.program, Settings: x.file, In: strings.NewReader("text"), Out: &out, Err: &errs}
	code = c.Run(context.Background(), strings.Fields(line))
	return code, out.String(), errs.String()
}

func TestFlagsBecomeARequest(t *testing.T) {
	for line, want := range map[string]flow.Request{
		"screen --display 2 --delay 1.5 --pointer":     {Kind: flow.Screen, Display: "2", Delay: 1500 * time.Millisecond, Pointer: new(true)},
		"region 3x4+1+2 --format JPG --quality 7":      {Kind: flow.Region, Region: image.Rect(1, 2, 4, 6), Format: library.JPEG, Quality: 7},
		"region --last --delay 2m -o /x/a.JPEG":        {Kind: flow.Region, Last: true, Delay: 2 * time.Minute, Format: library.JPEG, Target: library.File("/x/a.JPEG")},
		"screen -o /x/a.jpg --format png":              {Kind: flow.Screen, Format: library.PNG, Target: library.File("/x/a.jpg")},
		"window 0xA --no-frame --rotate 90 --size 4x5": {Kind: flow.Window, Window: "0xa", NoFrame: true, Transform: capture.Transform{Turn: capture.Turn90, Size: image.Pt(4, 5)}},
		"screen --exclude a,b --exclude 7 --max-z 0":   {Kind: flow.Screen, Filter: capture.Filter{Exclude: []string{"a,b", "7"}, MaxZ: new(0)}},
		"screen -o /x/tmp.Ab3d":                        {Kind: flow.Screen, Target: library.File("/x/tmp.Ab3d")},
		"screen -o /x/":                                {Kind: flow.Screen, Target: library.Folder{Dir: "/x", Name: library.DefaultPattern}},
	} {
		x := newTerminal(t)
		want.Source = flow.CLI
		if code, out, errs := x.run(line); code != exitDone || out != "/a.png\n" || errs != "" || !reflect.DeepEqual(x.got, want) {
			t.Errorf("%s exits %d with %q, %q and asks for %+v", line, code, out, errs, x.got)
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
		"status":                        {exitFailed, "no resident process"},
	} {
		code, out, errs := newTerminal(t).run(line)
		if code != want.code || out != "" || strings.Count(errs, "\n") != 1 || !strings.HasPrefix(errs, "snapfall: ") || !strings.Contains(errs, want.word) {
			t.Errorf("%s exits %d with %q and %q; want %+v", line, code, out, errs, want)
		}
	}
}

func TestOutcomesBecomeExitStatuses(t *testing.T) {
	x := newTerminal(t)
	x.outcome = flow.Outcome{Status: flow.Cancelled}
	if code, out, _ := x.run("region --json"); code != exitCancelled || !strings.Contains(out, `"status": "cancelled"`) {
		t.Errorf("got %d and %s", code, out)
	}
	x.outcome = flow.Outcome{Status: flow.Failed, Error: "bad\n\x1b[2Jpath"}
	if code, out, errs := x.run("screen"); code != exitFailed || out != "" || errs != "snapfall: bad  [2Jpath\n" {
		t.Errorf("got %d, %q and %q", code, out, errs)
	}
}

func TestConfigSetThenGet(t *testing.T) {
	x := newTerminal(t)
	x.run("config set format jpg")
	x.run("config set quality 55")
	for line, want := range map[string]string{
		"config get format": "jpeg\n", "config get format --json": "\"jpeg\"\n", "config path": string(x.file) + "\n",
		"config list": "quality = 55\n", "config list --json": `"quality": 55,`,
	} {
		if code, out, _ := x.run(line); code != exitDone || !strings.Contains(out, want) {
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
		if row := "| `" + s.Key + "` | `" + s.Literal() + "` | " + s.Help + " |"; !bytes.Contains(manual, []byte(row)) {
			t.Errorf("docs/settings.md lacks the row\n%s", row)
		}
	}
}
