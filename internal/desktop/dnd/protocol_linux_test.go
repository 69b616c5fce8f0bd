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

// quirks are the ways in which other toolkits differ from GTK.
type quirks struct {
	version                       uint32
	refuses, fails, neverFinishes bool
}

// proxy takes drops of text on behalf of another window.
type proxy struct {
	quirks
	t      *testing.T
	conn   *xconn.Conn
	client xproto.Window

	mu       sync.Mutex
	source   xproto.Window
	received []string
}

func (s *fixture) proxy(window xproto.Window, m quirks) *proxy {
	p := &proxy{quirks: m, t: s.t, client: window}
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
	data := []uint32{uint32(p.client), 0, 0, 0, 0}
	if yes {
		data[1] = 1
	}
	message := xproto.ClientMessageEvent{
		Format: 32,
		Window: p.source,
		Type:   p.conn.Atom(kind),
		Data:   xproto.ClientMessageDataUnionData32New(data),
	}
	xproto.SendEvent(p.conn.Conn, false, p.source, 0, string(message.Bytes()))
}

func (p *proxy) handle(event xgb.Event) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch e := event.(type) {
	case xproto.SelectionNotifyEvent:
		p.received = append(p.received, string(p.conn.Property(e.Requestor, "DATA")))
		if !p.neverFinishes {
			p.reply("XdndFinished", p.version >= 5 && !p.fails)
		}
	case xproto.ClientMessageEvent:
		if e.Window == p.client {
			p.handleMessage(e.Type, e.Data.Data32)
		}
	}
}

func (p *proxy) handleMessage(kind xproto.Atom, data []uint32) {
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
		p.received = append(p.received, "left")
	case p.conn.Atom("XdndDrop"):
		selection := p.conn.Atom("XdndSelection")
		textType := p.conn.Atom("UTF8_STRING")
		property := p.conn.Atom("DATA")
		dropTime := xproto.Timestamp(data[2])
		xproto.ConvertSelection(p.conn.Conn, p.conn.OwnWindow(), selection, textType, property, dropTime)
	}
}

func TestTargetsBehindAProxy(t *testing.T) {
	for name, m := range map[string]quirks{
		"old":             {version: 3},
		"newer":           {version: 6},
		"refusing":        {version: 5, refuses: true},
		"failing":         {version: 5, fails: true},
		"never finishing": {version: 5, neverFinishes: true},
	} {
		t.Run(name, func(t *testing.T) {
			s := newFixture(t)
			if m.neverFinishes {
				s.timeouts.finish = time.Second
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
			if !slices.Equal(p.received, []string{want}) {
				t.Errorf("received %q, want %q", p.received, want)
			}
		})
	}
}
