package video

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/internal/testdesk/film"
	"snapfall/internal/testdesk/needs"
)

// startSoundServer starts one with speakers. What is played to its sink "room" is what addMicrophone's hears.
func startSoundServer(t *testing.T) *exec.Cmd {
	needs.Installed(t, "pulseaudio")
	home := t.TempDir()
	socket := filepath.Join(home, "audio")
	for _, name := range []string{"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"} {
		t.Setenv(name, home)
	}
	t.Setenv("PULSE_SERVER", "unix:"+socket)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	server := exec.Command("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
		"-L", "module-null-sink sink_name=speakers rate=44100 norewinds=1",
		"-L", "module-null-sink sink_name=room rate=48000 norewinds=1",
		"-L", "module-native-protocol-unix auth-anonymous=1 socket="+socket)
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { kill(server) })
	await(t, "the sound server", func() bool {
		return exec.Command("pactl", "set-default-sink", "speakers").Run() == nil
	})
	return server
}

func addMicrophone(t *testing.T) {
	err := errors.Join(
		exec.Command("pactl", "load-module", "module-remap-source", "source_name=mic", "master=room.monitor").Run(),
		exec.Command("pactl", "set-default-source", "mic").Run(),
	)
	if err != nil {
		t.Fatal(err)
	}
}

// playTone returns the film's times between which a tone has begun to be heard.
func playTone(t *testing.T, r *Recorder, sink string, hertz float64) (earliest, latest time.Duration) {
	const length = 100 * time.Millisecond
	path := filepath.Join(t.TempDir(), "tone")
	samples, err := binary.Append(nil, binary.LittleEndian, film.Tone(hertz, length))
	err = errors.Join(err, os.WriteFile(path, samples, 0o600))
	earliest = r.Elapsed()
	player := exec.Command("pacat", "--raw", "--rate=48000", "--channels=1", "--latency-msec=200", "-d", sink, path)
	if err := errors.Join(err, player.Run()); err != nil {
		t.Error(err)
	}
	return earliest, r.Elapsed() - length
}

func decodeSound(t *testing.T, path string) film.Sound {
	sound, err := film.DecodeSound(path)
	if err != nil {
		t.Fatal(err)
	}
	return sound
}

func TestChosenSoundIsInStepAndLeavesOutThePause(t *testing.T) {
	const played, spoken, secret = 800, 2000, 3200
	startSoundServer(t)
	if err := Check(t.Context(), MP4, Both); !strings.Contains(fmt.Sprint(err), "no microphone") {
		t.Errorf("without a microphone: got %v", err)
	}
	addMicrophone(t)
	recorders := map[Audio]*Recorder{}
	for audio, format := range map[Audio]Format{System: MP4, Microphone: MP4, Both: WebM} {
		options := testOptions(t, format)
		options.Audio = audio
		recorders[audio] = start(t, newScreen(image.Pt(128, 32)), options)
	}
	clock := recorders[Both]
	awaitElapsed(t, clock, 300*time.Millisecond)
	for _, r := range recorders {
		r.Pause()
	}
	time.Sleep(100 * time.Millisecond) // the times of sound are not exact
	playTone(t, clock, "room", secret)
	playTone(t, clock, "speakers", secret)
	time.Sleep(500 * time.Millisecond)
	ahead := map[Audio]time.Duration{}
	for audio, r := range recorders {
		ahead[audio] = r.Elapsed() - clock.Elapsed()
	}
	for _, r := range recorders {
		r.Resume()
	}
	type window struct{ earliest, latest time.Duration }
	var speakers, room window
	var wg sync.WaitGroup
	wg.Go(func() { speakers.earliest, speakers.latest = playTone(t, clock, "speakers", played) })
	wg.Go(func() { room.earliest, room.latest = playTone(t, clock, "room", spoken) })
	wg.Wait()
	awaitElapsed(t, clock, clock.Elapsed()+200*time.Millisecond)
	for _, r := range recorders {
		r.Stop()
	}
	for audio, r := range recorders {
		result := finish(t, r)
		sound := decodeSound(t, result.Path)
		expectNear(t, "the sound's length", sound.Duration(), r.Elapsed(), 60*time.Millisecond)
		heard := map[float64]bool{played: audio != Microphone, spoken: audio != System}
		for hertz, want := range map[float64]window{played: speakers, spoken: room, secret: {}} {
			onsets := sound.Onsets(hertz)
			if result.SoundLost != nil || (len(onsets) > 0) != heard[hertz] {
				t.Errorf("%s has %v Hz at %v: %v", audio, hertz, onsets, result.SoundLost)
			} else if heard[hertz] {
				middle, leeway := (want.earliest+want.latest)/2, (want.latest-want.earliest).Abs()/2
				expectNear(t, "a tone's start", onsets[0]-ahead[audio], middle, leeway+60*time.Millisecond)
			}
		}
	}
}

func TestPictureOutlivesTheSoundServer(t *testing.T) {
	server := startSoundServer(t)
	options := testOptions(t, MP4)
	options.Audio = System
	source := newScreen(image.Pt(128, 32))
	r := start(t, source, options)
	awaitElapsed(t, r, 200*time.Millisecond)
	kill(server)
	awaitElapsed(t, r, r.Elapsed()+time.Second)
	source.show(r, 4)
	result := finish(t, r)
	if result.Stopped != nil || !strings.Contains(fmt.Sprint(result.SoundLost), "the rest is silent") {
		t.Errorf("got %v and %v", result.Stopped, result.SoundLost)
	}
	expectNear(t, "the sound's length", decodeSound(t, result.Path).Duration(), r.Elapsed(), 60*time.Millisecond)
	if n := film.ReadCounter(decode(t, result.Path).Last()); n != 4 {
		t.Errorf("the film ends with %d", n)
	}
}

func TestUnpluggedSpeakersGiveWayToOthersAndNotToTheMicrophone(t *testing.T) {
	const played, spoken = 800, 2000
	startSoundServer(t)
	addMicrophone(t)
	module, err := exec.Command("pactl", "load-module", "module-null-sink", "sink_name=headphones").Output()
	if err := errors.Join(err, exec.Command("pactl", "set-default-sink", "headphones").Run()); err != nil {
		t.Fatal(err)
	}
	options := testOptions(t, MP4)
	options.Audio = System
	r := start(t, newScreen(image.Pt(128, 32)), options)
	err = errors.Join(
		exec.Command("pactl", "set-default-sink", "speakers").Run(),
		exec.Command("pactl", "unload-module", strings.TrimSpace(string(module))).Run(),
	)
	if err != nil {
		t.Fatal(err)
	}
	await(t, "another device to be recorded", func() bool {
		streams, _ := exec.Command("pactl", "list", "source-outputs").Output()
		return strings.Contains(string(streams), "Screen recording")
	})
	playTone(t, r, "room", spoken)
	playTone(t, r, "speakers", played)
	result := finish(t, r)
	sound := decodeSound(t, result.Path)
	if result.SoundLost != nil || sound.Onsets(played) == nil || sound.Onsets(spoken) != nil {
		t.Errorf("got %v, speakers at %v, microphone at %v",
			result.SoundLost, sound.Onsets(played), sound.Onsets(spoken))
	}
}
