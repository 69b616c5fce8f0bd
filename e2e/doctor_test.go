package e2e

import (
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/app/doctor"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/testdesk"

	"github.com/godbus/dbus/v5"
)

// diagnosis is what the doctor has found.
type diagnosis struct {
	t        *testing.T
	findings []doctor.Finding
}

func (s *session) runDoctor(code int) diagnosis {
	s.t.Helper()
	got := s.spawn("doctor", "--json").result()
	var report doctor.Report
	s.check(json.Unmarshal([]byte(got.out), &report))
	if got.code != code || report.Works != (code == 0) || strings.Count(got.err, "\n") != code {
		s.t.Fatalf("the doctor exits %d, not %d: %s%s", got.code, code, got.out, got.err)
	}
	for _, f := range report.Findings {
		if (f.State == doctor.Fine) != (f.Remedy == "") {
			s.t.Errorf("the state and the remedy disagree in %+v", f)
		}
	}
	return diagnosis{s.t, report.Findings}
}

func (d diagnosis) has(topic doctor.Topic, state doctor.State, words ...string) diagnosis {
	d.t.Helper()
	if !slices.ContainsFunc(d.findings, func(f doctor.Finding) bool {
		return f.Topic == topic && f.State == state && containsAll(f.Detail+" "+f.Remedy, words...)
	}) {
		d.t.Errorf("%s is not %s with %q in %+v", topic, state, words, d.findings)
	}
	return d
}

func (s *session) output(program string, args ...string) string {
	s.t.Helper()
	return s.launch(s.Command(program, args...)).succeeds()
}

// awaitKeys waits until the background process has these keys for the screen, a region and so on.
func (s *session) awaitKeys(want ...string) {
	s.t.Helper()
	var got []string
	if err := testdesk.Await("the keys", func() bool {
		status, _ := s.status()
		got = nil
		for _, b := range status.Hotkeys {
			got = append(got, b.Label())
		}
		return slices.Equal(got, want)
	}); err != nil {
		s.t.Fatalf("the keys are %q, not %q", got, want)
	}
}

func TestDoctorNamesFaultsAndChangesNothing(t *testing.T) {
	s := desktop(t)
	s.startServices().serve(trayHost)
	s.check(s.StartAudio())
	s.runDoctor(0).
		has("session", doctor.Fine, "X11").
		has("capture", doctor.Fine).
		has("windows", doctor.Fine).
		has("tray", doctor.Fine).
		has("audio", doctor.Fine, "opens").
		has("tesseract", doctor.Fine, "eng").
		has("ffmpeg", doctor.Fine, "libx264", "libvpx-vp9").
		has("hotkeys", doctor.Warning, "not running")
	_, noDaemon := s.status()
	if _, noFolder := os.Stat(s.Path("Pictures")); noDaemon == nil || noFolder == nil {
		t.Errorf("the doctor has left a process (%v) or a folder (%v)", noDaemon, noFolder)
	}

	s.configure("sound = 'loud'\nfolder = '~/bus.conf/shots'")
	s.Env = append(s.Env, "PATH="+s.Path("bin"), "PULSE_SERVER=unix:"+s.Path("none"),
		"DBUS_SESSION_BUS_ADDRESS=disabled:")
	s.runDoctor(1).
		has("folder", doctor.Failed, "not a directory", "config set folder").
		has("settings", doctor.Warning, "sound").
		has("tesseract", doctor.Warning, "install").
		has("ffmpeg", doctor.Warning, "GIF", "apt install ffmpeg").
		has("audio", doctor.Warning, "silent").
		has("tray", doctor.Warning, "bus")
	s.spawn("doctor", "--take-print").fails(1, "GNOME, KDE and Xfce")
	s.spawn("doctor", "--set-up-keys").fails(1, "Wayland")
	s.spawn("doctor", "--take-print", "--restore-print").fails(2, "only one")
}

func TestDoctorEndsWhenNoServiceAnswers(t *testing.T) {
	t.Parallel()
	s := bareDesktop(t, testdesk.Options{})
	silent, err := net.Listen("unix", s.Path("run", "silent"))
	s.check(err)
	t.Cleanup(func() { _ = silent.Close() })
	s.check(s.WriteFile(".asoundrc", "pcm.!default { type pulse }\n"))
	s.Env = append(s.Env, "XDG_CURRENT_DESKTOP=KDE",
		"DBUS_SESSION_BUS_ADDRESS=unix:path="+s.Path("run", "silent"),
		"PULSE_SERVER=unix:"+s.Path("run", "silent"))
	s.check(s.Server.Process.Signal(syscall.SIGSTOP))
	t.Cleanup(func() { _ = s.Server.Process.Signal(syscall.SIGCONT) })
	began := time.Now()
	s.runDoctor(1).
		has("capture", doctor.Failed, "no answer").
		has("tray", doctor.Warning, "no answer").
		has("print", doctor.Warning, "no answer").
		has("audio", doctor.Warning, "no answer").
		has("windows", doctor.Warning, "no answer").
		has("folder", doctor.Fine)
	if took := time.Since(began); took > 8*time.Second {
		t.Errorf("it took %v", took)
	}
}

