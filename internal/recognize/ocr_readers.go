package recognize

import (
	"bytes"
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// maxReaders bounds the memory, since each copy of tesseract loads the languages.
const maxReaders = 6

func readerCount() int { return min(runtime.GOMAXPROCS(0), maxReaders) }

// reader is a copy of tesseract that has been started, and waits for one batch of strips.
type reader struct {
	input *lateInput
	// table and err are set before done is closed.
	done  chan struct{}
	table string
	err   error
}

// lateInput blocks until its content is there.
type lateInput struct {
	ready   chan struct{}
	stopped <-chan struct{}
	content bytes.Reader
}

func (in *lateInput) Read(p []byte) (int, error) {
	select {
	case <-in.ready:
		return in.content.Read(p)
	case <-in.stopped:
		return 0, context.Canceled
	}
}

// readerPool runs copies of tesseract in one set of languages. Close it after use.
type readerPool struct {
	// ctx ends at the first failure.
	ctx       context.Context
	stop      context.CancelCauseFunc
	languages []string
	// waiting have been started ahead, so that they load their languages while the picture is prepared.
	waiting chan *reader
	running sync.WaitGroup
}

func startReaders(ctx context.Context, languages []string, ahead int) *readerPool {
	pool := &readerPool{languages: languages, waiting: make(chan *reader, ahead)}
	pool.ctx, pool.stop = context.WithCancelCause(ctx)
	for range ahead {
		pool.waiting <- pool.start()
	}
	return pool
}

func (p *readerPool) close() {
	p.stop(nil)
	p.running.Wait()
}

func (p *readerPool) start() *reader {
	r := &reader{done: make(chan struct{})}
	r.input = &lateInput{ready: make(chan struct{}), stopped: p.ctx.Done()}
	p.running.Go(func() {
		defer close(r.done)
		// Mode 13 takes each page for one line, and leaves out tesseract's own search for lines.
		r.table, r.err = tesseract(p.ctx, ocrTimeout, r.input, "stdin", "stdout",
			"-l", strings.Join(p.languages, "+"), "--dpi", "300", "--psm", "13",
			"-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
	})
	return r
}

// read returns the words of each strip. It reads several batches at a time, and stops at the first that fails.
func (p *readerPool) read(strips []strip) ([][]word, error) {
	words := make([][]word, len(strips))
	slots := make(chan struct{}, readerCount())
	var batches sync.WaitGroup
	for _, batch := range batchesOf(strips, readerCount()) {
		slots <- struct{}{}
		batches.Go(func() {
			defer func() { <-slots }()
			found, err := p.readBatch(pick(strips, batch))
			if err != nil {
				p.stop(err)
			}
			for k := range found {
				words[batch[k]] = found[k]
			}
		})
	}
	batches.Wait()
	if p.ctx.Err() != nil {
		return nil, context.Cause(p.ctx)
	}
	return words, nil
}

func (p *readerPool) readBatch(strips []strip) ([][]word, error) {
	if p.ctx.Err() != nil {
		return nil, context.Cause(p.ctx)
	}
	var r *reader
	select {
	case r = <-p.waiting:
	default:
		r = p.start()
	}
	sheets := make([]sheet, len(strips))
	for i, s := range strips {
		sheets[i] = sheetOf(s)
	}
	r.input.content.Reset(encodeTIFF(sheets))
	close(r.input.ready)
	<-r.done
	if r.err != nil {
		return nil, r.err
	}
	words := parseWords(r.table, len(strips))
	for i, s := range strips {
		words[i] = s.place(words[i], sheets[i])
	}
	return words, nil
}

// readStrips is for a reading that could not be foreseen.
func readStrips(ctx context.Context, strips []strip, languages []string) ([][]word, error) {
	pool := startReaders(ctx, languages, 0)
	defer pool.close()
	return pool.read(strips)
}

// batchesOf divides strips into equal shares of work, and returns their indexes.
func batchesOf(strips []strip, readers int) [][]int {
	const (
		// Less than this takes no longer to read than tesseract takes to start.
		minEffort = 100
		// This takes a few seconds, and bounds the memory.
		maxEffort = 4000
	)
	effort := effortOf(strips)
	count := min(readers, 1+effort/minEffort) * (1 + effort/(readers*maxEffort))
	batches := make([][]int, min(count, len(strips)))
	efforts := make([]int, len(batches))
	for i, s := range strips {
		least := slices.Index(efforts, slices.Min(efforts))
		batches[least] = append(batches[least], i)
		efforts[least] += s.effort()
	}
	return batches
}

func effortOf(strips []strip) int {
	sum := 0
	for _, s := range strips {
		sum += s.effort()
	}
	return sum
}

func pick(strips []strip, indexes []int) []strip {
	picked := make([]strip, len(indexes))
	for k, i := range indexes {
		picked[k] = strips[i]
	}
	return picked
}
