package actions

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/edits"
	"snapfall/app/feature"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/store/atomicfile"
)

// Shares lists the ways to hand a picture on. All but "Save as" need its file.
func (s *Service) Shares(picture Picture) []Share {
	saveAs := Share{
		Glyph: assets.GlyphSave,
		Label: lang.L("Save as…"),
		Do:    func() (string, error) { return s.saveAs(picture) },
	}
	path := picture.Path
	if path == "" {
		return []Share{saveAs}
	}
	var shares []Share
	if s.Lacks.Supports(feature.OpenWith) {
		programs := func() ([]Share, error) { return s.programsFor(picture) }
		shares = append(shares, Share{Glyph: assets.GlyphApps, Label: lang.L("Open with…"), More: programs})
	}
	reveal := func() error { return s.Launcher.Reveal(s.Running, path) }
	copyPath := func() (string, error) { return lang.L("Copied to the clipboard"), s.CopyText(path) }
	shares = append(shares,
		silentShare(assets.GlyphFolder, lang.L("Show in folder"), reveal),
		saveAs,
		Share{Glyph: assets.GlyphPath, Label: lang.L("Copy path"), Do: copyPath},
	)
	if s.Lacks.Supports(feature.Mail) {
		mail := func() error { return s.Launcher.Mail(path) }
		shares = append(shares, silentShare(assets.GlyphMail, lang.L("Send by mail"), mail))
	}
	for _, command := range s.Settings.Load().Commands {
		if len(command.Args) > 0 {
			shares = append(shares, s.commandShare(*command, path))
		}
	}
	return shares
}

// silentShare returns a share that shows no message, since it opens another program.
func silentShare(glyph assets.Glyph, label string, do func() error) Share {
	return Share{Glyph: glyph, Label: label, Do: func() (string, error) { return "", do() }}
}

func (s *Service) programsFor(picture Picture) ([]Share, error) {
	path := picture.Path
	var shares []Share
	for _, program := range s.Launcher.Apps(path) {
		open := func() error { return s.Launcher.OpenWith(program, path) }
		shares = append(shares, silentShare(assets.GlyphOpen, program.Name, open))
	}
	switch {
	case shares != nil:
		return shares, nil
	case picture.IsRecording():
		return nil, errors.New(lang.L("No program that plays this recording is installed."))
	default:
		return nil, errors.New(lang.L("No program that opens images is installed."))
	}
}

func (s *Service) commandShare(command settings.Command, path string) Share {
	return Share{Glyph: assets.GlyphCommand, Label: command.Name, Do: func() (string, error) {
		go s.runCommand(command, path) // the user's program is not ours to end or to wait for
		return lang.L("Started: {{.}}", command.Name), nil
	}}
}

// runCommand reports as a notice, since it may take as long as an upload does.
// What the command prints is copied, since that is likely an address.
func (s *Service) runCommand(command settings.Command, path string) {
	output, err := s.Launcher.Run(context.Background(), command.Args, path)
	if s.Running.Err() != nil {
		return
	}
	output = strings.TrimSpace(output)
	if err == nil && output != "" {
		err = s.CopyText(output)
		if err == nil {
			s.Notices.Notify("Copied to the clipboard", output)
		}
	}
	s.Notices.ReportError(err)
}

// saveAs writes a copy in the format that its name asks for. A recording keeps its format.
func (s *Service) saveAs(picture Picture) (message string, err error) {
	if picture.IsRecording() {
		path, err := s.saveRecordingAs(picture.Path)
		return savedMessage(path), err
	}
	picture, err = s.Load(picture)
	if err != nil {
		return "", err
	}
	current := s.Settings.Load()
	unnamed := filepath.Join(current.Folder.Path(), "Screenshot"+current.Format.Extension())
	path, err := s.AskSavePath(s.Running, cmp.Or(picture.Path, unnamed))
	if err != nil {
		return "", err
	}
	sameFormat := picture.Path != "" && strings.EqualFold(filepath.Ext(path), filepath.Ext(picture.Path))
	if sameFormat {
		if err := copyFile(s.Running, picture.Path, path); err == nil {
			return savedMessage(path), nil
		}
	}
	target, format := edits.TargetFor(path)
	path, err = s.Write(picture.Frame, picture.Taken, target, format)
	return savedMessage(path), err
}

func savedMessage(path string) string { return lang.L("Saved as {{.}}", filepath.Base(path)) }

// copyFile copies a file as it is, since encoding a JPEG again would lose detail.
func copyFile(ctx context.Context, from, to string) error {
	if info, err := os.Stat(to); err == nil && !info.Mode().IsRegular() {
		return os.ErrInvalid
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return atomicfile.Replace(ctx, to, 0o666, data)
}
