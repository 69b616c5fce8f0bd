package dnd

import (
	"cmp"

	"github.com/jezek/xgb/xproto"
)

// offer is the file's name as one type.
type offer struct {
	kind xproto.Atom
	data string
}

// ownSelection takes the selection from which targets fetch the file's name.
func (s *source) ownSelection(path string) {
	s.offers = nil
	for _, o := range offersOf(path) {
		s.offers = append(s.offers, offer{s.conn.Atom(o.Type), o.Data})
	}
	s.since = s.time
	s.conn.SetNumbers(s.window, "XdndTypeList", xproto.AtomAtom, s.types()...)
	xproto.SetSelectionOwner(s.conn.Conn, s.window, s.conn.Atom("XdndSelection"), s.since)
}

func (s *source) types() (types []uint32) {
	for _, o := range s.offers {
		types = append(types, uint32(o.kind))
	}
	return types
}

func (s *source) answer(e xproto.SelectionRequestEvent) {
	reply := xproto.SelectionNotifyEvent{
		Time:      e.Time,
		Requestor: e.Requestor,
		Selection: e.Selection,
		Target:    e.Target,
	}
	// Very old programs name no property.
	property := cmp.Or(e.Property, e.Target)
	converted := s.convert(e.Target, e.Requestor, property)
	if converted {
		reply.Property = property
	}
	xproto.SendEvent(s.conn.Conn, false, e.Requestor, 0, string(reply.Bytes()))
}

// convert writes one type into a property, and reports whether that type is offered.
// It refuses DELETE, which a target would send to finish a move.
func (s *source) convert(kind xproto.Atom, window xproto.Window, property xproto.Atom) bool {
	targets := s.conn.Atom("TARGETS")
	timestamp := s.conn.Atom("TIMESTAMP")
	switch kind {
	case targets:
		s.conn.PutNumbers(window, property, xproto.AtomAtom, append(s.types(), uint32(targets), uint32(timestamp))...)
		return true
	case timestamp:
		s.conn.PutNumbers(window, property, xproto.AtomInteger, uint32(s.since))
		return true
	}
	for _, o := range s.offers {
		if o.kind == kind {
			size := uint32(len(o.data))
			xproto.ChangeProperty(s.conn.Conn, xproto.PropModeReplace, window, property, kind, 8, size, []byte(o.data))
			s.session.fetched = s.session.dropped
			return true
		}
	}
	return false
}
