//go:build !windows

package xconn

import (
	"bytes"
	"crypto/rand"
	"math"

	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"
	"golang.org/x/sys/unix"
)

// Segment is memory shared with the X server.
type Segment struct {
	ID   shm.Seg
	Data []byte
	conn *Conn
}

// NewSegment returns a segment of at least size bytes, or nil if none can be shared.
func (c *Conn) NewSegment(size int) *Segment {
	if !c.Has(SharedMemory) || c.cannotShare.Load() {
		return nil
	}
	key, err := unix.SysvShmGet(unix.IPC_PRIVATE, max(size, 4096), unix.IPC_CREAT|0o600)
	if err != nil {
		return nil
	}
	// Once it is marked for removal, the system frees it when its last user exits, even after a crash.
	defer func() { _, _ = unix.SysvShmCtl(key, unix.IPC_RMID, nil) }()
	data, err := unix.SysvShmAttach(key, 0, 0)
	if err != nil {
		return nil
	}
	s := &Segment{Data: data, conn: c}
	s.ID, err = shm.NewSegId(c.Conn)
	if err == nil {
		err = shm.AttachChecked(c.Conn, s.ID, uint32(key), false).Check()
	}
	if err != nil || !s.isShared() {
		s.Close()
		c.cannotShare.Store(true)
		return nil
	}
	return s
}

// isShared checks that the server writes where we read. From inside a container
// or over SSH, our segment's number can name another one on the server's side,
// and every image would come out black. It reads a pixmap, since XWayland's root window has no pixels.
func (s *Segment) isShared() bool {
	const allPlanes = math.MaxUint32
	c := s.conn
	pixmap := c.NewPixmap(func(id xproto.Pixmap) error {
		xproto.CreatePixmap(c.Conn, c.Screen.RootDepth, id, xproto.Drawable(c.Root), 2, 1)
		return nil // if it has failed, so does reading it
	})
	defer c.FreePixmap(pixmap)
	var mark [4]byte
	_, _ = rand.Read(mark[:]) // never fails
	copy(s.Data, mark[:])
	from := xproto.Drawable(pixmap)
	_, err := shm.GetImage(c.Conn, from, 0, 0, 2, 1, allPlanes, xproto.ImageFormatZPixmap, s.ID, 0).Reply()
	return err == nil && !bytes.HasPrefix(s.Data, mark[:])
}

// Close frees the memory. It does nothing on nil.
func (s *Segment) Close() {
	if s != nil {
		shm.Detach(s.conn.Conn, s.ID)
		_ = unix.SysvShmDetach(s.Data) // fails only for an address that is not attached
	}
}
