package snapshot

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// Options configures a Store.
type Options struct {
	Dir string
	// Budget is how many bytes of pixels the memory cache holds.
	Budget int
	// Sweep makes Open remove incomplete snapshots. It must not be set while another process may be writing.
	Sweep bool
	// Paused is asked before each write, which waits while it reports true. It may be nil.
	Paused func() bool
	// Failed is called when a write has failed. It may be nil.
	Failed func(error)
}

// Store holds snapshots on two levels, in memory and on disk.
type Store struct {
	opts   Options
	folder folder

	mu     sync.Mutex
	policy Policy
	// cache runs from the least to the most recently used.
	cache  []*Snapshot
	onDisk map[ID]metadata
	writer
}

// Stats holds a store's counts and sizes.
type Stats struct {
	Count       int   `json:"count"`
	MemoryCount int   `json:"memory_count"`
	MemoryBytes int   `json:"memory_bytes"`
	MemoryLimit int   `json:"memory_limit"`
	DiskCount   int   `json:"disk_count"`
	DiskBytes   int64 `json:"disk_bytes"`
	Queued      int   `json:"queued"`
	Dropped     int   `json:"dropped"`
}

// Open reads what the folder holds. The store takes nothing until it has a policy.
func Open(opts Options) *Store {
	s := &Store{opts: opts, folder: folder(opts.Dir)}
	s.onDisk = s.folder.scan(opts.Sweep)
	s.closing = make(chan struct{})
	return s
}

// Apply changes the policy, and deletes whatever it would not have taken.
func (s *Store) Apply(policy Policy) {
	s.mu.Lock()
	s.policy = policy
	var unwanted []ID
	// The disk may hold an older snapshot of the same window, in another mode.
	for _, info := range append(s.list(), s.diskInfos()...) {
		if mode := policy.modeFor(info.Family); mode == None || mode == Card && info.Mode != Card {
			unwanted = append(unwanted, info.ID)
		}
	}
	s.forget(unwanted)
	s.trim()
	s.mu.Unlock()
	s.awaitDeletions()
}

// Take makes a window's snapshot, if the policy gives it one.
func (s *Store) Take(still windowlist.Still) {
	s.mu.Lock()
	policy := s.policy
	s.mu.Unlock()
	shot, ok := policy.Take(still, time.Now())
	if !ok {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_, written := s.onDisk[shot.ID]
	hasEarlier := written || s.inMemory(shot.ID) != nil
	// A partly redrawn picture is better than none, but must not replace an earlier one.
	if still.Torn && hasEarlier {
		return
	}
	if s.policy.modeFor(shot.Family) != shot.Mode { // the policy has changed meanwhile
		return
	}
	s.uncache(shot.ID)
	s.cache = append(s.cache, &shot)
	for s.cachedBytes() > s.opts.Budget {
		s.cache = slices.Delete(s.cache, 0, 1)
	}
	s.queueWrite(&shot)
	s.trim()
}

// Gone removes a closed window from the memory cache. Its snapshot stays on disk.
func (s *Store) Gone(id ID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if shot := s.uncache(id); shot != nil && s.wasDropped(shot) {
		s.queueWrite(shot) // its write was dropped, and this is the last copy
	}
}

// wasDropped reports whether a snapshot is neither on disk nor on its way there.
func (s *Store) wasDropped(shot *Snapshot) bool {
	written := s.onDisk[shot.ID].Taken.Equal(shot.Taken)
	pending := s.writing == shot || slices.Contains(s.writeQueue, shot)
	return !shot.failed && !written && !pending
}

func (s *Store) uncache(id ID) *Snapshot {
	i := slices.IndexFunc(s.cache, func(shot *Snapshot) bool { return shot.ID == id })
	if i < 0 {
		return nil
	}
	shot := s.cache[i]
	s.cache = slices.Delete(s.cache, i, i+1)
	return shot
}

func (s *Store) cachedBytes() (total int) {
	for _, shot := range s.cache {
		total += len(shot.Frame.Pix)
	}
	return total
}

// held returns the snapshots whose pixels are in memory. Of two with one ID, the later is the newer.
func (s *Store) held() []*Snapshot {
	all := slices.Concat([]*Snapshot{s.writing}, s.writeQueue, s.cache)
	return slices.DeleteFunc(all, func(shot *Snapshot) bool { return shot == nil })
}

func (s *Store) inMemory(id ID) *Snapshot {
	for _, shot := range slices.Backward(s.held()) {
		if shot.ID == id {
			return shot
		}
	}
	return nil
}

func (s *Store) diskInfos() (infos []Info) {
	for _, m := range s.onDisk {
		infos = append(infos, m.Info)
	}
	return infos
}

func (s *Store) list() []Info {
	latest := map[ID]Info{}
	for id, m := range s.onDisk {
		latest[id] = m.Info
	}
	for _, shot := range s.held() {
		latest[shot.ID] = shot.Info
	}
	return slices.SortedFunc(maps.Values(latest), func(a, b Info) int {
		return cmp.Or(b.Taken.Compare(a.Taken), cmp.Compare(a.ID, b.ID))
	})
}

// trim deletes the oldest snapshots beyond the number that the policy keeps.
func (s *Store) trim() {
	all := s.list()
	s.forget(IDs(all[min(len(all), s.policy.Keep):]))
}

// IDs returns the ID of each snapshot.
func IDs(infos []Info) (ids []ID) {
	for _, info := range infos {
		ids = append(ids, info.ID)
	}
	return ids
}

func (s *Store) forget(ids []ID) {
	for _, id := range ids {
		s.uncache(id)
		delete(s.onDisk, id)
		s.queueDeletion(id)
	}
}

// List returns all snapshots, newest first.
func (s *Store) List() []Info {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.list()
}

// Load returns a snapshot's picture, from memory if it is there. A reduced one has half the size.
func (s *Store) Load(id ID, reduced bool) (picture.Frame, error) {
	s.mu.Lock()
	if used := s.uncache(id); used != nil {
		s.cache = append(s.cache, used)
	}
	shot := s.inMemory(id)
	_, written := s.onDisk[id]
	s.mu.Unlock()
	switch {
	case shot != nil && reduced:
		return halved(shot.Frame), nil
	case shot != nil:
		return shot.Frame, nil
	case written:
		return s.folder.read(id, reduced)
	default:
		return picture.Frame{}, NotFound(string(id))
	}
}

// NotFound returns the error for a snapshot that does not exist.
func NotFound(name string) error {
	return fmt.Errorf(`there is no snapshot %s; "snapfall snapshots list" lists them`, name)
}

// Remove deletes snapshots, and returns once their files are gone.
func (s *Store) Remove(ids ...ID) {
	s.mu.Lock()
	s.forget(slices.DeleteFunc(IDs(s.list()), func(id ID) bool { return !slices.Contains(ids, id) }))
	s.mu.Unlock()
	s.awaitDeletions()
}

// Stats returns the current counts and sizes.
func (s *Store) Stats() Stats {
	s.mu.Lock()
	defer s.mu.Unlock()
	stats := Stats{
		Count:       len(s.list()),
		MemoryCount: len(s.cache),
		MemoryBytes: s.cachedBytes(),
		MemoryLimit: s.opts.Budget,
		DiskCount:   len(s.onDisk),
		Queued:      len(s.writeQueue) + len(s.deletions),
		Dropped:     s.dropped,
	}
	if s.writing != nil {
		stats.Queued++
	}
	for _, m := range s.onDisk {
		stats.DiskBytes += m.FullBytes + m.HalfBytes
	}
	return stats
}
