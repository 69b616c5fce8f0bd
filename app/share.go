package app

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/edits"
	"snapfall/app/feature"
	"snapfall/app/settings"
	"snapfall/app/stage"
	"snapfall/assets"
	"snapfall/internal/store/atomicfile"
)

// Shares lists the ways to hand a picture on. All but one need its file.
func (a actions) Shares(picture stage.Picture) []stage.Share {
	path := picture.Path
	silent := func(glyph assets.Glyph, label string, do func() error) stage.Share {
		return stage.Share{Glyph: glyph, Label: label, Do: func() (string, error) { return "", do() }}
	}
	saveAs := stage.Share{Glyph: assets.GlyphSave, Label: lang.L("Save as…"), Do: func() (string, error) { return a.saveAs(picture) }}
	if path == "" {
		return []stage.Share{saveAs}
	}
	shares := []stage.Share{
		{Glyph: assets.GlyphApps, Label: lang.L("Open with…"), More: func() (apps []stage.Share, _ error) {
			for _, app := range a.launcher.Apps(path) {
				apps = append(apps, silent(assets.GlyphOpen, app.Name, func() error { return a.launcher.OpenWith(app, path) }))
			}
			if apps == nil {
				return nil, errors.New(lang.L("No program for pictures is installed."))
			}
			return apps, nil
		}},
		silent(assets.GlyphFolder, lang.L("Show in folder"), func() error { return a.launcher.Reveal(a.alive, path) }),
		saveAs,
		{Glyph: assets.GlyphPath, Label: lang.L("Copy path"), Do: func() (string, error) { return lang.L("Copied to the clipboard"), a.CopyText(path) }},
		silent(assets.GlyphMail, lang.L("Send by mail"), func() error { return a.launcher.Mail(path) }),
	}
	shares = slices.DeleteFunc(shares, func(share stage.Share) bool {
		return !a.lacks.Supports(map[assets.Glyph]feature.Feature{assets.GlyphApps: feature.OpenWith, assets.GlyphMail: feature.Mail}[share.Glyph])
	})
	for _, command := range a.settings.Load().Commands {
		if len(command.Args) > 0 {
			shares = append(shares, stage.Share{Glyph: assets.GlyphCommand, Label: command.Name, Do: func() (string, error) {
				go a.runCommand(*command, path) // the user's program is not ours to end or to wait for
				return lang.L("Started: {{.}}", command.Name), nil
			}})
		}
	}
	return shares
}

// runCommand may take as long as an upload does, so it reports as a notice. What the command prints is likely an address.
func (a actions) runCommand(command settings.Command, path string) {
	output, err := a.launcher.Run(context.Background(), command.Args, path)
	if a.alive.Err() != nil {
		return
	}
	output = strings.TrimSpace(output)
	if err == nil && output != "" {
		err = a.CopyText(output)
		if err == nil {
			a.feedback.Notify("Copied to the clipboard", output)
		}
	}
	a.tell(err)
}

// saveAs writes a copy in the format that its name asks for.
func (a actions) saveAs(picture stage.Picture) (said string, err error) {
	picture, err = a.Load(picture)
	if err != nil {
		return "", err
	}
	s := a.settings.Load()
	path, err := a.askSavePath(a.alive, cmp.Or(picture.Path, filepath.Join(s.Folder.Path(), "Screenshot"+s.Format.Extension())))
	if err != nil {
		return "", err
	}
	if picture.Path != "" && strings.EqualFold(filepath.Ext(path), filepath.Ext(picture.Path)) && duplicate(a.alive, picture.Path, path) == nil {
		return lang.L("Saved as {{.}}", filepath.Base(path)), nil
	}
	target, format := edits.TargetFor(path)
	path, err = a.Write(picture.Frame, picture.Taken, target, format)
	return lang.L("Saved as {{.}}", filepath.Base(path)), err
}

// duplicate copies a file as it is, since encoding a JPEG again would lose detail.
func duplicate(ctx context.Context, from, to string) error {
	if info, err := os.Stat(to); err == nil && !info.Mode().IsRegular() {
		return os.ErrInvalid
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return atomicfile.Replace(ctx, to, 0o666, data)
}
