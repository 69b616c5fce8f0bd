package textindex

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"snapfall/internal/store/atomicfile"
)

// volumeName is the file that holds the pictures' folder and the mount point above it, with a zero byte between them.
// It tells a drive that is away from a folder that was deleted: both are missing or empty.
const volumeName = "volume"

// isAway reports whether the drive on which a folder last had pictures is not mounted.
func (x Index) isAway(folder string) bool {
	noted, _ := os.ReadFile(x.path(volumeName)) // without it, the pictures count as deleted
	mount, isOfFolder := strings.CutPrefix(string(noted), folder+"\x00")
	return isOfFolder && filepath.IsAbs(mount) && !isMounted(mount)
}

// noteVolume needs the lock.
func (x Index) noteVolume(ctx context.Context, folder string) {
	mount, err := filepath.EvalSymlinks(folder)
	if err != nil {
		return
	}
	for !isMounted(mount) && mount != filepath.Dir(mount) {
		mount = filepath.Dir(mount)
	}
	note := folder + "\x00" + mount
	noted, _ := os.ReadFile(x.path(volumeName))
	if string(noted) != note {
		_ = atomicfile.Replace(ctx, x.path(volumeName), filePerm, []byte(note)) // see isAway
	}
}
