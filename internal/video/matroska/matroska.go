// Package matroska writes raw pictures and sound, with their times, as a stream that ffmpeg reads from a pipe.
package matroska

import (
	"encoding/binary"
	"image"
	"io"
	"math"
	"slices"
	"time"
)

// The IDs of the elements, from RFC 8794 and RFC 9559.
const (
	idEBML            = 0x1a45dfa3
	idDocType         = 0x4282
	idDocTypeVersion  = 0x4287
	idDocTypeRead     = 0x4285
	idSegment         = 0x18538067
	idInfo            = 0x1549a966
	idTimestampScale  = 0x2ad7b1
	idTracks          = 0x1654ae6b
	idTrackEntry      = 0xae
	idTrackNumber     = 0xd7
	idTrackUID        = 0x73c5
	idTrackType       = 0x83
	idCodec           = 0x86
	idDefaultDuration = 0x23e383
	idVideo           = 0xe0
	idWidth           = 0xb0
	idHeight          = 0xba
	idFourCC          = 0x2eb524
	idColour          = 0x55b0
	idMatrix          = 0x55b1
	idRange           = 0x55b9
	idTransfer        = 0x55ba
	idPrimaries       = 0x55bb
	idAudio           = 0xe1
	idSampleRate      = 0xb5
	idChannels        = 0x9f
	idBitDepth        = 0x6264
	idCluster         = 0x1f43b675
	idTimestamp       = 0xe7
	idSimpleBlock     = 0xa3
)

// Track is a track's number, which here is also its type.
type Track byte

// The tracks.
const (
	// Video is planar YUV 4:2:0, in BT.709 and limited range.
	Video Track = 1
	// Audio is stereo, in signed little-endian samples of 16 bits.
	Audio Track = 2
)

// Header describes the tracks.
type Header struct {
	Size image.Point
	// FPS is the highest frame rate. It gives the last frame its length.
	FPS int
	// SampleRate is zero if there is no sound.
	SampleRate int
}

// WriteHeader starts a stream.
func WriteHeader(w io.Writer, h Header) error {
	const (
		bt709, limitedRange = 1, 1
		unknownSize         = 1<<56 - 1
	)
	tracks := track(Video, "V_UNCOMPRESSED",
		number(idDefaultDuration, uint64(time.Second)/uint64(h.FPS)),
		element(idVideo,
			number(idWidth, uint64(h.Size.X)), number(idHeight, uint64(h.Size.Y)), element(idFourCC, []byte("I420")),
			element(idColour,
				number(idMatrix, bt709), number(idRange, limitedRange),
				number(idTransfer, bt709), number(idPrimaries, bt709))))
	if h.SampleRate != 0 {
		rate := number(idSampleRate, math.Float64bits(float64(h.SampleRate)))
		format := element(idAudio, rate, number(idChannels, 2), number(idBitDepth, 16))
		tracks = append(tracks, track(Audio, "A_PCM/INT/LIT", format)...)
	}
	_, err := w.Write(slices.Concat(
		element(idEBML, element(idDocType, []byte("matroska")), number(idDocTypeVersion, 4), number(idDocTypeRead, 2)),
		head(idSegment, unknownSize),
		element(idInfo, number(idTimestampScale, uint64(time.Millisecond))),
		element(idTracks, tracks),
	))
	return err
}

// WriteBlock writes a frame or some samples, as a cluster of their own. Times are rounded to milliseconds.
func WriteBlock(w io.Writer, track Track, at time.Duration, data []byte) error {
	const keyframe = 0x80
	block := []byte{0x80 | byte(track), 0, 0, keyframe}
	start := slices.Concat(
		number(idTimestamp, uint64(at.Round(time.Millisecond).Milliseconds())),
		head(idSimpleBlock, uint64(len(block)+len(data))),
		block,
	)
	if _, err := w.Write(append(head(idCluster, uint64(len(start)+len(data))), start...)); err != nil {
		return err
	}
	_, err := w.Write(data)
	return err
}

func track(t Track, codec string, details ...[]byte) []byte {
	return element(idTrackEntry,
		number(idTrackNumber, uint64(t)), number(idTrackUID, uint64(t)), number(idTrackType, uint64(t)),
		element(idCodec, []byte(codec)), slices.Concat(details...))
}

// head returns an element's ID and size. Every size takes eight bytes.
func head(id uint32, size uint64) []byte {
	out := binary.BigEndian.AppendUint32(nil, id)
	for out[0] == 0 {
		out = out[1:]
	}
	return binary.BigEndian.AppendUint64(out, 1<<56|size)
}

func element(id uint32, parts ...[]byte) []byte {
	content := slices.Concat(parts...)
	return append(head(id, uint64(len(content))), content...)
}

func number(id uint32, value uint64) []byte {
	return element(id, binary.BigEndian.AppendUint64(nil, value))
}
