package state

import (
	"errors"
	"log/slog"
	"os"

	"snapfall/app/internal/safelog"
	"snapfall/internal/system/clock"
)

// LogPath returns where the log is.
func (d Dir) LogPath() string { return d.path("snapfall.log") }

// OpenLog opens the log for appending. One that has grown large is first renamed to snapfall.log.old.
func (d Dir) OpenLog() (*os.File, error) {
	const maxBytes = 1 << 20
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return nil, err
	}
	if info, err := os.Stat(d.LogPath()); err == nil && info.Size() > maxBytes {
		_ = os.Rename(d.LogPath(), d.LogPath()+".old") // after an error, the log keeps growing
	}
	return os.OpenFile(d.LogPath(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
}

// Logger returns a logger that writes to the log. It leaves out private text, such as paths and titles.
// Lines that cannot be written are dropped.
func (d Dir) Logger() *slog.Logger {
	handler := slog.NewTextHandler(logWriter{d}, &slog.HandlerOptions{ReplaceAttr: inLocalZone})
	return slog.New(safelog.Wrap(handler))
}

// inLocalZone writes a record's time in the system's current time zone.
func inLocalZone(_ []string, attr slog.Attr) slog.Attr {
	if attr.Value.Kind() == slog.KindTime {
		attr.Value = slog.TimeValue(clock.Local(attr.Value.Time()))
	}
	return attr
}

// logWriter opens the log for each line, so that several processes can share and rotate it.
type logWriter struct{ dir Dir }

func (w logWriter) Write(line []byte) (int, error) {
	file, err := w.dir.OpenLog()
	if err != nil {
		return 0, err
	}
	n, err := file.Write(line)
	return n, errors.Join(err, file.Close())
}
