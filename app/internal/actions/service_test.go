package actions_test

import (
	"bytes"
	"context"
	"errors"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/store/library"
)

type fakeClipboard struct {
	picture clipboard.Picture
	text    string
	file    string
	pasted  clipboard.Pasted
}

func (c *fakeClipboard) Copy(_ context.Context, picture clipboard.Picture) error {
	c.picture = picture
	return nil
}

func (c *fakeClipboard) CopyText(_ context.Context, text string, source clipboard.Picture) error {
	c.text = text
	c.picture = source
	return nil
}

func (c *fakeClipboard) CopyFile(_ context.Context, path string) error {
	c.file = path
	return nil
}

func (*fakeClipboard) Unlink(string) {}

func (c *fakeClipboard) ReadPicture(context.Context) (clipboard.Pasted, error) { return c.pasted, nil }

// fixture is a Service whose settings and screenshots are in dir.
type fixture struct {
	*actions.Service
	t         *testing.T
	dir       string
	clipboard fakeClipboard
}

func newFixture(t *testing.T, moreSettings string) *fixture {
	t.Helper()
	f := &fixture{t: t, dir: t.TempDir()}
	f.Service = &actions.Service{
		Running:   t.Context(),
		Settings:  settings.File(f.write("config.toml", []byte("folder = '"+f.dir+"'\n"+moreSettings))),
		Saver:     library.NewWorker(library.Options{Budget: 1 << 20, Timeout: time.Minute}),
		Clipboard: &f.clipboard,
	}
	return f
}

func (f *fixture) write(name string, data []byte) (path string) {
	path = filepath.Join(f.dir, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		f.t.Fatal(err)
	}
	return path
}

func (f *fixture) savedPicture() actions.Picture {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, uitest.Frame(8, 6).NRGBA); err != nil {
		f.t.Fatal(err)
	}
	return actions.Picture{Path: f.write("shot.png", encoded.Bytes())}
}

func (f *fixture) share(picture actions.Picture, glyph assets.Glyph) error {
	for _, share := range f.Shares(picture) {
		if share.Glyph == glyph {
			_, err := share.Do()
			return err
		}
	}
	return errors.New("there is no such share")
}

// saveAs answers the dialog with a name, and returns what the dialog suggested and what the file holds.
func (f *fixture) saveAs(picture actions.Picture, name string) (suggested string, data []byte) {
	f.t.Helper()
	path := filepath.Join(f.dir, name)
	f.AskSavePath = func(_ context.Context, suggestion string) (string, error) {
		suggested = suggestion
		return path, nil
	}
	if err := f.share(picture, assets.GlyphSave); err != nil {
		f.t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		f.t.Fatal(err)
	}
	return suggested, data
}

func TestCopyOffersTheFileOnlyIfThereIsOne(t *testing.T) {
	f := newFixture(t, "")
	saved := f.savedPicture()
	tests := map[string]struct {
		picture actions.Picture
		path    string
	}{
		"saved":   {saved, saved.Path},
		"unsaved": {actions.Picture{Frame: uitest.Frame(8, 6)}, ""},
		"deleted": {actions.Picture{Frame: uitest.Frame(8, 6), Path: filepath.Join(f.dir, "gone.png")}, ""},
	}
	for name, test := range tests {
		if err := f.Copy(test.picture); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		copied := f.clipboard.picture
		config, err := png.DecodeConfig(bytes.NewReader(slices.Concat(copied.PNG...)))
		if err != nil || config.Width != 8 {
			t.Errorf("%s: the copy is %d wide: %v", name, config.Width, err)
		}
		if copied.Path != test.path || copied.Taken.IsZero() {
			t.Errorf("%s: the copy has the path %q and the time %v", name, copied.Path, copied.Taken)
		}
	}
}

func TestAnUnreadableFileIsNeitherCopiedNorEdited(t *testing.T) {
	f := newFixture(t, "")
	f.OpenEditor = func(actions.Picture) error { return nil }
	picture := actions.Picture{Path: f.write("bad.png", []byte("no picture"))}
	if f.Copy(picture) == nil || f.Edit(picture) == nil || f.clipboard.picture.Path != "" {
		t.Error("it was taken for a picture")
	}
}

