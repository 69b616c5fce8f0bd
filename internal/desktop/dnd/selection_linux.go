package dnd

import (
	"cmp"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jezek/xgb/xproto"
)

// offer is the file in one form.
type offer struct {
	kind xproto.Atom
	data string
}

// own takes the selection from which targets fetch the file's name.
func (s *source) own(path string) {
	uri := (&url.URL{Scheme: "file", Path: path}).String()
	// Text is the path where it can be. A line break would run the rest of it in a terminal.
	text := path
	ascii := path
	if !utf8.ValidString(path) || strings.ContainsFunc(path, unicode.IsControl) {
		text = uri
	}
	if strings.ContainsFunc(path, func(r rune) bool { return r < ' ' || r > '~' }) {
		ascii = uri
	}
	s.offers = []offer{
		{s.conn.Atom("text/uri-list"), uri + "\r\n"},
		{s.conn.Atom("text/plain;charset=utf-8"), text},
		{s.conn.Atom("UTF8_STRING"), text},
		{s.conn.Atom("text/plain"), ascii},
	}
	s.since = s.time
	s.conn.SetNumbers(s.window, "XdndTypeList", xproto.AtomAtom, s.kinds()...)
	xproto.SetSelectionOwner(s.conn.Conn, s.window, s.conn.Atom("XdndSelection"), s.since)
}

func (s *source) kinds() (kinds []uint32) {
	for _, o := range s.offers {
		kinds = append(kinds, uint32(o.kind))
	}
	return kinds
}

func (s *source) answer(e xproto.SelectionRequestEvent) {
	reply := xproto.SelectionNotifyEvent{Time: e.Time, Requestor: e.Requestor, Selection: e.Selection, Target: e.Target}
	// Very old programs name no property.
	if property := cmp.Or(e.Property, e.Target); s.convert(e.Target, e.Requestor, property) {
		reply.Property = property
	}
	xproto.SendEvent(s.conn.Conn, false, e.Requestor, 0, string(reply.Bytes()))
}

// convert refuses all else, and so also DELETE, with which a target would finish a move.
func (s *source) convert(kind xproto.Atom, window xproto.Window, property xproto.Atom) bool {
	targets := s.conn.Atom("TARGETS")
	timestamp := s.conn.Atom("TIMESTAMP")
	switch kind {
	case targets:
		s.conn.PutNumbers(window, property, xproto.AtomAtom, append(s.kinds(), uint32(targets), uint32(timestamp))...)
		return true
	case timestamp:
		s.conn.PutNumbers(window, property, xproto.AtomInteger, uint32(s.since))
		return true
	}
	for _, o := range s.offers {
		if o.kind == kind {
			xproto.ChangeProperty(s.conn.Conn, xproto.PropModeReplace, window, property, kind, 8, uint32(len(o.data)), []byte(o.data))
			s.visit.fetched = s.visit.dropped
			return true
		}
	}
	return false
}
