package ffmpeg

import (
	"cmp"
	"context"
	"errors"
	"image"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Encoding describes what an Encoder makes.
type Encoding struct {
	Container Container
	Codecs    Codecs
	Size      image.Point
	FPS       int
	// Comment goes into the file's header.
	Comment string
	// Timeout is for how long ffmpeg may be given input without any output.
	Timeout time.Duration
}

func (b Build) encodingArgs(e Encoding) []string {
	// The stream's header says all, so nothing is read ahead to find out more.
	const input = "-nostdin -v error -protocol_whitelist pipe -probesize 32 -fpsprobesize 0 -f matroska -i pipe:0"
	timing := []string{"-vsync", "passthrough", "-enc_time_base:v", "1:1000"}
	if b.hasFPSMode {
		timing[0] = "-fps_mode"
	}
	if b.hasFrameStats {
		timing = append(timing, "-stats_enc_post:v", "pipe:2", "-stats_enc_post_fmt:v", frameEncoded)
	}
	var sound []string
	if e.Codecs.Audio != "" {
		sound = []string{"-c:a", e.Codecs.Audio, "-b:a", "160k"}
	}
	// A fragment ends with the first frame that comes 0.35 s after its start.
	fragments := "-movflags empty_moov+default_base_moof -frag_duration 350000"
	if e.Container == WebM {
		fragments = "-live 1 -cluster_time_limit 350"
	}
	return slices.Concat(
		strings.Fields(input), timing, e.Codecs.VideoArgs(e.Size, e.FPS), sound, strings.Fields(fragments),
		[]string{"-metadata", "comment=" + e.Comment, "-flush_packets", "1", "-f", string(e.Container), "pipe:1"},
	)
}

// Encoder is an ffmpeg that is written a Matroska stream, and gives a file in fragments.
type Encoder struct {
	process *process
	input   *os.File
	kill    context.CancelCauseFunc
	wg      sync.WaitGroup
	// answered is closed at the first output.
	answered chan struct{}
	// For the watchdog: waiting is set while we wait for ffmpeg, and fed after each write.
	waiting, fed atomic.Bool
	// silence counts the watchdog's rounds since the last output.
	silence atomic.Int32
	// queued counts the frames that ffmpeg has not encoded yet, if it tells.
	queued int
	tells  bool
	// saveErr may be read once wg is done.
	saveErr error
}

// Encode starts ffmpeg. save reads its output to the end, on a goroutine of the Encoder. If it fails, ffmpeg is killed.
func (b Build) Encode(e Encoding, save func(io.Reader) error) (*Encoder, error) {
	theirInput, input, err := framePipe()
	if err != nil {
		return nil, err
	}
	defer theirInput.Close()
	output, theirOutput, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, input.Close())
	}
	defer theirOutput.Close()
	ctx, kill := context.WithCancelCause(context.Background())
	running, err := b.Program.start(ctx, theirInput, theirOutput, b.encodingArgs(e)...)
	if err != nil {
		kill(nil)
		return nil, errors.Join(err, input.Close(), output.Close())
	}
	encoder := &Encoder{
		process: running, input: input, kill: kill, answered: make(chan struct{}), tells: b.hasFrameStats,
	}
	answer := sync.OnceFunc(func() { close(encoder.answered) })
	noteOutput := watchedWriter{Writer: io.Discard, onWrite: func() {
		encoder.silence.Store(0)
		answer()
	}}
	encoder.wg.Go(func() {
		defer output.Close()
		encoder.saveErr = save(io.TeeReader(output, noteOutput))
		if encoder.saveErr != nil {
			kill(encoder.saveErr)
		}
	})
	encoder.wg.Go(func() {
		encoder.watch(e.Timeout)
		// A wrapper script's child may outlive it, and hold the other ends of the pipes.
		_ = input.SetWriteDeadline(time.Now())
		if ctx.Err() != nil {
			_ = output.SetReadDeadline(time.Now().Add(time.Second))
		}
	})
	return encoder, nil
}

// watch kills an ffmpeg that hangs, and returns when it has ended. It counts rounds instead of reading the clock,
// so that a pause, or a time for which we were stopped ourselves, does not count.
func (e *Encoder) watch(timeout time.Duration) {
	const rounds = 20
	ticker := time.NewTicker(timeout / rounds)
	defer ticker.Stop()
	for {
		select {
		case <-e.process.ended:
			return
		case <-ticker.C:
		}
		if busy := e.fed.Swap(false) || e.waiting.Load(); busy && e.silence.Add(1) > rounds {
			e.kill(hungError(timeout))
		}
	}
}

// AwaitTurn is called before each frame is written, and waits until at most one other is in ffmpeg. Left to itself, it
// would queue some twenty frames, which are many seconds of film to lose when the encoder is slow.
func (e *Encoder) AwaitTurn() {
	if e.tells && e.queued >= 2 {
		e.waiting.Store(true)
		defer e.waiting.Store(false)
		select {
		case <-e.process.log.encoded:
		case <-e.process.ended:
		case <-time.After(2 * time.Second): // the encoder may have skipped a frame
		}
		e.queued--
	}
	e.queued++
}

// Write blocks while ffmpeg is behind. After an error, Close gives the reason.
func (e *Encoder) Write(data []byte) (int, error) {
	e.fed.Store(true)
	e.waiting.Store(true)
	defer e.waiting.Store(false)
	return e.input.Write(data)
}

// Answered is closed once ffmpeg has begun its output, which shows that its encoders work.
func (e *Encoder) Answered() <-chan struct{} { return e.answered }

// Ended is closed once ffmpeg has ended.
func (e *Encoder) Ended() <-chan struct{} { return e.process.ended }

// Kill ends ffmpeg at once. Close must still be called, and returns the cause.
func (e *Encoder) Kill(cause error) { e.kill(cause) }

// Close ends the input, and waits until the output has been saved.
func (e *Encoder) Close() error {
	e.waiting.Store(true)
	_ = e.input.Close() // a pipe has nothing to flush
	e.wg.Wait()
	e.kill(nil)
	if errors.Is(e.saveErr, os.ErrDeadlineExceeded) {
		return cmp.Or(e.process.err, e.saveErr)
	}
	return cmp.Or(e.saveErr, e.process.err)
}
