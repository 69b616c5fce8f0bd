package e2e

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"

	"snapfall/app/doctor"
	"snapfall/assets"
	"snapfall/internal/testdesk"
)

const trayMenuRole = "tray menu"

// The colours of the tray, and of the menu and its selected row in the light and the dark look.
var (
	trayColour     = color.RGBA{R: 0x40, G: 0x30, B: 0x20, A: 0xff}
	lightMenu      = color.RGBA{R: 0xf5, G: 0xf5, B: 0xf5, A: 0xff}
	lightHighlight = color.RGBA{R: 0xd5, G: 0xe1, B: 0xf5, A: 0xff}
	darkMenu       = color.RGBA{R: 0x3c, G: 0x40, B: 0x43, A: 0xff}
	darkHighlight  = color.RGBA{R: 0x4a, G: 0x55, B: 0x64, A: 0xff}
)

// i3Desktop starts i3 with a bar at "top" or "bottom". The bar itself comes with startI3bar.
func i3Desktop(t *testing.T, position string) *session {
	t.Helper()
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.WriteFile("i3.conf", fmt.Sprintf(`# i3 config file (v4)
font pango:monospace 10
ipc-socket %s
bar {
	id test
	i3bar_command true
	position %s
	colors {
		background #403020
	}
}
`, s.Path("run", "i3.sock"), position)))
	s.i3 = s.launch(s.Command("i3", "-c", s.Path("i3.conf")))
	s.await("i3", func() bool { return s.Run("i3-msg", "-s", s.Path("run", "i3.sock"), "nop") == nil })
	return s
}

func (s *session) startI3bar(flags ...string) *running {
	s.t.Helper()
	return s.startTray("i3bar", append(flags, "--bar_id", "test", "--socket", s.Path("run", "i3.sock"))...)
}

func (s *session) startTrayer(size int) *running {
	s.t.Helper()
	const border = 2
	return s.startTray("trayer", "--edge", "top", "--widthtype", "request", "--height", fmt.Sprint(size+border),
		"--transparent", "true", "--alpha", "0", "--tint", "0x403020")
}

func (s *session) startTray(program string, args ...string) *running {
	s.t.Helper()
	tray := s.launch(s.Command(program, args...))
	s.await(program, func() bool {
		owner, err := xproto.GetSelectionOwner(s.Conn, s.Atom("_NET_SYSTEM_TRAY_S0")).Reply()
		return err == nil && owner.Owner != 0
	})
	return tray
}

// trayIcons returns Snapfall's XEmbed windows at any depth below parent, whether or not they show.
func (s *session) trayIcons(parent xproto.Window) (icons []xproto.Window) {
	tree, err := xproto.QueryTree(s.Conn, parent).Reply()
	if err != nil {
		return nil // it has just gone
	}
	for _, window := range tree.Children {
		isOurs := strings.Contains(s.windowProperty(window, "WM_CLASS"), "Snapfall")
		if isOurs && s.windowProperty(window, "_XEMBED_INFO") != "" {
			icons = append(icons, window)
		}
		icons = append(icons, s.trayIcons(window)...)
	}
	return icons
}

func (s *session) windowProperty(window xproto.Window, name string) string {
	reply, err := xproto.GetProperty(s.Conn, false, window, s.Atom(name), 0, 0, 64).Reply()
	if err != nil {
		return ""
	}
	return string(reply.Value)
}

// screenBounds returns where a window lies, or nothing if it does not show.
func (s *session) screenBounds(window xproto.Window) image.Rectangle {
	geometry, err := xproto.GetGeometry(s.Conn, xproto.Drawable(window)).Reply()
	if err != nil || !s.Viewable(window) {
		return image.Rectangle{}
	}
	corner, err := xproto.TranslateCoordinates(s.Conn, window, s.Root, 0, 0).Reply()
	if err != nil {
		return image.Rectangle{}
	}
	return image.Rect(0, 0, int(geometry.Width), int(geometry.Height)).Add(image.Pt(int(corner.DstX), int(corner.DstY)))
}

