package sound

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/jfreymuth/pulse/proto"
)

// Check returns the reason why a device cannot be recorded. It does not turn the device on.
func Check(ctx context.Context, device Device) error {
	server, err := connect(ctx, func(proto.DataPacket) {})
	if err != nil {
		return err
	}
	defer server.close()
	_, err = server.findSource(device)
	return err
}

// findSource returns the name of the default device. Given @DEFAULT_MONITOR@ in its place, PipeWire can record the
// microphone.
func (s *server) findSource(device Device) (string, error) {
	if device == Microphone {
		return s.findMicrophone()
	}
	var sink proto.GetSinkInfoReply
	err := s.client.Request(&proto.GetSinkInfo{SinkIndex: proto.Undefined, SinkName: "@DEFAULT_SINK@"}, &sink)
	if errors.Is(err, proto.ErrNoSuchEntity) || err == nil && sink.MonitorSourceName == "" {
		return "", errNoSpeakers
	}
	if err != nil {
		return "", serverError(err)
	}
	return sink.MonitorSourceName, nil
}

func (s *server) findMicrophone() (string, error) {
	var source proto.GetSourceInfoReply
	err := s.client.Request(&proto.GetSourceInfo{SourceIndex: proto.Undefined, SourceName: "@DEFAULT_SOURCE@"}, &source)
	// Where there is no microphone, the default source is what the speakers play.
	if errors.Is(err, proto.ErrNoSuchEntity) || err == nil && strings.HasSuffix(source.SourceName, ".monitor") {
		return "", errNoMicrophone
	}
	if err != nil {
		return "", serverError(err)
	}
	return source.SourceName, nil
}

// timeline tells when the bytes of a stream were heard.
type timeline struct {
	mu sync.Mutex
	// received counts the bytes so far.
	received int64
	// start is when the first byte was heard. It is zero until the server has been asked.
	start time.Time
}

// advance counts bytes that have arrived, and returns when the first of them was heard.
func (t *timeline) advance(bytes int) time.Time {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := t.start.Add(Duration(t.received / FrameSize))
	if t.start.IsZero() {
		at = time.Now().Add(-Duration(int64(bytes / FrameSize)))
	}
	t.received += int64(bytes)
	return at
}

func (t *timeline) position() int64 {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.received
}

// measure asks the server how far the stream has come. The time at which samples arrive says little under load.
func (t *timeline) measure(s *server, stream uint32) error {
	const maxRoundTrip = 30 * time.Millisecond
	var reply proto.GetRecordLatencyReply
	before := t.position()
	asked := time.Now()
	if err := s.client.Request(&proto.GetRecordLatency{StreamIndex: stream}, &reply); err != nil {
		return err
	}
	roundTrip := time.Since(asked)
	t.mu.Lock()
	defer t.mu.Unlock()
	if roundTrip > maxRoundTrip || !reply.Running || t.received == 0 {
		return nil
	}
	// The server's count is ahead of ours if it has dropped samples.
	written := min(max(reply.ReadIndex, before), t.received) + max(0, reply.WriteIndex-reply.ReadIndex)
	// A microphone's samples were heard before the server has them, and the speakers' will be after.
	latency := time.Duration(int64(reply.Latency)-int64(reply.MonitorLatency)) * time.Microsecond
	t.start = asked.Add(roundTrip/2 - latency - Duration(written/FrameSize))
	return nil
}

// record delivers a device's sound until ctx ends, or the device fails.
func record(ctx context.Context, device Device, opened func(), to deliver) error {
	var times timeline
	server, err := connect(ctx, func(packet proto.DataPacket) { to(times.advance(len(packet.Data)), packet.Data) })
	if err != nil {
		return err
	}
	defer server.close()
	stream, err := server.openStream(device)
	if err != nil {
		return err
	}
	opened()
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
		// A server that is only slow may come back.
		err := times.measure(server, stream)
		if err != nil && ctx.Err() == nil && !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
	}
}

func (s *server) openStream(device Device) (uint32, error) {
	name, err := s.findSource(device)
	if err != nil {
		return 0, err
	}
	const fullVolume = 0x10000
	var reply proto.CreateRecordStreamReply
	err = s.client.Request(&proto.CreateRecordStream{
		SampleSpec:         proto.SampleSpec{Format: proto.FormatInt16LE, Channels: 2, Rate: Rate},
		ChannelMap:         proto.ChannelMap{proto.ChannelLeft, proto.ChannelRight},
		ChannelVolumes:     proto.ChannelVolumes{fullVolume, fullVolume},
		SourceIndex:        proto.Undefined,
		SourceName:         name,
		BufferMaxLength:    proto.Undefined,
		BufferFragSize:     uint32(Frames(20*time.Millisecond) * FrameSize),
		AdjustLatency:      true,
		DirectOnInputIndex: proto.Undefined,
		Properties:         proto.PropList{"media.name": proto.PropListString("Screen recording")},
		// If the speakers were unplugged, the server would move their stream to the microphone.
		NoMove: true,
	}, &reply)
	if err != nil {
		return 0, fmt.Errorf("cannot record %v (%w); check the sound settings, or record without sound", device, err)
	}
	return reply.StreamIndex, nil
}
