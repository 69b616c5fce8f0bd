package flow

import (
	"image"
	"sync"
	"time"
)

// headStart is how long the save has the processor to itself. It is shorter
// than anyone can tell, and longer than most saves.
const headStart = 45 * time.Millisecond

// A picture of more than largePixels gets a head start that grows with its size, up to longestHeadStart.
// Its flash is as dear as its save, and both would be late.
const (
	largePixels      = 5_000_000
	longestHeadStart = 150 * time.Millisecond
)

// SaveState is how the save of one shot stands, for a Showing. Only the first of Succeed and Fail counts.
type SaveState struct {
	once          sync.Once
	saved, failed chan struct{}
	headStart     time.Duration
}

// NewSaveState returns the state of a save that has just begun.
func NewSaveState() *SaveState {
	return &SaveState{saved: make(chan struct{}), failed: make(chan struct{}), headStart: headStart}
}

// NewSaveStateFor is NewSaveState for a picture of a size.
func NewSaveStateFor(size image.Point) *SaveState {
	s := NewSaveState()
	grown := headStart * time.Duration(size.X*size.Y) / largePixels
	s.headStart = min(max(headStart, grown), longestHeadStart)
	return s
}

// Succeed records that the file is on disk.
func (s *SaveState) Succeed() { s.once.Do(func() { close(s.saved) }) }

// Fail records that the file will not reach its place.
func (s *SaveState) Fail() { s.once.Do(func() { close(s.failed) }) }

// Succeeded reports whether the file is on disk.
func (s *SaveState) Succeeded() bool { return isClosed(s.saved) }

// AwaitFeedback gives the save a head start, and reports whether to sound the shutter and show the picture.
// Both claim a success, so they are left out once the save has failed.
func (s *SaveState) AwaitFeedback() bool {
	select {
	case <-s.saved:
	case <-s.failed:
	case <-time.After(s.headStart):
	}
	return !isClosed(s.failed)
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
