package dnd

import "github.com/jezek/xgb/xproto"

// visit is the exchange with the target under the pointer.
type visit struct {
	target
	// behind is set while it has a position to learn, and asked while it owes the answer to one.
	behind, asked, accepts bool
	// fetched counts only after the drop, since a target may also look at the data before.
	dropped, fetched, finished bool
}

// due reports whether to send a position. Only one may be unanswered, so that a slow target is not flooded.
func (v visit) due() bool { return v.window != 0 && v.behind && !v.asked }

// enter moves on to another target, or to none.
func (s *source) enter(next target) {
	if next == s.visit.target {
		return
	}
	if s.visit.window != 0 && !s.visit.dropped {
		s.send("XdndLeave")
	}
	s.visit = (visit{target: next})
	if next.window != 0 {
		const hasTypeList = 1
		s.send("XdndEnter", next.version<<24|hasTypeList, uint32(s.offers[0].kind), uint32(s.offers[1].kind), uint32(s.offers[2].kind))
	}
}

func (s *source) tell() {
	if s.visit.due() {
		s.send("XdndPosition", 0, uint32(uint16(s.at.X))<<16|uint32(uint16(s.at.Y)), uint32(s.time), uint32(s.conn.Atom("XdndActionCopy")))
		s.visit.behind = false
		s.visit.asked = true
	}
}

func (s *source) send(kind string, words ...uint32) {
	data := [5]uint32{uint32(s.window)}
	copy(data[1:], words)
	message := xproto.ClientMessageEvent{Format: 32, Window: s.visit.window, Type: s.conn.Atom(kind), Data: xproto.ClientMessageDataUnionData32New(data[:])}
	xproto.SendEvent(s.conn.Conn, false, s.visit.mailbox, 0, string(message.Bytes()))
}

func (s *source) hear(message xproto.ClientMessageEvent) {
	v := &s.visit
	data := message.Data.Data32
	// A target that the pointer has left may still be answering.
	if sender := xproto.Window(data[0]); sender != v.window && sender != v.mailbox {
		return
	}
	yes := data[1]&1 != 0
	switch {
	case message.Type == s.conn.Atom("XdndStatus") && !v.dropped:
		v.asked = false
		v.accepts = yes
	case message.Type == s.conn.Atom("XdndFinished") && v.dropped:
		// Before version 5 it could not say that it had failed.
		v.finished = true
		v.accepts = yes || v.version < 5
	}
}
