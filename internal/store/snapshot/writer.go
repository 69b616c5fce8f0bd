package snapshot

import (
	"slices"
	"sync"
	"time"
)

const (
	// writePause is the pause between two writes, so that the writer does not occupy a core for long.
	writePause = 100 * time.Millisecond
	// maxQueuedWrites is how many snapshots may wait to be written.
	maxQueuedWrites = 2
)

// writer is the state of a store's background goroutine, which runs only while there is work. The store's lock guards
// it.
type writer struct {
	writeQueue []*Snapshot
	writing    *Snapshot
	deletions  []ID
	// deleted is closed when the deletions that wait now are done.
	deleted chan struct{}
	dropped int

	busy    bool
	running sync.WaitGroup
	closing chan struct{}
}

func (s *Store) queueWrite(shot *Snapshot) {
	s.unqueue(shot.ID)
	s.writeQueue = append(s.writeQueue, shot)
	if len(s.writeQueue) > maxQueuedWrites {
		s.writeQueue = slices.Delete(s.writeQueue, 0, 1)
		s.dropped++
	}
	s.start()
}

func (s *Store) unqueue(id ID) {
	s.writeQueue = slices.DeleteFunc(s.writeQueue, func(shot *Snapshot) bool { return shot.ID == id })
}

// queueDeletion queues the removal of a snapshot's files. Unlike a write, it is never dropped. Deletions run before
// writes, so a write that is queued later survives.
func (s *Store) queueDeletion(id ID) {
	s.unqueue(id)
	if s.writing != nil && s.writing.ID == id {
		s.writing = nil
	}
	if len(s.deletions) == 0 {
		s.deleted = make(chan struct{})
	}
	s.deletions = append(s.deletions, id)
	s.start()
}

func (s *Store) awaitDeletions() {
	s.mu.Lock()
	deleted := s.deleted
	s.mu.Unlock()
	if deleted != nil {
		<-deleted
	}
}

// start starts the background goroutine, unless it is running.
func (s *Store) start() {
	if !s.busy {
		s.busy = true
		s.running.Go(func() {
			for s.step() {
				select {
				case <-time.After(writePause):
				case <-s.closing:
				}
			}
		})
	}
}

// step runs the queued deletions and then one write, and reports whether there was any work. It releases the lock
// while it uses the disk.
func (s *Store) step() bool {
	paused := s.isPaused()
	s.mu.Lock()
	defer s.mu.Unlock()
	// When the queue is empty, retry a dropped write if the cache still has its snapshot.
	if i := slices.IndexFunc(s.cache, s.wasDropped); i >= 0 && len(s.writeQueue) == 0 {
		s.writeQueue = append(s.writeQueue, s.cache[i])
	}
	s.busy = len(s.deletions)+len(s.writeQueue) > 0
	if !s.busy {
		return false
	}
	if paused {
		return true
	}
	deletions := s.deletions
	deleted := s.deleted
	s.deletions = nil
	if len(s.writeQueue) > 0 {
		s.writing = s.writeQueue[0]
		s.writeQueue = slices.Delete(s.writeQueue, 0, 1)
	}
	shot := s.writing

	s.mu.Unlock()
	for _, id := range deletions {
		s.folder.remove(id)
	}
	if len(deletions) > 0 {
		close(deleted)
	}
	var m metadata
	var err error
	if shot != nil {
		m, err = s.folder.write(*shot)
		if err != nil && s.opts.Failed != nil {
			s.opts.Failed(err)
		}
	}
	s.mu.Lock()

	if s.writing != nil && err == nil {
		s.onDisk[shot.ID] = m
	} else if shot != nil {
		delete(s.onDisk, shot.ID)
		shot.failed = true
	}
	s.writing = nil
	return true
}

func (s *Store) isPaused() bool {
	select {
	case <-s.closing:
		return false
	default:
		return s.opts.Paused != nil && s.opts.Paused()
	}
}

// Close writes all that is only in memory, without pauses, and returns when it is on disk.
func (s *Store) Close() {
	close(s.closing)
	s.running.Wait()
}