func TestCopiedTextRemembersItsPicture(t *testing.T) {
	f := newFixture(t, "")
	picture := actions.Picture{Path: shotPath, Taken: time.Now()}
	err := f.CopyTextOf(picture, "words")
	source := f.clipboard.picture
	if err != nil || f.clipboard.text != "words" || source.Path != shotPath || !source.Taken.Equal(picture.Taken) {
		t.Errorf("the clipboard has %+v: %v", f.clipboard, err)
	}
}

func TestSharesFollowThePlatformTheFileAndTheSettings(t *testing.T) {
	const commands = "[" + settings.CommandSection + "]\nUpload = ['upload', '{path}']\nOff = []\n"
	always := []assets.Glyph{assets.GlyphFolder, assets.GlyphSave, assets.GlyphPath}
	apps := []assets.Glyph{assets.GlyphApps}
	mail := []assets.Glyph{assets.GlyphMail}
	tests := map[string]struct {
		path     string
		lacks    feature.Lacks
		settings string
		want     []assets.Glyph
	}{
		"all features": {shotPath, nil, "", slices.Concat(apps, always, mail)},
		"no mail":      {shotPath, feature.Lacks{feature.Mail: "no"}, "", slices.Concat(apps, always)},
		"no open with": {shotPath, feature.Lacks{feature.OpenWith: "no"}, "", slices.Concat(always, mail)},
		"commands":     {shotPath, nil, commands, append(slices.Concat(apps, always, mail), assets.GlyphCommand)},
		"no file":      {"", nil, commands, []assets.Glyph{assets.GlyphSave}},
	}
	for name, test := range tests {
		f := newFixture(t, test.settings)
		f.Lacks = test.lacks
		var got []assets.Glyph
		for _, share := range f.Shares(actions.Picture{Path: test.path}) {
			got = append(got, share.Glyph)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: the shares are %v, want %v", name, got, test.want)
		}
	}
}

func TestCopyPathPutsThePathOnTheClipboard(t *testing.T) {
	f := newFixture(t, "")
	if err := f.share(actions.Picture{Path: shotPath}, assets.GlyphPath); err != nil || f.clipboard.text != shotPath {
		t.Errorf("the clipboard has %q: %v", f.clipboard.text, err)
	}
}

func TestSaveAsInTheSameFormatKeepsEveryByte(t *testing.T) {
	f := newFixture(t, "")
	picture := f.savedPicture()
	suggested, data := f.saveAs(picture, "copy.PNG")
	original, err := os.ReadFile(picture.Path)
	if err != nil || !bytes.Equal(data, original) || suggested != picture.Path {
		t.Errorf("it suggested %q, and wrote %d bytes for %d: %v", suggested, len(data), len(original), err)
	}
}

func TestSaveAsConvertsToTheFormatOfTheName(t *testing.T) {
	f := newFixture(t, "")
	if _, data := f.saveAs(f.savedPicture(), "copy.jpg"); !bytes.HasPrefix(data, []byte("\xff\xd8")) {
		t.Errorf("the file starts with %.8q", data)
	}
}

func TestSaveAsWritesAPictureThatHasNoFile(t *testing.T) {
	f := newFixture(t, "")
	for _, path := range []string{"", filepath.Join(f.dir, "gone.png")} {
		suggested, data := f.saveAs(actions.Picture{Path: path, Frame: uitest.Frame(8, 6)}, "copy.png")
		if _, err := png.Decode(bytes.NewReader(data)); err != nil || filepath.Dir(suggested) != f.dir {
			t.Errorf("for %q, it suggested %q: %v", path, suggested, err)
		}
	}
}

func TestACancelledSaveAsSaysSo(t *testing.T) {
	f := newFixture(t, "")
	f.AskSavePath = func(context.Context, string) (string, error) { return "", flow.ErrCancelled }
	if err := f.share(f.savedPicture(), assets.GlyphSave); !errors.Is(err, flow.ErrCancelled) {
		t.Errorf("it gave %v", err)
	}
}
