package dnd

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// manners are the ways in which other toolkits differ from GTK.
type manners struct {
	version                   uint32
	refuses, fails, lingering bool
}

// proxy takes drops of text in another window's name.
type proxy struct {
	manners
	t      *testing.T
	conn   *xconn.Conn
	client xproto.Window

	mu     sync.Mutex
	source xproto.Window
	heard  []string
}

func (s *scene) proxy(window xproto.Window, m manners) *proxy {
	p := &proxy{manners: m, t: s.t, client: window}
	p.mu.Lock()
	defer p.mu.Unlock()
	var err error
	p.conn, err = xconn.Dial(p.handle)
	check(s.t, err)
	s.t.Cleanup(p.conn.Close)
	own := p.conn.OwnWindow()
	p.conn.SetNumbers(own, "XdndAware", xproto.AtomAtom, m.version)
	p.conn.SetNumbers(own, "XdndProxy", xproto.AtomWindow, uint32(own))
	p.conn.SetNumbers(window, "XdndProxy", xproto.AtomWindow, uint32(own))
	p.conn.Sync()
	return p
}

func (p *proxy) reply(kind string, yes bool) {
	data := []uint32{uint32(p.client), map[bool]uint32{true: 1}[yes], 0, 0, 0}
	message := xproto.ClientMessageEvent{Format: 32, Window: p.source, Type: p.conn.Atom(kind), Data: xproto.ClientMessageDataUnionData32New(data)}
	xproto.SendEvent(p.conn.Conn, false, p.source, 0, string(message.Bytes()))
}

func (p *proxy) handle(event xgb.Event) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch e := event.(type) {
	case xproto.SelectionNotifyEvent:
		p.heard = append(p.heard, string(p.conn.Property(e.Requestor, "DATA")))
		if !p.lingering {
			p.reply("XdndFinished", p.version >= 5 && !p.fails)
		}
	case xproto.ClientMessageEvent:
		if e.Window == p.client {
			p.hear(e.Type, e.Data.Data32)
		}
	}
}

func (p *proxy) hear(kind xproto.Atom, data []uint32) {
	switch kind {
	case p.conn.Atom("XdndEnter"):
		p.source = xproto.Window(data[0])
		if data[1]>>24 != min(p.version, 5) {
			p.t.Errorf("entered with version %d", data[1]>>24)
		}
	case p.conn.Atom("XdndPosition"):
		if data[2] != 400<<16|200 || data[3] == 0 || data[4] != uint32(p.conn.Atom("XdndActionCopy")) {
			p.t.Errorf("position %v", data)
		}
		p.reply("XdndStatus", !p.refuses)
	case p.conn.Atom("XdndLeave"):
		p.heard = append(p.heard, "left")
	case p.conn.Atom("XdndDrop"):
		xproto.ConvertSelection(p.conn.Conn, p.conn.OwnWindow(), p.conn.Atom("XdndSelection"), p.conn.Atom("UTF8_STRING"), p.conn.Atom("DATA"), xproto.Timestamp(data[2]))
	}
}

func TestTargetsBehindAProxy(t *testing.T) {
	for name, m := range map[string]manners{
		"old": {version: 3}, "newer": {version: 6}, "refusing": {version: 5, refuses: true},
		"failing": {version: 5, fails: true}, "never finishing": {version: 5, lingering: true},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene(t)
			if m.lingering {
				s.patience.finish = time.Second
			}
			p := s.proxy(s.window(targetArea(), "Other"), m)
			s.dragToTarget()
			s.expect(!m.refuses && !m.fails, nil)
			want := s.Path(fileName)
			if m.refuses {
				want = "left"
			}
			p.conn.CatchUp()
			p.mu.Lock()
			defer p.mu.Unlock()
			if !slices.Equal(p.heard, []string{want}) {
				t.Errorf("heard %q, want %q", p.heard, want)
			}
		})
	}
}
