package testdesk

import (
	"errors"
	"os"
	"regexp"

	"github.com/jezek/xgb/xproto"
)

var printBinding = regexp.MustCompile(`(?s)<keybind key="[^"]*Print">.*?</keybind>`)

// StartOpenbox starts the window manager. As Debian ships it, it owns Print and Alt+Print.
func (d *Desk) StartOpenbox(ownsPrint bool) error {
	config, err := os.ReadFile("/etc/xdg/openbox/rc.xml")
	if err != nil {
		return err
	}
	if !ownsPrint {
		config = printBinding.ReplaceAll(config, nil)
	}
	if err := d.WriteFile("rc.xml", string(config)); err != nil {
		return err
	}
	// It runs this command once its keys are grabbed.
	_, _, err = d.launchAndRead("openbox", "--config-file", d.Path("rc.xml"), "--startup", "echo ready")
	return err
}

// StartPicom starts a compositor that fades windows for half a second.
func (d *Desk) StartPicom(flags ...string) (*Process, error) {
	p, err := d.Launch(d.Command("picom", append(flags, "--config", "/dev/null", "--backend", "xrender", "--fading",
		"--fade-in-step", "0.2", "--fade-out-step", "0.02", "--no-vsync")...))
	if err != nil {
		return nil, err
	}
	return p, Await("picom", func() bool {
		owner, err := xproto.GetSelectionOwner(d.Conn, d.Atom("_NET_WM_CM_S0")).Reply()
		return err == nil && owner.Owner != 0
	})
}

// StartBus starts a session bus that starts no services by itself, and returns its address.
func (d *Desk) StartBus() (string, error) { return d.startBus("") }

func (d *Desk) startBus(rules string) (string, error) {
	config := `<busconfig><type>session</type><listen>unix:path=` + d.Path("run", "test-bus") + `</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>` +
		rules + `</policy></busconfig>`
	if err := d.WriteFile("bus.conf", config); err != nil {
		return "", err
	}
	_, address, err := d.launchAndRead("dbus-daemon", "--config-file", d.Path("bus.conf"), "--print-address")
	d.Env = append(d.Env, "DBUS_SESSION_BUS_ADDRESS="+address)
	return address, err
}

// StartAudio starts a sound server whose only output is the null sink "null".
func (d *Desk) StartAudio() error {
	d.Env = append(d.Env, "PULSE_SERVER=unix:"+d.Path("run", "audio"))
	_, err := d.Launch(d.Command("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
		"-L", "module-null-sink sink_name=null rate=48000 norewinds=1",
		"-L", "module-native-protocol-unix auth-anonymous=1 socket="+d.Path("run", "audio")))
	if err = errors.Join(err, d.WriteFile(".asoundrc", "pcm.!default { type pulse }\n")); err != nil {
		return err
	}
	return Await("the sound server", func() bool { return d.Run("pactl", "info") == nil })
}