// awaitIconOn waits for exactly one icon, drawn at the size of its window over a background, and returns its bounds.
func (s *session) awaitIconOn(background image.Image) (bounds image.Rectangle) {
	s.t.Helper()
	s.await("the icon in the tray", func() bool {
		icons := s.trayIcons(s.Root)
		if len(icons) != 1 {
			return false
		}
		bounds = s.screenBounds(icons[0])
		const smallest = 16
		if bounds.Dx() < smallest || bounds.Dx() != bounds.Dy() || !bounds.In(s.Bounds()) {
			return false
		}
		want := image.NewRGBA(bounds)
		draw.Draw(want, bounds, background, bounds.Min, draw.Src)
		draw.Draw(want, bounds, assets.Icon(bounds.Dx()), image.Point{}, draw.Over)
		return difference(s.readScreen(bounds), want, 2).Empty()
	})
	return bounds
}

func (s *session) awaitIcon() image.Rectangle {
	s.t.Helper()
	return s.awaitIconOn(image.NewUniform(trayColour))
}

func (s *session) awaitNoIcon() {
	s.t.Helper()
	s.await("the icon to go", func() bool { return len(s.trayIcons(s.Root)) == 0 })
}

func (s *session) clickMiddle(area image.Rectangle, button int) {
	s.t.Helper()
	s.xdo("mousemove %d %d click %d", area.Min.X+area.Dx()/2, area.Min.Y+area.Dy()/2, button)
}

// extentOf returns the smallest rectangle around the pixels of a colour in the menu's window.
func (s *session) extentOf(colour color.RGBA) (extent image.Rectangle) {
	area := s.screenBounds(s.ownWindow(trayMenuRole)).Intersect(s.Bounds())
	if area.Empty() {
		return extent
	}
	// Only long runs count: the wallpaper and the edges of letters have pixels of any colour.
	const run = 24
	picture := s.readScreen(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		start := area.Min.X
		for x := area.Min.X; x < area.Max.X; x++ {
			if picture.RGBAAt(x, y) != colour {
				start = x + 1
			} else if x-start >= run {
				extent = extent.Union(image.Rect(start, y, x+1, y+1))
			}
		}
	}
	return extent
}

// openTrayMenu returns the bounds of the menu's surface, once it has been painted.
func (s *session) openTrayMenu(icon image.Rectangle, surface color.RGBA) (menu image.Rectangle) {
	s.t.Helper()
	s.clickMiddle(icon, 3)
	s.await("the menu", func() bool {
		menu = s.extentOf(surface)
		// The window has a margin for the shadow.
		return !menu.Empty() && 4*menu.Dy() > 3*s.screenBounds(s.ownWindow(trayMenuRole)).Dy()
	})
	return menu
}

// awaitHighlight waits until a row other than before is selected.
func (s *session) awaitHighlight(colour color.RGBA, before image.Rectangle) (row image.Rectangle) {
	s.t.Helper()
	s.await("a selected row", func() bool {
		row = s.extentOf(colour)
		return !row.Empty() && !row.Overlaps(before)
	})
	return row
}

func (s *session) awaitMenuClosed(screen *image.RGBA) {
	s.t.Helper()
	var changed image.Rectangle
	err := testdesk.Await("the menu to leave the screen", func() bool {
		changed = difference(s.readScreen(screen.Rect), screen, 0)
		return changed.Empty()
	})
	if err != nil {
		s.saveScreen()
		s.t.Fatalf("%v, which differs in %v", err, changed)
	}
	s.await("the grab to end", func() bool { return !s.Grabbed() })
}

// saveScreen saves the screen for a look by eye, if SNAPFALL_SCREENS names a folder.
func (s *session) saveScreen() {
	s.t.Helper()
	folder := os.Getenv("SNAPFALL_SCREENS")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, strings.ReplaceAll(s.t.Name(), "/", "-")+".png"))
	s.check(err)
	defer file.Close()
	s.check(png.Encode(file, s.readScreen(s.Bounds())))
}

