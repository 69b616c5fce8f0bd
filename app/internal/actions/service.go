package actions

import (
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/desktop/launch"
	"snapfall/internal/desktop/trash"
	"snapfall/internal/recognize"
	"snapfall/internal/store/library"
	"snapfall/internal/system/memory"
)

// Clipboard is the part of clipboard.Clipboard that actions use.
type Clipboard interface {
	Copy(ctx context.Context, picture clipboard.Picture) error
	CopyFile(ctx context.Context, path string) error
	CopyText(ctx context.Context, text string, source clipboard.Picture) error
	Unlink(path string)
	ReadPicture(ctx context.Context) (clipboard.Pasted, error)
}

// Notices tells the user of what happens outside any window.
type Notices interface {
	Notify(title, body string)
	// ReportError does nothing if err is nil.
	ReportError(err error)
}

// Service is the Backend of the background process.
type Service struct {
	// Running ends when Snapfall quits.
	Running   context.Context
	Settings  settings.File
	Lacks     feature.Lacks
	Saver     flow.Saver
	Clipboard Clipboard
	Launcher  launch.Launcher
	Notices   Notices
	// UserDisplay returns the display under the pointer.
	UserDisplay func(ctx context.Context) (image.Rectangle, error)
	// AskSavePath waits for the user to say where a file is to go.
	AskSavePath func(ctx context.Context, suggested string) (string, error)
	// OpenEditor is given a picture whose Frame is set.
	OpenEditor func(Picture) error
	// FileChanged is called after a picture's file has been written or trashed. It may be nil.
	FileChanged func()
}

func (s *Service) reportChange() {
	if s.FileChanged != nil {
		s.FileChanged()
	}
}

// Tell implements Backend.
func (s *Service) Tell(err error) { s.Notices.ReportError(err) }

// Display implements Backend.
func (s *Service) Display() (image.Rectangle, error) {
	ctx, cancel := flow.WithTimeout(s.Running)
	defer cancel()
	return s.UserDisplay(ctx)
}

// Load implements Backend. It refuses a video, whose first frame must not be taken for all of it.
func (*Service) Load(picture Picture) (_ Picture, err error) {
	if err := checkIsImage(picture.Path); err != nil {
		return picture, err
	}
	picture.Taken = cmp.Or(picture.Taken, time.Now()) // so that it is known even once its file has gone
	if picture.Frame.NRGBA == nil {
		picture.Frame, err = imagefile.Open(picture.Path)
	}
	return picture, err
}

// LoadCorner returns the top left part of an image file, whose size part chooses from the size of the whole.
func (*Service) LoadCorner(path string, part func(whole image.Point) image.Point) (capture.Frame, error) {
	return imagefile.OpenCorner(path, part)
}

// Open shows a file in the desktop's program for it.
func (s *Service) Open(path string) error { return s.Launcher.Show(path) }

// Browse opens a web address in the browser.
func (s *Service) Browse(address string) error { return s.Launcher.Browse(address) }

// Copy puts a picture on the clipboard, with its file if it has one. Of a recording it copies only the file.
func (s *Service) Copy(picture Picture) error {
	if picture.IsRecording() {
		return s.copyRecording(picture.Path)
	}
	picture, err := s.Load(picture)
	if err != nil {
		return err
	}
	defer memory.ReleaseAfter(picture.Frame.Rect.Size())
	encoded := <-s.Saver.Save(library.Shot{
		Frame:   picture.Frame,
		Taken:   picture.Taken,
		Format:  library.PNG,
		Target:  library.Nowhere{},
		WantPNG: true,
	})
	if _, err := os.Stat(picture.Path); err != nil { // a pin outlives its file
		picture.Path = ""
	}
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	err = s.Clipboard.Copy(ctx, clipboard.Picture{PNG: encoded.PNG, Path: picture.Path, Taken: picture.Taken})
	return errors.Join(encoded.Err, err)
}

// CopyText puts text on the clipboard.
func (s *Service) CopyText(text string) error { return s.CopyTextOf(Picture{}, text) }

// CopyTextOf puts text that was read from a picture on the clipboard, until that picture is redacted.
func (s *Service) CopyTextOf(picture Picture, text string) error {
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	return s.Clipboard.CopyText(ctx, text, clipboard.Picture{Path: picture.Path, Taken: picture.Taken})
}

// Edit opens a picture in the editor.
func (s *Service) Edit(picture Picture) error {
	picture, err := s.Load(picture)
	if err != nil {
		return err
	}
	return s.OpenEditor(picture)
}

// Read returns the text in a picture.
func (s *Service) Read(ctx context.Context, picture Picture) (string, error) {
	picture, err := s.Load(picture)
	if err != nil {
		return "", err
	}
	defer memory.ReleaseAfter(picture.Frame.Rect.Size())
	page, err := recognize.Read(ctx, picture.Frame, s.Settings.Load().TextLanguages)
	return page.CopyText(), err
}

// Codes returns the QR codes in a picture. Nobody has asked for them, so of a long picture it searches only the start.
func (*Service) Codes(ctx context.Context, picture Picture) []Code {
	var frame capture.Frame
	if whole := picture.Frame; whole.NRGBA != nil {
		frame = whole.Crop(image.Rectangle{Max: searchedPart(whole.Rect.Size())}.Add(whole.Rect.Min))
	} else {
		frame, _ = imagefile.OpenCorner(picture.Path, searchedPart) // a file that cannot be read has no codes
	}
	var codes []Code
	for _, text := range recognize.Codes(ctx, frame) {
		address, _ := recognize.Link(text)
		codes = append(codes, Code{Text: text, Address: address})
	}
	return codes
}

// searchedPart returns how much of a picture Codes searches.
func searchedPart(size image.Point) image.Point {
	const pixels = 8_000_000
	switch {
	case !annotate.IsLong(size):
		return size
	case size.Y > size.X:
		return image.Pt(size.X, min(size.Y, pixels/size.X))
	default:
		return image.Pt(min(size.X, pixels/size.Y), size.Y)
	}
}

// Trash implements Backend.
func (s *Service) Trash(path string) (undo func() (string, error), err error) {
	item, err := trash.Put(path)
	if err == nil {
		s.Clipboard.Unlink(path)
		s.reportChange()
	}
	return item.Restore, err
}

// Write saves a picture at the quality of the settings, and returns its path.
func (s *Service) Write(
	frame capture.Frame, taken time.Time, target library.Target, format library.Format,
) (string, error) {
	current := s.Settings.Load()
	saved := <-s.Saver.Save(library.Shot{
		Frame:   frame,
		Taken:   taken,
		Target:  target,
		Format:  format,
		Quality: current.Quality,
		Lossy:   !current.Lossless,
	})
	s.reportChange()
	return saved.Path, saved.Err
}
