package e2e

import (
	"encoding/binary"
	"hash/crc32"
	"image"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

// spawnCapped runs a command that dies if it asks for some 500 MB. Go reserves most of the 2 GB at its start.
func (s *session) spawnCapped(args ...string) *running {
	s.t.Helper()
	cmd := s.Command("sh", append([]string{"-c", `ulimit -v 2000000 && exec "$0" "$@"`, s.binary}, args...)...)
	// Each thread would reserve a stack and a heap of its own.
	cmd.Env = append(cmd.Env, "GOMAXPROCS=2", "MALLOC_ARENA_MAX=1")
	return s.launch(cmd)
}

func TestWhatIsOverALimitIsRefusedQuicklyAndInLittleMemory(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.expect(s.spawnCapped("screen", "-o", "x.png").succeeds(), s.wallpaper)
	got := s.spawnCapped("screen", "-o", "x.png", "--size", "15000x15000").result()
	if !strings.Contains(got.err, "out of memory") {
		t.Fatalf("the cap has no effect: %.200s", got.err)
	}

	s.writePNG("long.png", image.NewGray(image.Rect(0, 0, 9, 9)))
	huge, err := os.ReadFile(s.Path("long.png"))
	s.check(err)
	copy(huge[16:], []byte{0, 0, 0x40, 0, 0, 0, 0x40, 0})
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	s.check(s.WriteFile("huge.png", string(huge)))
	s.check(os.Truncate(s.Path("long.png"), 3<<30))
	s.writePNG("tall.png", image.NewGray(image.Rect(0, 0, 1, 20000)))
	refuses := func(command string, code int, want string) {
		t.Helper()
		refused := s.spawnCapped(strings.Fields(command)...)
		refused.fails(code, want)
		if work := refused.ProcessState.UserTime() + refused.ProcessState.SystemTime(); work > time.Second {
			t.Errorf("%s worked for %v", command, work)
		}
	}
	for _, command := range []string{"show -o x.png", "edit", "pin", "text", "qr"} {
		refuses(command+" huge.png", 1, "250 megapixels")
		refuses(command+" long.png", 1, "1 GiB")
	}
	refuses("show -o x.png /dev/zero", 1, "is not a PNG")
	refuses("screen -o x.png --scale 17", 2, "up to 16")
	refuses("screen -o x.png --scale NaN", 2, "up to 16")
	refuses("screen -o x.png --scale 16", 1, "250 megapixels")
	refuses("screen -o x.png --size 20000x20000", 2, "250 megapixels")
	refuses("screen -o x.png --size 1x9999999", 1, "1000000 pixels a side")
	refuses("show tall.png -o x.png --size 9000x1", 1, "limit of 3125")

	commands := "[share]\n"
	for i := range 1001 {
		commands += strconv.Itoa(i) + " = []\n"
	}
	s.configure(commands)
	refuses("screen -o x.png", 0, "1000 keys")
	s.check(os.Truncate(s.Path(".config/snapfall/config.toml"), 3<<30))
	refuses("screen -o x.png", 0, "256 KiB")
	refuses("config set sound false", 1, "256 KiB")
}

func TestFlightFromAnyBoundsTakesLittleMemory(t *testing.T) {
	s := desktop(t)
	s.writePNG("in.png", image.NewGray(image.Rect(0, 0, 50, 50)))
	daemon := s.startDaemon()
	s.awaitWindows()
	before := daemon.mappedMB()
	for _, from := range []string{"9999999x9999999-5000000-5000000", "30000x30000+0+0", "1x1+9999999+9999999"} {
		s.snap("show", "in.png", "--from", from)
		s.awaitPreview()
	}
	if grown := daemon.mappedMB() - before; grown > 400 {
		t.Errorf("it took %d MiB", grown)
	}
}
