package search

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"snapfall/app/service"
	"snapfall/internal/sleep"
	"snapfall/internal/store/gallery"
	"snapfall/internal/store/textindex"
	"snapfall/internal/system/subprocess"
)

const (
	// settleTime gathers a burst of changes to the folder. During a screenshot, shotSettleTime outlasts the animation.
	settleTime     = 200 * time.Millisecond
	shotSettleTime = time.Second
	// While pictures wait, these are the pauses between looks at the reasons to rest.
	restInterval    = time.Second
	batteryInterval = 15 * time.Second
	// rescanInterval is for a folder or an index that cannot be used, and a folder that cannot be watched.
	rescanInterval = time.Minute
	// After a fault, the pause before the next picture doubles from minBackoff to maxBackoff.
	minBackoff = 5 * time.Second
	maxBackoff = 10 * time.Minute
)

// session is the indexer's work under one policy. Its fields below the channels belong to the goroutine of run.
type session struct {
	indexer *Indexer
	policy  policy
	stop    context.CancelFunc
	// stale asks for a survey soon. A channel that is sent to asked is closed after one that starts at once.
	stale chan struct{}
	asked chan chan struct{}

	survey textindex.Survey
	// resultsChanged is set until a change to the index has been published.
	resultsChanged bool
	watch          gallery.PictureWatch
	// folderChanged is the watch's channel, and settled the timer that it starts. Either is nil.
	folderChanged <-chan struct{}
	settled       <-chan time.Time
	rescan        <-chan time.Time

	// finished gets the outcome of the reading under way, and is nil without one.
	finished  chan outcome
	interrupt context.CancelFunc

	syncErr error
	// fault is why the last picture could not be read or stored, when no other could have been either.
	fault   error
	faultAt time.Time
	backoff time.Duration
}

type outcome struct {
	record textindex.Record
	err    error
}

func newSession(indexer *Indexer, p policy, stop context.CancelFunc) *session {
	return &session{
		indexer: indexer,
		policy:  p,
		stop:    stop,
		stale:   make(chan struct{}, 1),
		asked:   make(chan chan struct{}),
	}
}

// run works until ctx ends.
func (s *session) run(ctx context.Context) {
	if s.policy.mode == off {
		s.erase(ctx)
		return
	}
	defer s.close()
	s.sync(ctx)
	s.checkOCR(ctx)
	var answered chan struct{}
	for ctx.Err() == nil {
		recheck := s.advance(ctx)
		if answered != nil {
			close(answered)
		}
		answered = s.await(ctx, recheck)
	}
}

// erase tries until the index has gone.
func (s *session) erase(ctx context.Context) {
	for {
		err := s.indexer.Library.EraseIfOff()
		s.indexer.publish(s, service.SearchStatus{Problem: errorText(err)}, false)
		if err == nil || sleep.For(ctx, rescanInterval) != nil {
			return
		}
	}
}

func (s *session) close() {
	s.watch.Close()
	if s.finished != nil {
		<-s.finished
	}
	// A last write may have crossed the erasing. If this fails, the session that follows says so.
	_ = s.indexer.Library.EraseIfOff()
}

// awaitSurvey is for other goroutines.
func (s *session) awaitSurvey(ctx context.Context) {
	answered := make(chan struct{})
	select {
	case s.asked <- answered:
	case <-ctx.Done():
	}
	select {
	case <-answered:
	case <-ctx.Done():
	}
}

// await handles the next event. If that is a request for a survey, it returns the channel to close.
func (s *session) await(ctx context.Context, recheck <-chan time.Time) (answered chan struct{}) {
	select {
	case <-ctx.Done():
	case <-recheck:
	case <-s.folderChanged:
		s.folderChanged = nil
		s.syncSoon()
	case <-s.stale:
		s.retrySoon()
		s.syncSoon()
	case <-s.settled:
		s.sync(ctx)
	case <-s.rescan:
		s.sync(ctx)
	case answered = <-s.asked:
		s.retrySoon()
		s.sync(ctx)
	case done := <-s.finished:
		s.store(ctx, done)
	}
	return answered
}

func (s *session) syncSoon() {
	switch {
	case s.settled != nil:
	case s.indexer.isShooting():
		s.settled = time.After(shotSettleTime)
	default:
		s.settled = time.After(settleTime)
	}
}

// retrySoon shortens the pause after a fault, since the user may just have mended it.
func (s *session) retrySoon() { s.backoff = min(s.backoff, minBackoff) }

