package testdesk

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"strings"
	"syscall"
)

// Sway is a desktop on headless sway. Of the methods of Desk, those that talk to an X server do not work.
type Sway struct {
	*Desk
	// Binary is a copy of the program that the desktop's user can run.
	Binary string
	// Socket is where the compositor listens.
	Socket string
}

// SwayOptions describes such a desktop.
type SwayOptions struct {
	Binary string
	// Outputs holds the settings of HEADLESS-1 and onwards, as sway's "output" command takes them.
	Outputs   []string
	Wallpaper *image.RGBA
	Xwayland  bool
	// XwaylandOnDemand has it start only when a program connects to it.
	XwaylandOnDemand bool
}

// StartSway brings up the compositor. It refuses to run as root, whose desktop therefore belongs to "nobody".
func StartSway(opts SwayOptions) (*Sway, error) {
	d, err := newDesk(Options{})
	if err != nil {
		return nil, err
	}
	if os.Getuid() == 0 {
		const nobody = 65534
		d.runAs = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		d.chownHome = func() error { return chownAll(d.Home, nobody) }
	}
	s := &Sway{Desk: d, Binary: d.Path("bin", "snapfall")}
	if err := s.start(opts); err != nil {
		d.Close()
		return nil, err
	}
	return s, nil
}

func (s *Sway) start(opts SwayOptions) error {
	program, err := os.ReadFile(opts.Binary)
	if err != nil {
		return err
	}
	var wallpaper strings.Builder
	xwayland := "disable"
	if opts.Xwayland {
		xwayland = "force"
	}
	if opts.XwaylandOnDemand {
		xwayland = "enable"
	}
	config := "default_border none\nxwayland " + xwayland + "\n"
	for i, settings := range opts.Outputs {
		config += fmt.Sprintf("output HEADLESS-%d %s bg %s tile\n", i+1, settings, s.Path("wallpaper.png"))
	}
	config += `exec echo "WAYLAND_DISPLAY=$WAYLAND_DISPLAY SWAYSOCK=$SWAYSOCK DISPLAY=$DISPLAY"` + "\n"
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	err = errors.Join(
		encoder.Encode(&wallpaper, opts.Wallpaper),
		shareSocketFolder(),
		s.WriteFile("wallpaper.png", wallpaper.String()),
		s.WriteFile("sway.conf", config),
		s.WriteFile("bin/snapfall", string(program)),
		s.SkipWelcome(),
	)
	if err != nil {
		return err
	}
	s.Env = append(s.Env, "WLR_BACKENDS=headless", "WLR_RENDERER=pixman", "WLR_LIBINPUT_NO_DEVICES=1",
		fmt.Sprint("WLR_HEADLESS_OUTPUTS=", len(opts.Outputs)), "XDG_CURRENT_DESKTOP=sway", "XDG_SESSION_TYPE=wayland")
	var variables string
	s.Server, variables, err = s.launchAndRead("sway", "--unsupported-gpu", "--config", s.Path("sway.conf"))
	if err != nil {
		return err
	}
	s.Env = append(s.Env, strings.Fields(variables)...)
	s.Socket = s.Path("run", strings.TrimPrefix(strings.Fields(variables)[0], "WAYLAND_DISPLAY="))
	s.Display = strings.TrimPrefix(strings.Fields(variables)[2], "DISPLAY=")
	for i := range opts.Outputs {
		if err := s.AwaitWallpaper(fmt.Sprint("HEADLESS-", i+1)); err != nil {
			return err
		}
	}
	return nil
}

// shareSocketFolder makes the folder of X sockets as a system does at boot, since wlroots would make it its user's own.
func shareSocketFolder() error {
	const folder = "/tmp/.X11-unix"
	if os.Mkdir(folder, 0o700) != nil {
		return nil
	}
	return os.Chmod(folder, 0o777|os.ModeSticky)
}

// AwaitWallpaper waits until an output shows more than a flat colour, and holds still.
func (s *Sway) AwaitWallpaper(output string) error {
	var before string
	return Await("the wallpaper of "+output, func() bool {
		picture, err := s.Grim("-o", output)
		if err != nil {
			return false
		}
		now := string(picture.Pix)
		defer func() { before = now }()
		return now == before && now[4:] != now[:len(now)-4]
	})
}

// Grim returns the picture that grim takes with the given flags.
func (s *Sway) Grim(flags ...string) (*image.RGBA, error) {
	if err := s.Run("grim", append(flags, "-l", "0", "grim.png")...); err != nil {
		return nil, err
	}
	return Load(s.Path("grim.png"))
}

// StartOpenBus starts a session bus that the test may join, whichever user the desktop belongs to.
func (s *Sway) StartOpenBus() (string, error) { return s.startBus(`<allow user="*"/>`) }

// StartPortal starts the real portal, with the back ends for wlroots and GTK, on a bus that is running.
func (s *Sway) StartPortal() error {
	if _, err := s.Launch(s.Command("pipewire")); err != nil {
		return err
	}
	if err := Await("pipewire", func() bool {
		_, err := os.Stat(s.Path("run", "pipewire-0"))
		return err == nil
	}); err != nil {
		return err
	}
	s.Env = append(s.Env, "NO_AT_BRIDGE=1", "GSETTINGS_BACKEND=memory")
	for _, service := range [][2]string{
		{"xdg-permission-store", "impl.portal.PermissionStore"},
		{"xdg-desktop-portal-wlr", "impl.portal.desktop.wlr"},
		{"xdg-desktop-portal-gtk", "impl.portal.desktop.gtk"},
		{"xdg-desktop-portal", "portal.Desktop"},
	} {
		if _, err := s.Launch(s.Command("/usr/libexec/" + service[0])); err != nil {
			return err
		}
		if err := s.Run("gdbus", "wait", "--session", "--timeout", "20", "org.freedesktop."+service[1]); err != nil {
			return err
		}
	}
	return nil
}

func chownAll(folder string, user int) error {
	entries, _ := os.ReadDir(folder) // a file has none
	for _, entry := range entries {
		path := folder + "/" + entry.Name()
		if entry.IsDir() {
			_ = chownAll(path, user) // the desktop's programs may remove what is theirs meanwhile
		} else {
			_ = os.Lchown(path, user, user)
		}
	}
	return os.Lchown(folder, user, user)
}
