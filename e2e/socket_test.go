package e2e

import (
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

// sendRaw sends text to this desktop's background process, and keeps the connection open.
func (s *session) sendRaw(text string) net.Conn {
	s.t.Helper()
	sockets, _ := filepath.Glob(s.Path("run/snapfall/*.sock"))
	if len(sockets) != 1 {
		s.t.Fatalf("the sockets are %v", sockets)
	}
	conn, err := net.Dial("unix", sockets[0])
	s.check(err)
	s.t.Cleanup(func() { _ = conn.Close() })
	// That is sooner than the time-out of a request.
	s.check(conn.SetDeadline(time.Now().Add(8 * time.Second)))
	_, _ = io.WriteString(conn, text) // a refusal may cut it off
	return conn
}

func (s *session) expectAnswer(conn net.Conn, want string) {
	s.t.Helper()
	if answer, err := io.ReadAll(conn); !strings.Contains(string(answer), want) || os.IsTimeout(err) {
		s.t.Errorf("got %.300q, %v; want %q and the end", answer, err, want)
	}
}

// mappedMB counts memory that was asked for, whether or not it has been touched.
func (r *running) mappedMB() (size int) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", r.Process.Process.Pid))
	r.s.check(err)
	_, rest, _ := strings.Cut(string(status), "VmData:")
	_, err = fmt.Sscan(rest, &size)
	r.s.check(err)
	return size >> 10
}

func TestBadConnectionsAreRefusedAndHoldUpNobody(t *testing.T) {
	const picture = `{"Protocol":1,"Verb":"capture","Request":{"Kind":"image"},"Width":%d,"Height":%d}` + "\n"
	s := bareDesktop(t, testdesk.Options{})
	daemon := s.startDaemon()
	s.awaitWindows()
	before := daemon.mappedMB()
	answers := map[net.Conn]string{}
	for text, want := range map[string]string{
		"\x00\xff garbage\n":                "cannot be read",
		strings.Repeat("[", 200_000) + "\n": "cannot be read",
		strings.Repeat("x", 8<<20):          "limit of 256 KiB",
		`{"Protocol":1,"Verb":"cap`:         "timeout",
		`{"Protocol":1,"Verb":"x"}` + "\n":  "no call",
		fmt.Sprintf(picture, 20000, 20000):  "250 megapixels",
		fmt.Sprintf(picture, -1, -1):        "refused",
		fmt.Sprintf(picture, 9, 9) + "half": "arrived incomplete",
	} {
		answers[s.sendRaw(text)] = want
	}
	for range 5 {
		answers[s.sendRaw(fmt.Sprintf(picture, 15000, 15000))] = "arrived incomplete"
	}
	for range 300 {
		answers[s.sendRaw("")] = "timeout"
	}
	s.awaitDaemon()
	for conn, want := range answers {
		s.expectAnswer(conn, want)
	}
	// One of the announced pictures has 858 MiB.
	if grown := daemon.mappedMB() - before; grown > 400 {
		t.Errorf("it took %d MiB", grown)
	}
	s.expect(s.snap("screen"), s.wallpaper)
	if len(s.files()) != 1 {
		t.Errorf("the folder holds %v", s.files())
	}
}

func TestCallsWithWildValuesAreAnswered(t *testing.T) {
	const huge = `{"Min":{"X":-9223372036854775808,"Y":-4000000000},"Max":{"X":9223372036854775807,"Y":4000000000}}`
	s := bareDesktop(t, testdesk.Options{})
	s.configure("preview_seconds = 0")
	s.startDaemon()
	s.awaitWindows()
	for request, want := range map[string]string{
		`"Kind":"x"`:                                                             "not a kind",
		`"Kind":"screen","Format":"/../x"`:                                       "not a format",
		`"Kind":"screen","Display":"-1"`:                                         "no monitor",
		`"Kind":"screen","Transform":{"Scale":1e308}`:                            "limit",
		`"Kind":"screen","Transform":{"Size":{"X":1,"Y":250000000}}`:             "limit",
		`"Kind":"screen","Transform":{"Turn":99},"Format":"jpeg","Quality":-900`: `"status":"saved"`,
		`"Kind":"region","Region":` + huge:                                       `"status":"saved"`,
		`"Kind":"image","Insets":{"Top":-5,"Left":99},"From":` + huge:            `"status":"saved"`,
	} {
		call := `{"Protocol":1,"Verb":"capture","Width":1,"Height":1,"Request":{` + request + "}}\nRGBA"
		s.expectAnswer(s.sendRaw(call), want)
	}
	s.expect(s.snap("screen"), s.wallpaper)
}