func TestXEmbedIconDocksInEachTrayThatStarts(t *testing.T) {
	s := desktop(t)
	daemon := s.startDaemon()
	s.awaitNoIcon()
	for _, size := range []int{24, 16, 48} {
		tray := s.startTrayer(size)
		if icon := s.awaitIcon(); icon.Size() != image.Pt(size, size) {
			t.Errorf("the icon is %v in a tray for %d pixels", icon.Size(), size)
		}
		tray.Stop()
		s.awaitNoIcon()
		s.awaitScreen(s.wallpaper)
	}

	// The server maps the icon of a tray that crashes. It must not show even before Snapfall has removed it.
	tray := s.startTrayer(24)
	s.awaitIcon()
	s.check(daemon.Process.Process.Signal(syscall.SIGSTOP))
	s.check(tray.Process.Process.Kill())
	s.awaitScreen(s.wallpaper)
	s.await("no managed window", func() bool { return s.windowProperty(s.Root, "_NET_CLIENT_LIST") == "" })
	s.startTrayer(32)
	s.check(daemon.Process.Process.Signal(syscall.SIGCONT))
	s.awaitIcon()
}

func TestXEmbedIconInI3barTakesClicksWithoutABus(t *testing.T) {
	s := i3Desktop(t, "top")
	bar := s.startI3bar()
	s.startDaemon()
	s.awaitIcon()
	s.runDoctor(0).has("tray", doctor.Fine)

	s.check(bar.Process.Process.Kill())
	s.awaitNoIcon()
	s.startI3bar()
	icon := s.awaitIcon()

	s.clickMiddle(icon, 1)
	s.awaitSelector()
	s.xdo("mousemove 100 100 mousedown 1 mousemove 300 250 mouseup 1")
	s.xdo("key Return")
	path := s.nextFile()
	s.expect(path, crop(s.wallpaper, s.load(path).Rect.Add(image.Pt(100, 100))))
}

func TestXEmbedIconIsTranslucentInAnARGBTray(t *testing.T) {
	s := i3Desktop(t, "top")
	s.startCompositor()
	s.startI3bar("--transparency")
	s.startDaemon()
	// i3bar does not blend its icons, so the desktop shows through their clear parts.
	s.awaitIconOn(s.wallpaper)
	geometry, err := xproto.GetGeometry(s.Conn, xproto.Drawable(s.trayIcons(s.Root)[0])).Reply()
	s.check(err)
	if geometry.Depth != 32 {
		t.Errorf("the icon has depth %d", geometry.Depth)
	}
	s.saveScreen()
}

func TestXEmbedIconYieldsToAStatusNotifierHost(t *testing.T) {
	s := desktop(t)
	h := s.startServices()
	s.startTrayer(24)
	s.startDaemon()
	s.awaitIcon()

	h.serve(trayHost).clickIcon()
	s.awaitSelector()
	s.xdo("key Escape")
	s.awaitNoIcon()
	_, err := h.conn.ReleaseName(trayHost)
	s.check(err)
	s.awaitIcon()

	// A watcher may run without a panel that shows its icons.
	var hasPanel atomic.Bool
	get := func(_, _ string) (dbus.Variant, *dbus.Error) { return dbus.MakeVariant(hasPanel.Load()), nil }
	const path = "/StatusNotifierWatcher"
	s.check(h.conn.ExportMethodTable(map[string]any{"Get": get}, path, "org.freedesktop.DBus.Properties"))
	hasPanel.Store(true)
	h.serve(trayHost)
	s.awaitNoIcon()
	hasPanel.Store(false)
	s.check(h.conn.Emit(path, trayHost+".StatusNotifierHostUnregistered"))
	s.awaitIcon()
	hasPanel.Store(true)
	s.check(h.conn.Emit(path, trayHost+".StatusNotifierHostRegistered"))
	s.awaitNoIcon()

	s.LastProcess("dbus-daemon").Stop()
	s.awaitIcon()
}

