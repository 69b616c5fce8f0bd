package e2e

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/film"
)

// testCard is a window of odd size, with a counter above bars of colours.
type testCard struct {
	s      *session
	window *testdesk.Window
	area   image.Rectangle
}

func (s *session) openTestCard() *testCard {
	card := &testCard{s: s, area: image.Rect(0, 0, 321, 121).Add(image.Pt(33, 21))}
	card.window = s.open(testdesk.WindowSpec{Content: card.picture(0), Popup: true})
	s.awaitScreen(card.picture(0))
	return card
}

func (c *testCard) picture(n int) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: c.area.Size()})
	for i, bar := range film.BarColours() {
		draw.Draw(picture, picture.Rect.Add(image.Pt(40*i, 0)), image.NewUniform(bar), image.Point{}, draw.Src)
	}
	film.DrawCounter(picture, n)
	picture.Rect = c.area
	return picture
}

func (c *testCard) show(n int) { c.window.Show(c.picture(n)) }

// record returns once the recording's file has its first frame.
func (c *testCard) record(path string, flags ...string) *running {
	geometry := fmt.Sprintf("%dx%d+%d+%d", c.area.Dx(), c.area.Dy(), c.area.Min.X, c.area.Min.Y)
	recording := c.s.spawn(append([]string{"record", geometry, "--output", path}, flags...)...)
	c.s.await("the first frame", func() bool {
		stat, err := os.Stat(path)
		return err == nil && stat.Size() > 0
	})
	return recording
}

// worstBar returns the largest error of a bar's colour, in a picture of the card that starts at (0, 0).
func worstBar(picture image.Image) (worst int) {
	for i, want := range film.BarColours() {
		got := color.NRGBAModel.Convert(picture.At(40*i+20, 60)).(color.NRGBA)
		worst = max(worst, film.Difference(got, want))
	}
	return worst
}

// interrupt ends a command as Ctrl+C does, and returns its output.
func (r *running) interrupt() string {
	r.s.t.Helper()
	r.s.check(r.Process.Process.Signal(os.Interrupt))
	return r.succeeds()
}

func (s *session) decodeFilm(path string) film.Film {
	s.t.Helper()
	decoded, err := film.Decode(path)
	s.check(err)
	return decoded
}