const (
	shellKeys        = "org.gnome.shell.keybindings"
	mediaKeys        = "org.gnome.settings-daemon.plugins.media-keys"
	earlierShortcuts = ".local/state/snapfall/shortcuts/earlier.json"
)

// asGNOME uses the real schemas. The result lists every key that is set.
func (s *session) asGNOME() (stored func() []string) {
	s.Env = append(s.Env, "XDG_CURRENT_DESKTOP=ubuntu:GNOME", "GSETTINGS_BACKEND=keyfile")
	return func() []string {
		text, _ := os.ReadFile(s.Path(".config/glib-2.0/settings/keyfile"))
		lines := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool {
			return !strings.Contains(line, "=")
		})
		return slices.Sorted(slices.Values(lines))
	}
}

func TestDoctorTakesPrintFromACustomShortcutAndKeepsLaterChoices(t *testing.T) {
	t.Parallel()
	const custom = mediaKeys + ".custom-keybinding:/mine/"
	s := bareDesktop(t, testdesk.Options{})
	s.asGNOME()
	s.configure("sound = false")
	s.output("gsettings", "set", shellKeys, "show-screenshot-ui", "[]")
	s.output("gsettings", "set", mediaKeys, "custom-keybindings", "['/mine/']")
	s.output("gsettings", "set", custom, "command", "/usr/bin/flameshot gui")
	s.output("gsettings", "set", custom, "binding", "Print")
	s.startDaemon()
	s.awaitKeys("Ctrl+Super+Print", "Ctrl+Super+Shift+Print", "Ctrl+Super+Alt+Print")
	s.runDoctor(0).
		has("hotkeys", doctor.Warning, "Print is used by Flameshot").
		has("print", doctor.Warning, "Flameshot")
	s.snap("doctor", "--take-print")
	s.awaitKeys("Print", "Shift+Print", "Alt+Print")
	s.runDoctor(0).has("print", doctor.Warning, "does not start at login")

	s.snap("config", "set", "hotkeys.screen", "F8")
	s.runDoctor(0).has("print", doctor.Warning, "another key", "--restore-print")

	s.output("gsettings", "set", shellKeys, "screenshot", "['F9']")
	s.snap("doctor", "--restore-print")
	shell := s.output("gsettings", "get", shellKeys, "screenshot")
	binding := s.output("gsettings", "get", custom, "binding")
	if shell != "['F9', '<Shift>Print']" || binding != "'Print'" {
		t.Errorf("the shell has %s, and the custom shortcut %s", shell, binding)
	}
}

func TestDoctorHandsPrintOverAndBackOnGNOME(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	stored := s.asGNOME()
	s.configure("sound = false")
	s.output("gsettings", "set", shellKeys, "show-screenshot-ui", "['<Super>s', 'Print']")
	before := stored()
	s.runDoctor(0).has("print", doctor.Warning, "show-screenshot-ui", "--take-print")
	s.snap("doctor", "--take-print")
	s.snap("doctor", "--take-print")
	now := s.output("gsettings", "list-recursively", shellKeys)
	if strings.Contains(now, "Print") || !strings.Contains(now, "show-screenshot-ui ['<Super>s']") {
		t.Errorf("the shell has\n%s", now)
	}
	s.snap("doctor", "--restore-print")
	if !slices.Equal(stored(), before) {
		t.Errorf("%q has become %q", before, stored())
	}
	if again := s.snap("doctor", "--restore-print"); !containsAll(again, "nothing") {
		t.Errorf("restoring again says %q", again)
	}
	for content, word := range map[string]string{`{"version": 2}`: "newer", `{"vers`: "fix or delete"} {
		s.check(s.WriteFile(earlierShortcuts, content))
		s.spawn("doctor", "--take-print").fails(1, word)
		if !slices.Equal(stored(), before) {
			t.Errorf("Print was taken with no way back: %q", stored())
		}
	}
}

func (h *fakeServices) awaitName(name string) {
	h.s.t.Helper()
	h.s.await(name, func() (owned bool) {
		return h.conn.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
	})
}