// sync removes stale words, and finds what is still to be read. It never rests.
func (s *session) sync(ctx context.Context) {
	if s.watch.Watch != nil {
		s.watch.Close()
	}
	listing := textindex.Listing{Folder: s.policy.folder}
	listing.Entries, s.watch, listing.Err = gallery.ScanAndWatch(ctx, listing.Folder)
	s.folderChanged = s.watch.Changed()
	s.settled = nil
	s.rescan = nil
	s.survey, s.syncErr = s.indexer.Library.index(s.policy).Sync(ctx, listing, s.policy.languages)
	s.resultsChanged = true
	if errors.Is(s.syncErr, textindex.ErrNotAllowed) {
		s.syncErr = nil
		s.followSettings(ctx)
	}
	if s.syncErr != nil || s.survey.FolderErr != nil || s.watch.Partial {
		s.rescan = time.After(rescanInterval)
	}
	if s.fault != nil && time.Since(s.faultAt) >= s.backoff {
		s.checkOCR(ctx)
	}
}

// followSettings ends this session, unless the settings were only being saved. Then it goes on after a new survey.
func (s *session) followSettings(ctx context.Context) {
	s.survey.Unread = nil
	s.indexer.Library.awaitSaved(ctx)
	s.indexer.ApplySettings()
	s.syncSoon()
}

// checkOCR finds out whether tesseract is there, if no picture is waiting that would show it.
func (s *session) checkOCR(ctx context.Context) {
	if s.policy.mode == on && len(s.survey.Unread) == 0 {
		s.setFault(s.indexer.CheckOCR(ctx, s.policy.languageList()))
	}
}

func (s *session) setFault(err error) {
	s.fault = err
	s.faultAt = time.Now()
	s.backoff = min(max(2*s.backoff, minBackoff), maxBackoff)
	if err == nil {
		s.backoff = 0
	}
}

// advance starts or interrupts the reading, and publishes the status. It returns when to call it again, or nil.
func (s *session) advance(ctx context.Context) (recheck <-chan time.Time) {
	if s.policy.mode != on {
		return nil
	}
	var resting service.Resting
	if len(s.survey.Unread) > 0 && s.syncErr == nil {
		resting = s.reasonToRest()
		recheck = time.After(s.restOrRead(ctx, resting))
	}
	s.indexer.publish(s, service.SearchStatus{
		Enabled:    true,
		Total:      s.survey.Total,
		Indexed:    s.survey.Total - len(s.survey.Unread) - s.survey.Unreadable,
		Waiting:    len(s.survey.Unread),
		Unreadable: s.survey.Unreadable,
		Resting:    resting,
		Problem:    errorText(cmp.Or(s.survey.FolderErr, s.syncErr, s.fault)),
	}, s.resultsChanged)
	s.resultsChanged = false
	return recheck
}

func (s *session) reasonToRest() service.Resting {
	switch {
	case s.indexer.OnBattery():
		return service.OnBattery
	case s.indexer.isShooting() || s.indexer.OthersCapture():
		return service.Capturing
	default:
		return ""
	}
}

// restOrRead returns how long its decision holds.
func (s *session) restOrRead(ctx context.Context, resting service.Resting) time.Duration {
	pause := s.backoff - time.Since(s.faultAt)
	switch {
	case resting != "" && s.finished != nil:
		s.interrupt()
	case resting == service.OnBattery:
		return batteryInterval
	case resting != "" || s.finished != nil:
	case pause > 0:
		return pause
	default:
		s.startReading(ctx, s.survey.Unread[0])
	}
	return restInterval
}

func (s *session) startReading(ctx context.Context, file textindex.File) {
	ctx, s.interrupt = context.WithCancel(ctx)
	s.indexer.interruptOnShot(s.interrupt)
	finished := make(chan outcome, 1)
	s.finished = finished
	go func() {
		record, err := s.indexer.Library.read(ctx, s.policy, Job{File: file, Priority: subprocess.Lowest})
		finished <- outcome{record, err}
	}()
}

// store takes the outcome of a reading.
func (s *session) store(ctx context.Context, done outcome) {
	s.interrupt()
	s.finished = nil
	err := done.err
	if err == nil {
		err = s.indexer.Library.index(s.policy).Put(ctx, done.record)
	}
	switch {
	case errors.Is(err, context.Canceled):
	case errors.Is(err, textindex.ErrNotAllowed):
		s.followSettings(ctx)
	case errors.Is(err, textindex.ErrChanged):
		s.dequeue(done.record.File)
		s.syncSoon()
	case err != nil:
		s.setFault(err)
	default:
		s.setFault(nil)
		s.count(done.record)
	}
}

// count notes a record that has been stored.
func (s *session) count(record textindex.Record) {
	s.resultsChanged = true
	wasWaiting := s.dequeue(record.File)
	switch {
	case !wasWaiting || record.Failures == 0:
	case record.Failures >= textindex.MaxFailures:
		s.survey.Unreadable++
	default:
		s.survey.Unread = append(s.survey.Unread, record.File)
	}
}

// dequeue reports whether the file was still waiting, after any surveys that were made while it was read.
func (s *session) dequeue(file textindex.File) bool {
	i := slices.Index(s.survey.Unread, file)
	if i < 0 {
		return false
	}
	s.survey.Unread = slices.Delete(s.survey.Unread, i, i+1)
	if len(s.survey.Unread) == 0 {
		s.survey.Unread = nil // which frees the list
	}
	return true
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
