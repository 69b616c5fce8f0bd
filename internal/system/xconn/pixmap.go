package xconn

import (
	"sync"

	"github.com/jezek/xgb/xproto"
)

// pixmapIDs are IDs that can be used again. xgb never reuses one, and following
// windows for some days would use up the two million that a connection has.
type pixmapIDs struct {
	mu   sync.Mutex
	free []xproto.Pixmap
}

// NewPixmap gives create an ID to make a pixmap with. It returns that ID, or 0 if create fails.
func (c *Conn) NewPixmap(create func(xproto.Pixmap) error) xproto.Pixmap {
	p := &c.pixmaps
	var id xproto.Pixmap
	p.mu.Lock()
	if last := len(p.free) - 1; last >= 0 {
		id = p.free[last]
		p.free = p.free[:last]
	} else {
		id, _ = xproto.NewPixmapId(c.Conn) // then create fails too
	}
	p.mu.Unlock()
	if create(id) != nil {
		p.recycle(id)
		return 0
	}
	return id
}

// FreePixmap frees a pixmap from NewPixmap. It ignores 0.
func (c *Conn) FreePixmap(id xproto.Pixmap) {
	if id != 0 {
		xproto.FreePixmap(c.Conn, id)
		c.pixmaps.recycle(id)
	}
}

func (p *pixmapIDs) recycle(id xproto.Pixmap) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.free = append(p.free, id)
}
