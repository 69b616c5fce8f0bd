// Package gif writes an animation frame by frame, and reads the length of one without decoding it.
// The standard library's encoder needs all frames in memory.
package gif

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"time"

	"snapfall/internal/picture"
)

// The bytes that start the parts of a file.
const (
	startExtension = 0x21
	startImage     = 0x2c
	trailer        = 0x3b
	labelControl   = 0xf9
	labelComment   = 0xfe
)

const (
	// tick is the unit of delays.
	tick = 10 * time.Millisecond
	// minDelay is the shortest delay that browsers honour. They stretch a shorter one to 100 ms.
	minDelay = 2
	maxDelay = math.MaxUint16
	// tableOffset is the place of the global colour table in the file, and delayOffset that of a delay in its frame.
	tableOffset = 13
	delayOffset = 4
)

// MaxFPS is the highest frame rate that browsers play.
const MaxFPS = int(time.Second / (minDelay * tick))

// Encoder writes a looping animation. The first write to the file holds the header and the first frame. After that,
// the file is a whole GIF at every moment, though a write that was cut short may leave bytes behind its trailer.
type Encoder struct {
	file    io.WriterAt
	comment string
	canvas  *canvas
	packer  packer
	// lastOffset is the place of the last frame in the file, and end that of the trailer.
	lastOffset, end int64
	// lastStart is when the last frame appears, and lastDelay how long it stays, in ticks.
	lastStart, lastDelay int
}

// NewEncoder starts an animation of the given size. The comment has at most 255 bytes, and may be empty.
func NewEncoder(file io.WriterAt, size image.Point, comment string) (*Encoder, error) {
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > math.MaxUint16 {
		return nil, fmt.Errorf("a GIF cannot be %dx%d pixels; each side must be from 1 to 65535", size.X, size.Y)
	}
	return &Encoder{file: file, comment: comment[:min(len(comment), math.MaxUint8)], canvas: newCanvas(size)}, nil
}

// Draw copies the changed parts of an opaque picture, which starts at (0, 0), into the next frame.
// It reports whether a pixel differs.
func (e *Encoder) Draw(frame *image.NRGBA, changed picture.Region) bool {
	return e.canvas.draw(frame, changed)
}

// Write shows what has been drawn from the given time on. If nothing has changed, the last frame lasts until then.
// The first frame appears at zero, whatever its time.
func (e *Encoder) Write(at time.Duration) error {
	next, changed := e.canvas.next()
	if e.end == 0 {
		return e.writeFirst(next)
	}
	if err := e.extend(int(at.Round(tick) / tick)); err != nil || !changed {
		return err
	}
	if offset, added := e.canvas.global.takeAdded(); len(added) > 0 {
		if _, err := e.file.WriteAt(added, int64(tableOffset+offset)); err != nil {
			return err
		}
	}
	return e.append(next)
}

// End lets the last frame last until the given time. What has been drawn and not written is left out.
func (e *Encoder) End(at time.Duration) error { return e.extend(int(at.Round(tick) / tick)) }

func (e *Encoder) writeFirst(first frame) error {
	const tableOf256 = 0xf7
	var file bytes.Buffer
	file.WriteString("GIF89a")
	file.Write(appendPoint(nil, e.canvas.bounds.Max))
	file.Write([]byte{tableOf256, 0, 0})
	e.canvas.global.takeAdded()
	file.Write(appendTable(nil, e.canvas.global.colours, maxColours))
	file.WriteString("\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")
	if e.comment != "" {
		file.Write([]byte{startExtension, labelComment, byte(len(e.comment))})
		file.WriteString(e.comment + "\x00")
	}
	offset := int64(file.Len())
	file.Write(e.packer.pack(first))
	file.WriteByte(trailer)
	if _, err := e.file.WriteAt(file.Bytes(), 0); err != nil {
		return err
	}
	e.lastOffset, e.end, e.lastDelay = offset, int64(file.Len()-1), minDelay
	return nil
}

// append adds a frame behind the trailer, and only then puts the frame's first byte in the trailer's place.
func (e *Encoder) append(next frame) error {
	data := append(e.packer.pack(next), trailer)
	if _, err := e.file.WriteAt(data[1:], e.end+1); err != nil {
		return err
	}
	if _, err := e.file.WriteAt(data[:1], e.end); err != nil {
		return err
	}
	e.lastOffset = e.end
	e.end += int64(len(data) - 1)
	e.lastStart += e.lastDelay
	e.lastDelay = minDelay
	return nil
}

// extend lets the last frame last until a time. Delays follow from absolute times, so rounding errors do not add up.
func (e *Encoder) extend(until int) error {
	for until-e.lastStart > maxDelay {
		if err := e.setDelay(max(e.lastDelay, min(maxDelay, until-e.lastStart-minDelay))); err != nil {
			return err
		}
		if err := e.append(emptyFrame()); err != nil {
			return err
		}
	}
	return e.setDelay(until - e.lastStart)
}

func (e *Encoder) setDelay(delay int) error {
	if delay <= e.lastDelay {
		return nil
	}
	_, err := e.file.WriteAt(binary.LittleEndian.AppendUint16(nil, uint16(delay)), e.lastOffset+delayOffset)
	if err == nil {
		e.lastDelay = delay
	}
	return err
}