func TestDoctorHandsPrintOverAndBackOnXfce(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.Env = append(s.Env, "XDG_CURRENT_DESKTOP=XFCE")
	h := s.startServices()
	daemons, _ := filepath.Glob("/usr/lib/*/xfce4/xfconf/xfconfd")
	if len(daemons) == 0 {
		t.Fatal("xfconfd is missing")
	}
	s.launch(s.Command(daemons[0]))
	h.awaitName("org.xfce.Xfconf")
	query := func(args ...string) string {
		return s.output("xfconf-query", append([]string{"-c", "xfce4-keyboard-shortcuts"}, args...)...)
	}
	// Where Xfce is installed, the channel also holds its defaults.
	list := func(flags ...string) string { return query(append(flags, "-l", "-p", "/commands/custom")...) }
	commands := map[string]string{
		"Print":        "xfce4-screenshooter",
		"<Alt>Print":   `shoot -w "a  b" $HOME`,
		"<Shift>Print": "snapfall region",
		"<Super>Print": "other",
	}
	for key, command := range commands {
		query("-p", "/commands/custom/"+key, "-n", "-t", "string", "-s", command)
	}
	before := list("-v")
	s.snap("doctor", "--take-print")
	s.snap("doctor", "--take-print")
	if now := list(); now != "/commands/custom/<Shift>Print\n/commands/custom/<Super>Print" {
		t.Errorf("Xfce has\n%s", now)
	}
	s.snap("doctor", "--restore-print")
	if list("-v") != before {
		t.Errorf("%s\nhas become\n%s", before, list("-v"))
	}
}

func TestDoctorHandsPrintToARunningSnapfallOnKDE(t *testing.T) {
	const (
		accel      = "org.kde.KGlobalAccel"
		qtPrint    = 0x01000009
		qtF9       = 0x01000038
		setPresent = 2
	)
	s := desktop(t)
	s.configure(noFeedback)
	s.Env = append(s.Env, "XDG_CURRENT_DESKTOP=KDE")
	h := s.startServices()
	service := s.Command("kglobalaccel5")
	// It would find the shortcuts of installed programs there, such as the real Spectacle's.
	service.Env = append(service.Env, "XDG_DATA_DIRS="+s.Path("none"), "XDG_CONFIG_DIRS="+s.Path("none"))
	s.launch(service)
	h.awaitName("org.kde.kglobalaccel")
	daemon := h.conn.Object("org.kde.kglobalaccel", "/kglobalaccel")
	action := []string{"spectacle", "launch", "Spectacle", "Launch"}
	s.await("its object", func() bool { return daemon.Call(accel+".doRegister", 0, action).Err == nil })
	s.check(daemon.Call(accel+".setShortcut", 0, action, []int32{qtPrint, qtF9}, uint32(setPresent)).Err)
	keys := func() (keys []int32) {
		s.check(daemon.Call(accel+".shortcut", 0, action).Store(&keys))
		return keys
	}
	signals := make(chan *dbus.Signal, 16)
	h.conn.Signal(signals)
	s.check(h.conn.AddMatchSignal(dbus.WithMatchMember("globalShortcutPressed")))

	s.startDaemon()
	s.awaitKeys("Ctrl+Super+Print", "Shift+Print", "Alt+Print")
	var result doctor.Handover
	s.check(json.Unmarshal([]byte(s.snap("doctor", "--take-print", "--json")), &result))
	if hotkey.KeyFor(result.Hotkeys, hotkey.Screen).String() != "Print" || !slices.Equal(keys(), []int32{qtF9}) {
		t.Fatalf("Snapfall has %+v, and KDE %x", result, keys())
	}
	s.xdo("key Print")
	s.expect(s.nextFile(), s.wallpaper)

	// The user also gives Print to Snapfall's desktop entry in System Settings.
	entry := []string{"snapfall", "screen", "Snapfall", "snapfall screen"}
	s.check(daemon.Call(accel+".doRegister", 0, entry).Err)
	s.check(daemon.Call(accel+".setShortcut", 0, entry, []int32{qtPrint}, uint32(0)).Err)

	s.snap("doctor", "--restore-print")
	if !slices.Equal(keys(), []int32{qtPrint, qtF9}) {
		t.Errorf("KDE has %x", keys())
	}
	s.awaitKeys("Ctrl+Super+Print", "Shift+Print", "Alt+Print")
	s.xdo("key Print")
	s.await("KDE to get Print", func() bool {
		return len(signals) > 0 && strings.HasSuffix((<-signals).Name, "Pressed")
	})
}
