package x11

import (
	"bytes"
	"crypto/rand"

	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"
	"golang.org/x/sys/unix"
)

// segment is memory shared with the X server.
type segment struct {
	id   shm.Seg
	data []byte
}

// segmentOf returns a segment of at least size bytes, or nil if none can be shared.
func (s *Screen) segmentOf(size int) *segment {
	if s.segment != nil && len(s.segment.data) >= size {
		return s.segment
	}
	s.dropSegment()
	if !s.conn.Has(xconn.SharedMemory) || s.unshared {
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
	s.segment = &segment{data: data}
	s.segment.id, err = shm.NewSegId(s.conn.Conn)
	if err == nil {
		err = shm.AttachChecked(s.conn.Conn, s.segment.id, uint32(key), false).Check()
	}
	if err != nil || !s.segment.isShared(s.conn) {
		s.dropSegment()
		s.unshared = true
		return nil
	}
	return s.segment
}

// isShared checks that the server writes where we read. From inside a container
// or over SSH, our segment's number can name another one on the server's side,
// and every grab would come back black.
func (seg *segment) isShared(conn *xconn.Conn) bool {
	var mark [4]byte
	_, _ = rand.Read(mark[:]) // never fails
	copy(seg.data, mark[:])
	root := xproto.Drawable(conn.Root)
	_, err := shm.GetImage(conn.Conn, root, 0, 0, 2, 1, allPlanes, xproto.ImageFormatZPixmap, seg.id, 0).Reply()
	return err == nil && !bytes.HasPrefix(seg.data, mark[:])
}

func (s *Screen) dropSegment() {
	if s.segment != nil {
		shm.Detach(s.conn.Conn, s.segment.id)
		_ = unix.SysvShmDetach(s.segment.data) // fails only for an address that is not attached
		s.segment = nil
	}
}
