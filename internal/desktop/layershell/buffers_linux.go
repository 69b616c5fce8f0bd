package layershell

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// buffer knows the frame that it holds, so that only what differs from the next is painted.
type buffer struct {
	*wayland.MappedBuffer
	frame []sprite.Sprite
	// busy is set while the compositor may read it.
	busy bool
}

// paint attaches a buffer with the frame, unless that shows already or the compositor holds every buffer.
func (s *sheet) paint(frame []sprite.Sprite, now time.Time) {
	whole := image.Rectangle{Max: s.monitor.bufferSize(s.logical, s.preferred)}
	damage := picture.Region{whole}
	if s.current != nil && s.current.Size == whole.Max {
		damage = sprite.Damage(s.current.frame, frame)
	}
	if len(damage) == 0 {
		return
	}
	b := s.freeBuffer(whole.Max)
	if b == nil {
		return
	}
	sprite.Buffer{Pix: b.Pix, Size: b.Size}.Paint(frame, sprite.Damage(b.frame, frame))
	b.frame = frame
	s.attach(b, damage)
	s.since = now
}

func (s *sheet) attach(b *buffer, damage picture.Region) {
	// Compositors work through damage one rectangle at a time.
	const maxRectangles = 32
	if len(damage) > maxRectangles {
		damage = picture.Region{damage.Bounds()}
	}
	b.busy = true
	s.current = b
	s.surface.Attach(b.Object, 0, 0)
	s.viewport.SetDestination(s.logical.X, s.logical.Y)
	for _, part := range damage {
		s.surface.DamageBuffer(part.Min.X, part.Min.Y, part.Dx(), part.Dy())
	}
	s.awaitsFrame = true
	s.surface.Frame().SetHandlers(protocol.CallbackHandlers{
		Done: func(protocol.CallbackDoneEvent) {
			if s.current == b {
				s.awaitsFrame = false
				s.client.changed = true
			}
		},
	})
	s.uncommitted = true
}

// freeBuffer returns nil if the compositor holds too many already.
func (s *sheet) freeBuffer(size image.Point) *buffer {
	const maxBuffers = 3
	s.dropBuffers(func(b *buffer) bool { return b.Size != size && !b.busy })
	if s.current != nil && s.current.Size == size && !s.current.busy {
		return s.current
	}
	if i := slices.IndexFunc(s.buffers, func(b *buffer) bool { return !b.busy }); i >= 0 {
		return s.buffers[i]
	}
	if len(s.buffers) >= maxBuffers {
		return nil
	}
	return s.addBuffer(s.layer.namespace()+"-surface", size)
}

// addBuffer fails the connection, and returns nil, if there is no memory.
func (s *sheet) addBuffer(name string, size image.Point) *buffer {
	mapped, err := wayland.NewMappedBuffer(s.client.shm, name, size)
	if err != nil {
		s.client.conn.Fail(err)
		return nil
	}
	b := &buffer{MappedBuffer: mapped}
	b.Object.SetHandlers(protocol.BufferHandlers{
		Release: func(protocol.BufferReleaseEvent) {
			b.busy = false
			s.client.changed = true
		},
	})
	s.buffers = append(s.buffers, b)
	return b
}

func (s *sheet) dropBuffers(unwanted func(*buffer) bool) {
	var kept []*buffer
	for _, b := range s.buffers {
		if unwanted(b) {
			b.Destroy()
		} else {
			kept = append(kept, b)
		}
	}
	s.buffers = kept
}