func TestXEmbedMenuFollowsPointerAndKeysAndIsNotInThePicture(t *testing.T) {
	t.Parallel()
	// The tray gets no shadow, which may not have settled when the icon shows.
	picomFlags := []string{"--shadow", "--shadow-exclude", "window_type = 'dock'"}
	onBothDesktops(t, func(t *testing.T, s *session) {
		s.startTrayer(24)
		daemon := s.startDaemon()
		icon := s.awaitIcon()
		screen := s.readScreen(s.Bounds())

		s.openTrayMenu(icon, lightMenu)
		s.xdo("key Down")
		first := s.awaitHighlight(lightHighlight, image.Rectangle{})
		s.xdo("key Down")
		if second := s.awaitHighlight(lightHighlight, first); second.Min.Y != first.Max.Y {
			t.Errorf("Down moves from %v to %v", first, second)
		}
		s.xdo("key Escape")
		s.awaitMenuClosed(screen)

		s.openTrayMenu(icon, lightMenu)
		s.xdo("mousemove 100 600 click 1")
		s.awaitMenuClosed(screen)

		s.openTrayMenu(icon, lightMenu)
		s.clickMiddle(icon, 3)
		s.awaitMenuClosed(screen)

		s.openTrayMenu(icon, lightMenu)
		s.xdo("key Down Down Return") // Capture region, whose selector takes over the keyboard
		s.awaitSelector()
		s.xdo("key Escape")
		s.awaitMenuClosed(screen)

		s.openTrayMenu(icon, lightMenu)
		s.expect(s.snap("screen", "-o", "command.png"), screen)
		s.awaitMenuClosed(screen)
		if files := s.files(); len(files) > 0 {
			t.Fatalf("closing the menu has taken %v", files)
		}

		s.openTrayMenu(icon, lightMenu)
		s.xdo("mousemove %d %d", first.Min.X+20, first.Min.Y+10)
		if hovered := s.awaitHighlight(lightHighlight, image.Rectangle{}); hovered != first {
			t.Errorf("the pointer selects %v, want %v", hovered, first)
		}
		s.xdo("click 1") // Capture screen
		s.expect(s.nextFile(), screen)
		s.awaitPreview()

		s.openTrayMenu(icon, lightMenu)
		s.xdo("key Up Return") // Quit
		daemon.succeeds()
		s.awaitNoIcon()
	}, picomFlags...)
}

func TestXEmbedMenuStaysOnTheDisplayInEachLook(t *testing.T) {
	t.Parallel()
	for name, look := range map[string]struct {
		position, theme, scale string
		composited             bool
		surface, highlight     color.RGBA
	}{
		"light":  {"top", "light", "1", true, lightMenu, lightHighlight},
		"dark":   {"bottom", "dark", "1", false, darkMenu, darkHighlight},
		"double": {"bottom", "dark", "2", true, darkMenu, darkHighlight},
	} {
		t.Run(name, func(t *testing.T) {
			s := i3Desktop(t, look.position)
			s.Env = append(s.Env, "FYNE_THEME="+look.theme, "FYNE_SCALE="+look.scale)
			if look.composited {
				s.startCompositor()
			}
			s.startI3bar()
			s.startDaemon()
			icon := s.awaitIcon()
			menu := s.openTrayMenu(icon, look.surface)
			if !menu.In(s.Bounds().Inset(4)) || menu.Overlaps(icon) || !menu.Overlaps(icon.Inset(-24)) {
				t.Errorf("the menu lies at %v for an icon at %v", menu, icon)
			}
			s.xdo("key Down")
			s.awaitHighlight(look.highlight, image.Rectangle{})
			s.saveScreen()
		})
	}
}
