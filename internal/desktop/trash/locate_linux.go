package trash

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/adrg/xdg"
	"golang.org/x/sys/unix"
)

// trashFor returns the trash that files in dir can reach by being renamed.
func trashFor(dir string) (trashDir, error) {
	home := trashDir{dir: filepath.Join(xdg.DataHome, "Trash")}
	if volumeOf(home.dir) == volumeOf(dir) {
		if err := home.prepare(); err != nil {
			return trashDir{}, fmt.Errorf("%w; check that %s is a folder that can be written to", err, home.dir)
		}
		return home, nil
	}
	return driveTrash(mountPointOf(dir))
}

// driveTrash returns the trash of the drive mounted at mountPoint. It rejects folders that another user of the drive
// could have planted.
func driveTrash(mountPoint string) (trashDir, error) {
	user := strconv.Itoa(os.Getuid())
	shared := filepath.Join(mountPoint, ".Trash")
	if info, err := os.Lstat(shared); err == nil && info.IsDir() && info.Mode()&fs.ModeSticky != 0 {
		if c := (trashDir{filepath.Join(shared, user), mountPoint}); c.claim() == nil {
			return c, nil
		}
	}
	c := trashDir{shared + "-" + user, mountPoint}
	if err := c.claim(); err != nil {
		return trashDir{}, fmt.Errorf("its drive has no usable trash (%w); delete it in the file manager instead", err)
	}
	return c, nil
}

// claim creates the trash folder if needed, and checks that it belongs to this user.
func (c trashDir) claim() error {
	if err := os.Mkdir(c.dir, 0o700); err != nil && !os.IsExist(err) {
		return err
	}
	info, err := os.Lstat(c.dir)
	if err != nil {
		return err
	}
	if !info.IsDir() || int(info.Sys().(*syscall.Stat_t).Uid) != os.Getuid() {
		return fmt.Errorf("%s is not a folder of yours", c.dir)
	}
	return c.prepare()
}

// volume is the space within which a file can be renamed. Btrfs has several
// devices in one mount, and a bind mount is a second mount of one device.
type volume struct{ device, mount uint64 }

// volumeOf returns the volume on which dir is, or would be made.
func volumeOf(dir string) volume {
	var stat unix.Stat_t
	for unix.Stat(dir, &stat) != nil && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	var more unix.Statx_t
	_ = unix.Statx(unix.AT_FDCWD, dir, 0, unix.STATX_MNT_ID, &more) // stays 0 before Linux 5.8
	return volume{stat.Dev, more.Mnt_id}
}

func mountPointOf(dir string) string {
	for own := volumeOf(dir); dir != "/" && volumeOf(filepath.Dir(dir)) == own; {
		dir = filepath.Dir(dir)
	}
	return dir
}
