// Package film decodes recordings for tests, through ffmpeg and ffprobe, and draws a counter that survives encoding.
package film

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// Frame is a decoded frame.
type Frame struct {
	*image.NRGBA
	Time time.Duration
}

// Stream is what ffprobe says of a stream.
type Stream struct {
	Codec     string `json:"codec_name"`
	Width     int    `json:"width"`
	Height    int    `json:"height"`
	Pixels    string `json:"pix_fmt"`
	Range     string `json:"color_range"`
	Matrix    string `json:"color_space"`
	Transfer  string `json:"color_transfer"`
	Primaries string `json:"color_primaries"`
}

// Film is a decoded recording.
type Film struct {
	Stream
	Frames []Frame
	// Duration is the one in the file's header, or zero.
	Duration time.Duration
}

// run fails if the program complains at all.
func run(program, path, options string) ([]byte, error) {
	var stderr bytes.Buffer
	args := append([]string{"-v", "error", "-i", "file:" + path}, strings.Fields(options)...)
	cmd := exec.Command(program, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		return nil, errors.Join(err, fmt.Errorf("%s said of %s: %s", program, path, &stderr))
	}
	return output, nil
}

func seconds(text string) time.Duration {
	value, _ := strconv.ParseFloat(text, 64) // zero if it is missing
	return time.Duration(value * float64(time.Second))
}

// Decode decodes all frames, in the colours that the file's tags ask for. Any damage is an error.
func Decode(path string) (Film, error) {
	described, err := run("ffprobe", path, "-select_streams v -of json -show_entries stream:format:packet=pts_time")
	if err != nil {
		return Film{}, err
	}
	var probe struct {
		Streams []Stream
		Format  struct{ Duration string }
		Packets []struct {
			Time string `json:"pts_time"`
		}
	}
	if err := json.Unmarshal(described, &probe); err != nil || len(probe.Streams) != 1 {
		return Film{}, errors.Join(err, fmt.Errorf("%s does not have one video stream", path))
	}
	film := Film{Stream: probe.Streams[0], Duration: seconds(probe.Format.Duration)}
	pixels, err := run("ffmpeg", path, "-an -fps_mode passthrough -enc_time_base 1:1000 "+
		"-sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba -f rawvideo -")
	if err != nil {
		return Film{}, err
	}
	size := 4 * film.Width * film.Height
	if len(pixels) != size*len(probe.Packets) {
		return Film{}, fmt.Errorf("%s has %d packets, and %d bytes of pixels", path, len(probe.Packets), len(pixels))
	}
	for i, packet := range probe.Packets {
		bounds := image.Rect(0, 0, film.Width, film.Height)
		picture := &image.NRGBA{Pix: pixels[i*size:][:size], Stride: 4 * film.Width, Rect: bounds}
		film.Frames = append(film.Frames, Frame{NRGBA: picture, Time: seconds(packet.Time)})
	}
	return film, nil
}

// Last returns the last frame.
func (f Film) Last() Frame { return f.Frames[len(f.Frames)-1] }

// Appearances returns when the counter first shows each of its values.
func (f Film) Appearances() map[int]time.Duration {
	first := map[int]time.Duration{}
	for _, frame := range f.Frames {
		n := ReadCounter(frame)
		if _, seen := first[n]; !seen {
			first[n] = frame.Time
		}
	}
	return first
}

const counterBits, counterCell = 12, 8

// CounterSize is the part of a picture's top left corner that the counter takes.
func CounterSize() image.Point { return image.Pt(counterBits*counterCell, counterCell) }

// DrawCounter draws a number below 4096 as black and white squares.
func DrawCounter(to draw.Image, n int) {
	for bit := range counterBits {
		square := image.Rect(0, 0, counterCell, counterCell).Add(image.Pt(bit*counterCell, 0))
		draw.Draw(to, square, image.NewUniform(color.Gray{Y: uint8(n >> bit & 1 * 255)}), image.Point{}, draw.Src)
	}
}

// ReadCounter undoes DrawCounter.
func ReadCounter(from image.Image) (n int) {
	for bit := range counterBits {
		if _, green, _, _ := from.At(bit*counterCell+counterCell/2, counterCell/2).RGBA(); green > 0x8000 {
			n |= 1 << bit
		}
	}
	return n
}

// Difference returns the largest difference of two colours in a channel, out of 255.
func Difference(a, b color.NRGBA) int {
	apart := func(a, b uint8) int { return int(max(a, b) - min(a, b)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
}

// Rate is the number of samples in a second of Sound.
const Rate = 48000

// Sound is one channel of samples, from the film's time zero on.
type Sound []int16

// DecodeSound decodes a film's sound.
func DecodeSound(path string) (Sound, error) {
	data, err := run("ffmpeg", path, "-copyts -vn -af aresample=48000:async=1:first_pts=0 -ac 1 -f s16le -")
	if err != nil {
		return nil, err
	}
	sound := make(Sound, len(data)/2)
	_, err = binary.Decode(data, binary.LittleEndian, sound)
	return sound, err
}

// Duration returns the sound's length.
func (s Sound) Duration() time.Duration { return time.Duration(len(s)) * time.Second / Rate }

// Tone returns a sine wave at a third of the full volume. Its pitch should be a multiple of 200 Hz.
func Tone(hertz float64, length time.Duration) Sound {
	tone := make(Sound, length*Rate/time.Second)
	for i := range tone {
		tone[i] = int16(10000 * math.Sin(2*math.Pi*hertz*float64(i)/Rate))
	}
	return tone
}

// Onsets returns when a Tone starts after at least 100 ms without it.
func (s Sound) Onsets(hertz float64) (onsets []time.Duration) {
	const window, gap = Rate / 200, Rate / 10
	last := -gap - 1
	for start := 0; start+window <= len(s); start += window {
		var sine, cosine float64
		for i, sample := range s[start : start+window] {
			y, x := math.Sincos(2 * math.Pi * hertz * float64(i) / Rate)
			sine += y * float64(sample)
			cosine += x * float64(sample)
		}
		if 2*math.Hypot(sine, cosine)/window < 4000 {
			continue
		}
		if start-last > gap {
			onsets = append(onsets, s[:start].Duration())
		}
		last = start
	}
	return onsets
}

// BarColours returns the colours of a test card, which show whether a recording keeps hue and brightness.
func BarColours() []color.NRGBA {
	return []color.NRGBA{
		{255, 0, 0, 255},
		{0, 255, 0, 255},
		{0, 0, 255, 255},
		{255, 255, 255, 255},
		{0, 0, 0, 255},
		{128, 128, 128, 255},
		{53, 132, 228, 255},
		{250, 200, 30, 255},
	}
}
