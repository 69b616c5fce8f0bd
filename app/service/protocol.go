// Package service connects commands to the background process, through a per-user socket, or on
// Windows a named pipe. It also makes sure that a display has only one such process.
//
// A connection carries one call and then replies. Each is a line of JSON, which
// the pixels of a picture may follow.
package service

import (
	"image"
	"time"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
	"snapfall/internal/store/snapshot"
)

// A call names the oldest protocol in which it is understood. A background process from before an upgrade thus
// serves what it can, and refuses what it would misread.
const (
	protocol = 1
	// protocolAfter has added Request's After and Selector, and Opening's Clipboard, From and Wait.
	protocolAfter = 2
	// protocolStreams has added Request's Scroll and Record.
	protocolStreams = 3
	newestProtocol  = protocolStreams
)

const (
	maxCallBytes = 256 << 10
	// stallTimeout is how long a client may stall while it sends a call or receives a reply.
	stallTimeout = 2 * time.Second
	// heartbeatInterval is how often a waiting client hears that its call is still being worked on.
	heartbeatInterval = 2 * time.Second
)

type verb string

const (
	verbCapture verb = "capture"
	verbHold    verb = "hold"
	verbStatus  verb = "status"
	verbCopy    verb = "copy-text"
	verbQuit    verb = "quit"
	verbOpen    verb = "open"
	verbList    verb = "list-snapshots"
	verbLoad    verb = "load-snapshot"
	verbRemove  verb = "remove-snapshots"
)

// Opening asks for a window. Editor and Pin show Picture, which may come from the file at Path, or else the last shot.
type Opening struct {
	View View
	// Path is not a string, which JSON would force into UTF-8.
	Path    []byte
	Picture capture.Frame `json:"-"`
	// Clipboard asks for the picture on the clipboard instead.
	Clipboard bool `json:",omitempty"`
	// From is where Picture lay on the desktop, if it is a screenshot.
	From image.Rectangle `json:",omitzero"`
	// Wait makes the call last until the window that shows Picture has closed.
	Wait bool `json:",omitempty"`
}

func (o Opening) isShot() bool { return o.Wait || !o.From.Empty() }

type call struct {
	Protocol  int
	Verb      verb
	Request   flow.Request
	Opening   Opening  `json:",omitzero"`
	Press     KeyPress `json:",omitzero"`
	Snapshots []snapshot.ID
	Reduced   bool
	Text      string `json:",omitempty"`
	// Source is the path of the picture that Text was read from.
	Source []byte `json:",omitempty"`
	attachment
}

// oldestProtocol returns the first protocol that has all that the call uses.
func (c call) oldestProtocol() int {
	if c.Request.IsStream() {
		return protocolStreams
	}
	opensWindow := c.Request.After == settings.AfterEdit || c.Request.After == settings.AfterPin
	shapesSelector := c.Request.Selector != flow.SelectorOptions{}
	if opensWindow || shapesSelector || c.Opening.Clipboard || c.Opening.isShot() {
		return protocolAfter
	}
	return protocol
}

type replyKind string

const (
	replyAlive replyKind = "alive"
	// replySaved carries a request's outcome, as soon as the file is on disk.
	replySaved replyKind = "saved"
	// replyDone ends every call. For a capture it means that the preview, or the window in its place, is gone.
	replyDone  replyKind = "done"
	replyError replyKind = "error"
)

type reply struct {
	Kind      replyKind
	Outcome   flow.Outcome    `json:",omitzero"`
	Status    *Status         `json:",omitempty"`
	Error     string          `json:",omitempty"`
	Snapshots []snapshot.Info `json:",omitempty"`
	attachment
}

// Status is the state of the background process.
type Status struct {
	PID       int              `json:"pid"`
	Version   string           `json:"version"`
	Folder    string           `json:"folder"`
	Log       string           `json:"log"`
	Hotkeys   []hotkey.Binding `json:"hotkeys"`
	Unsaved   library.Backlog  `json:"unsaved"`
	Snapshots SnapshotStatus   `json:"snapshots"`
	Search    SearchStatus     `json:"search"`
	Problems  []string         `json:"problems"`
	Recent    []flow.Record    `json:"recent"`
	// Goroutines is their number, which shows a leak.
	Goroutines int `json:"goroutines"`
}

// SnapshotStatus holds the figures of the snapshot cache and its queue.
type SnapshotStatus struct {
	Enabled bool `json:"enabled"`
	snapshot.Stats
}
