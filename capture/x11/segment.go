package x11

import "snapfall/internal/system/xconn"

// segmentOf returns a segment of at least size bytes, which is kept for the next call, or nil if none can be shared.
func (s *Screen) segmentOf(size int) *xconn.Segment {
	if s.segment == nil || len(s.segment.Data) < size {
		s.dropSegment()
		s.segment = s.conn.NewSegment(size)
	}
	return s.segment
}

func (s *Screen) dropSegment() {
	s.segment.Close()
	s.segment = nil
}
