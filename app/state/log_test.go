package state

import (
	"strings"
	"testing"
)

func TestLoggersShareTheLogAndLeaveOutPrivateText(t *testing.T) {
	dir := newDir(t)
	dir.Logger().Info("first", "count", 3, "path", "/home/me/secret.png")
	dir.Logger().Warn("second")
	log := readFile(t, dir.LogPath())
	hasBoth := strings.Contains(log, "msg=first count=3\n") && strings.HasSuffix(log, "level=WARN msg=second\n")
	if !hasBoth || strings.Contains(log, "secret") {
		t.Errorf("the log is\n%s", log)
	}
}

func TestLogIsRotatedOnceItPassesOneMiB(t *testing.T) {
	dir := newDir(t)
	writeFile(t, dir.LogPath(), strings.Repeat("x", 1<<20))
	writeFile(t, dir.LogPath()+".old", "the oldest")
	logger := dir.Logger()
	logger.Info("fits")
	logger.Info("rotated")
	if old := readFile(t, dir.LogPath()+".old"); len(old) < 1<<20 || !strings.HasSuffix(old, "msg=fits\n") {
		t.Errorf("the old log has %d bytes, and lacks the last line", len(old))
	}
	if log := readFile(t, dir.LogPath()); strings.Count(log, "\n") != 1 || !strings.HasSuffix(log, "msg=rotated\n") {
		t.Errorf("the new log is %.200q", log)
	}
}

func TestLogThatCannotBeOpenedDropsItsLines(t *testing.T) {
	dir := blockedDir(t)
	if _, err := dir.OpenLog(); err == nil {
		t.Error("the log was opened")
	}
	dir.Logger().Info("dropped")
	if got := readFile(t, string(dir)); got != "" {
		t.Errorf("the file in the folder's place holds %q", got)
	}
}