func medianOf(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

func TestRecordingShowsACounterAtTheRightTimesAndInTheRightColours(t *testing.T) {
	for name, size := range map[string]image.Point{"a.mp4": {322, 122}, "a.webm": {322, 122}, "a.gif": {321, 121}} {
		t.Run(name, func(t *testing.T) {
			s := bareDesktop(t, testdesk.Options{})
			if name == "a.gif" {
				s.Env = append(s.Env, "PATH="+s.Path("bin"))
				s.spawn("record", "screen", "--output", s.Path("a.mp4")).fails(1, "GIF", "apt install ffmpeg")
			}
			card := s.openTestCard()
			recording := card.record(s.Path(name), "--json")
			began := time.Now()
			shown := map[int]time.Duration{}
			for n := 1; n <= 12; n++ {
				card.show(n)
				shown[n] = time.Since(began)
				time.Sleep(time.Duration(80+40*(n%3)) * time.Millisecond)
			}
			// The screen stays still to the end.
			time.Sleep(600 * time.Millisecond)
			stopped := time.Since(began)
			var reported struct{ Duration float64 }
			s.check(json.Unmarshal([]byte(recording.interrupt()), &reported))

			decoded := s.decodeFilm(s.Path(name))
			lead := expectCounter(t, decoded, shown)
			if off := decoded.Duration - lead - stopped; off.Abs() > 200*time.Millisecond {
				t.Errorf("the film is %v longer than the clock said", off)
			}
			if off := reported.Duration - decoded.Duration.Seconds(); off > 0.05 || off < -0.05 {
				t.Errorf("the JSON says %v s of %v", reported.Duration, decoded.Duration)
			}
			if last := decoded.Last(); last.Rect.Size() != size || worstBar(last) > 4 {
				t.Errorf("the film is %v, and a colour is off by %d", last.Rect.Size(), worstBar(last))
			}
		})
	}
}

// expectCounter checks that a film has the counter's values in order and in time, and returns by how much the film's
// time is ahead. A busy machine may delay or drop two of them.
func expectCounter(t *testing.T, decoded film.Film, shown map[int]time.Duration) (lead time.Duration) {
	t.Helper()
	var values []int
	for _, frame := range decoded.Frames {
		values = append(values, film.ReadCounter(frame))
	}
	if !slices.IsSorted(values) || values[0] != 0 || values[len(values)-1] != len(shown) {
		t.Fatalf("the film counts %v", values)
	}
	var leads []time.Duration
	for n, at := range decoded.Appearances() {
		if n > 0 {
			leads = append(leads, at-shown[n])
		}
	}
	lead = medianOf(leads)
	timely := slices.DeleteFunc(slices.Clone(leads), func(d time.Duration) bool {
		return (d - lead).Abs() > 50*time.Millisecond
	})
	if len(timely) < len(shown)-2 {
		t.Errorf("of %d values, the film has some after %v", len(shown), leads)
	}
	return lead
}

func TestRecordedSoundIsWithin100msOfThePicture(t *testing.T) {
	const hertz, beeps = 1000, 5
	s := bareDesktop(t, testdesk.Options{})
	s.Env = append(s.Env, "PULSE_SERVER=unix:"+s.Path("none"))
	s.spawn("record", "screen", "--audio", "system", "--output", s.Path("a.mp4")).fails(1, "no sound server")
	s.check(s.StartAudio())
	player := s.Command("pacat", "--raw", "--rate=48000", "--channels=1", "--latency-msec=20")
	speaker, err := player.StdinPipe()
	s.check(err)
	s.launch(player)
	card := s.openTestCard()
	recording := card.record(s.Path("a.mp4"), "--audio", "system")
	for n := 1; n <= beeps; n++ {
		card.show(n)
		s.check(binary.Write(speaker, binary.LittleEndian, film.Tone(hertz, 80*time.Millisecond)))
		time.Sleep(400 * time.Millisecond)
	}
	recording.interrupt()

	appearances := s.decodeFilm(s.Path("a.mp4")).Appearances()
	sound, err := film.DecodeSound(s.Path("a.mp4"))
	s.check(err)
	onsets := sound.Onsets(hertz)
	if len(onsets) != beeps {
		t.Fatalf("there are beeps at %v", onsets)
	}
	var lags []time.Duration
	for i, at := range onsets {
		lags = append(lags, (at - appearances[i+1]).Abs())
	}
	t.Logf("sound and picture are apart by %v", lags)
	// The median leaves out a beep that the test itself has played late.
	if medianOf(lags) > 100*time.Millisecond {
		t.Error("that is too much")
	}
}

func TestKilledRecordingIsFinishedAtTheNextStart(t *testing.T) {
	t.Parallel()
	s := bareDesktop(t, testdesk.Options{})
	card := s.openTestCard()
	recording := card.record(s.Path("killed.webm"))
	began := time.Now()
	card.show(1)
	time.Sleep(3 * time.Second)
	s.check(recording.Process.Process.Signal(syscall.SIGKILL))
	recorded := time.Since(began)
	recording.result()
	if last := s.decodeFilm(s.Path("killed.webm")).Last(); last.Time < recorded-2*time.Second {
		t.Errorf("%v of %v play before the next start", last.Time, recorded)
	}
	next := s.spawn("record", "8x8+0+0", "--duration", "100ms", "--output", s.Path("next.gif")).result()
	if next.code != 0 || !containsAll(next.err, "recovered", "killed.webm") {
		t.Errorf("the next start gives %+v", next)
	}
	decoded := s.decodeFilm(s.Path("killed.webm"))
	if decoded.Duration < recorded-2*time.Second || film.ReadCounter(decoded.Last()) != 1 {
		t.Errorf("%v of %v play", decoded.Duration, recorded)
	}
}

func TestRecordedMP4PlaysInChromiumInItsColours(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.check(s.StartAudio())
	card := s.openTestCard()
	recording := card.record(s.Path("a.mp4"), "--audio", "system")
	card.show(2741)
	time.Sleep(time.Second)
	recording.interrupt()
	card.window.Close()

	// The video shows only once it has played to its end, with a duration.
	s.check(s.WriteFile("play.html", `<body style="margin: 0"><video src="a.mp4" autoplay muted style="opacity: 0"
		onended="if (isFinite(this.duration)) this.style.opacity = 1"></video>`))
	// Without a graphics device or SwiftShader in its place, Chromium approximates BT.709, and pure blue is 243.
	flags := strings.Fields("--map-root-user --net chromium --no-sandbox --test-type --no-first-run " +
		"--use-angle=swiftshader --enable-unsafe-swiftshader --ignore-gpu-blocklist " +
		"--kiosk --force-device-scale-factor=1 --force-color-profile=srgb --password-store=basic")
	s.launch(s.Command("unshare", append(flags, "--user-data-dir="+s.Path("chromium"), s.Path("play.html"))...))
	var shown *image.RGBA
	s.await("the film's last frame in Chromium", func() bool {
		shown = s.readScreen(image.Rectangle{Max: card.area.Size()})
		return film.ReadCounter(shown) == 2741
	})
	if worst := worstBar(shown); worst > 4 {
		t.Errorf("a colour is off by %d", worst)
	}
}
