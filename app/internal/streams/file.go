package streams

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"snapfall/app/flow"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// defaultName takes the place of the default name for screenshots.
const defaultName library.Pattern = "Recording_%Y%m%d-%H%M%S"

// recordingFile is where a recording is written.
type recordingFile struct {
	path string
	// reserved is set if the file was made empty, to hold its name.
	reserved bool
	// pipe is where the finished file goes on to: standard output, or a device. A recording needs a file that can seek.
	pipe library.Target
}

func (r *Runner) chooseFile(req flow.Request, shot flow.Shot, format video.Format) (recordingFile, error) {
	var file recordingFile
	folder := library.Folder{Dir: shot.Settings.Folder.Path(), Name: shot.Settings.Name}
	switch target := req.Target.(type) {
	case nil:
	case library.Folder:
		folder = target
	default:
		if path, ok := target.(library.File); ok && !isDevice(string(path)) {
			return recordingFile{path: string(path)}, nil
		}
		file.pipe = target
		folder = library.Folder{Dir: filepath.Join(string(r.Journal), "piped"), Name: defaultName}
		if err := os.MkdirAll(folder.Dir, 0o700); err != nil {
			return file, fmt.Errorf("cannot keep the recording until it is finished: %w", err)
		}
	}
	if folder.Name == library.DefaultPattern {
		folder.Name = defaultName
	}
	named := library.Shot{Frame: shot.Frame, Taken: shot.Taken, Title: shot.Window.Title, App: shot.Window.Class}
	path, err := folder.Reserve(named, format.Extension())
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err // the rest names a temporary file
	}
	if err != nil {
		return file, fmt.Errorf("cannot record to %s: %w", folder, err)
	}
	file.path = path
	file.reserved = true
	return file, nil
}

func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// discardIfEmpty removes the reserved file of a recording that never began.
func (f recordingFile) discardIfEmpty() {
	info, err := os.Stat(f.path)
	if f.reserved && err == nil && info.Size() == 0 {
		_ = os.Remove(f.path) // the failure to begin is what the user is told
	}
}

// deliver returns the path of the finished recording, which is empty for standard output.
func (f recordingFile) deliver() (string, error) {
	var path string
	var err error
	switch pipe := f.pipe.(type) {
	case nil:
		return f.path, nil
	case library.Stream:
		err = copyFile(pipe, f.path)
	default:
		path = pipe.String()
		err = copyToDevice(path, f.path)
	}
	if err != nil {
		return "", &library.SaveError{Target: f.pipe.String(), Cause: err, Rescued: f.path}
	}
	return path, os.Remove(f.path)
}

func copyToDevice(path, from string) error {
	device, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = copyFile(device, from)
	return errors.Join(err, device.Close())
}

func copyFile(to io.Writer, from string) error {
	file, err := os.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(to, file)
	return err
}
