package dnd

import "github.com/jezek/xgb/xproto"

// session is the exchange with the target under the pointer.
type session struct {
	target
	// positionStale is set while the target has not been sent the latest position.
	positionStale bool
	// awaitingStatus is set while it has not answered the last position that was sent.
	awaitingStatus bool
	accepts        bool
	dropped        bool
	// fetched is set if it read the data after the drop. A target may also read it before.
	fetched  bool
	finished bool
}

// needsPosition reports whether to send a position. Only one may be unanswered, so that a slow target is not flooded.
func (s session) needsPosition() bool {
	return s.window != 0 && s.positionStale && !s.awaitingStatus
}

// setTarget moves on to another target, or to none.
func (s *source) setTarget(next target) {
	if next == s.session.target {
		return
	}
	if s.session.window != 0 && !s.session.dropped {
		s.send("XdndLeave")
	}
	s.session = session{target: next}
	if next.window != 0 {
		const hasTypeList = 1
		types := s.types()
		s.send("XdndEnter", next.version<<24|hasTypeList, types[0], types[1], types[2])
	}
}

func (s *source) sendPosition() {
	if s.session.needsPosition() {
		position := uint32(uint16(s.at.X))<<16 | uint32(uint16(s.at.Y))
		s.send("XdndPosition", 0, position, uint32(s.time), uint32(s.conn.Atom("XdndActionCopy")))
		s.session.positionStale = false
		s.session.awaitingStatus = true
	}
}

func (s *source) send(kind string, words ...uint32) {
	data := [5]uint32{uint32(s.window)}
	copy(data[1:], words)
	message := xproto.ClientMessageEvent{
		Format: 32,
		Window: s.session.window,
		Type:   s.conn.Atom(kind),
		Data:   xproto.ClientMessageDataUnionData32New(data[:]),
	}
	xproto.SendEvent(s.conn.Conn, false, s.session.receiver, 0, string(message.Bytes()))
}

func (s *source) handleMessage(message xproto.ClientMessageEvent) {
	session := &s.session
	data := message.Data.Data32
	// A target that the pointer has left may still be answering.
	if sender := xproto.Window(data[0]); sender != session.window && sender != session.receiver {
		return
	}
	yes := data[1]&1 != 0
	switch {
	case message.Type == s.conn.Atom("XdndStatus") && !session.dropped:
		session.awaitingStatus = false
		session.accepts = yes
	case message.Type == s.conn.Atom("XdndFinished") && session.dropped:
		// Before version 5 a target could not report a failure.
		session.finished = true
		session.accepts = yes || session.version < 5
	}
}
