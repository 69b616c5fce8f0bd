package e2e

import (
	"image"
	"image/color"
	"image/draw"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"

	"github.com/jezek/xgb/shape"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// chip is where an action lies along the bar, in English.
type chip int

const (
	chipCopy   chip = 45
	chipEdit   chip = 135
	chipShare  chip = 225
	chipPin    chip = 310
	chipText   chip = 390
	chipDelete chip = 475
	chipMore   chip = 605
	chipCode   chip = 735
	chipUndo   chip = 200
)

// barParts returns where the action bar takes clicks: the bar itself, and then its menu if one is open.
func (s *session) barParts() (parts []image.Rectangle) {
	for _, role := range []string{"actions", "menu"} {
		window := s.ownWindow(role)
		input, err := shape.GetRectangles(s.Conn, window, shape.SkInput).Reply()
		if window == 0 || err != nil || len(input.Rectangles) != 1 {
			break
		}
		r := input.Rectangles[0]
		corner := s.boundsOf(window).Min.Add(image.Pt(int(r.X), int(r.Y)))
		parts = append(parts, image.Rect(0, 0, int(r.Width), int(r.Height)).Add(corner))
	}
	return parts
}

func (s *session) awaitBar(what string, is func(parts []image.Rectangle) bool) (parts []image.Rectangle) {
	s.t.Helper()
	s.await(what, func() bool {
		parts = s.barParts()
		return len(parts) > 0 && is(parts)
	})
	return parts
}

func (s *session) clickChip(c chip) {
	s.t.Helper()
	bar := s.awaitBar("the chip", func(parts []image.Rectangle) bool {
		width := parts[0].Dx()
		showsUndo := width < 300
		return width > int(c) && showsUndo == (c == chipUndo)
	})[0]
	s.xdo("mousemove %d %d sleep 0.1 click 1", bar.Min.X+int(c), bar.Min.Y+26)
}

// clickMenuRow clicks a menu's row, counted from the bottom, once the menu has room for so many.
func (s *session) clickMenuRow(fromBottom, of int) {
	s.t.Helper()
	menu := s.awaitBar("the menu", func(parts []image.Rectangle) bool {
		return len(parts) == 2 && (parts[1].Dy()-12)/36 == of
	})[1]
	s.xdo("mousemove %d %d sleep 0.1 click 1", menu.Min.X+50, menu.Max.Y+12-36*fromBottom)
}

func (s *session) awaitText(want string) {
	s.t.Helper()
	s.await(want+" on the clipboard", func() bool { return s.paste("UTF8_STRING") == want })
}

// mockProgram returns a function that waits for the program to be run with the given arguments.
func (s *session) mockProgram(name, prints string) (expectRun func(args ...string)) {
	s.check(s.WriteFile("bin/"+name, "#!/bin/sh\nprintf '%s\\n' \"$@\" > \"$HOME/"+name+".args\"\necho "+prints+"\n"))
	return func(args ...string) {
		s.t.Helper()
		s.await(name+" to get "+strings.Join(args, " "), func() bool {
			got, _ := os.ReadFile(s.Path(name + ".args"))
			return string(got) == strings.Join(args, "\n")+"\n"
		})
	}
}

const longPreview = "preview_seconds = 600\nsound = false\n"

func TestChipsCopyDeleteAndUndoTheShotThatTheyAreShownFor(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		s.configure(longPreview + "copy = false\nname = 'shot'")
		s.startDaemon()
		first := s.snap("screen")
		area := image.Rect(500, 100, 900, 350)
		second := s.snap("region", "400x250+500+100")
		s.clickChip(chipCopy)
		s.await("the copy", func() bool { return strings.Contains(s.paste("text/uri-list"), "shot_2.png") })
		s.expectPasted(crop(s.wallpaper, area))

		s.clickChip(chipDelete)
		s.await("the deletion", func() bool {
			return len(s.files()) == 1 && !strings.Contains(s.paste("TARGETS"), "uri-list")
		})
		s.expect(s.Path(".local/share/Trash/files/shot_2.png"), crop(s.wallpaper, area))
		s.clickChip(chipUndo)
		s.await("the way back", func() bool { return len(s.files()) == 2 })
		s.expect(second, crop(s.wallpaper, area))
		s.expect(first, s.wallpaper)

		s.clickChip(chipShare)
		s.awaitBar("the menu", func(parts []image.Rectangle) bool { return len(parts) == 2 })
		s.expect(s.snap("screen"), s.wallpaper)
		s.clickChip(chipEdit)
		s.awaitFocus("shot_3.png")
	})
}

func TestShareHandsTheFileOnAsText(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	expectOpened := s.mockOpener()
	expectMailed := s.mockProgram("xdg-email", "")
	expectViewed := s.mockProgram("viewer", "")
	expectUploaded := s.mockProgram("upload", "https://example.org/1")
	viewerEntry := "[Desktop Entry]\nType=Application\nName=Viewer\nExec=viewer --show %f\nMimeType=image/png;\n"
	s.check(s.WriteFile(".local/share/applications/viewer.desktop", viewerEntry))
	s.Env = append(s.Env, "XDG_DATA_DIRS="+s.Path("none"))
	s.configure(longPreview + "animation = false\nname = 'a $(b); c'\n" +
		"[share]\nUpload = ['upload', 'file=@{path}', '$HOME']")
	s.startDaemon()
	share := func(row int) string {
		path := s.snap("screen")
		s.clickChip(chipShare)
		s.clickMenuRow(row, 6)
		return path
	}
	path := share(6)
	s.clickMenuRow(1, 1)
	expectViewed("--show", path)
	share(5)
	expectOpened(s.Path("Pictures/Screenshots"))
	s.awaitText(share(3))
	expectMailed("--utf8", "--attach", share(2))
	expectUploaded("file=@"+share(1), "$HOME")
	s.awaitText("https://example.org/1")

	share(4)
	s.awaitFocus("Save as")
	s.xdo("key ctrl+a type %s", s.Path("copy.webp"))
	s.xdo("key Return")
	s.await("the copy", func() bool {
		_, err := os.Stat(s.Path("copy.webp"))
		return err == nil
	})
	s.check(s.Run("dwebp", "copy.webp", "-o", "copy.png"))
	s.expect(s.Path("copy.png"), s.load(s.files()[len(s.files())-1]))
}

func TestPreviewIsDroppedIntoAnotherProgram(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		target, err := s.OpenDropTarget(image.Rect(700, 100, 1100, 400))
		s.check(err)
		s.configure(longPreview + "name = 'a b'")
		s.startDaemon()
		waiting := s.spawn("screen", "--wait")
		s.awaitBar("the bar", func([]image.Rectangle) bool { return true })
		s.xdo("mousemove 100 700 mousedown 1 sleep 0.1 mousemove 130 660 sleep 0.1 mousemove 500 400")
		s.await("the ghost", func() bool { return s.shows("drag") })
		s.xdo("mousemove 800 200 sleep 0.2 mousemove 810 210 sleep 0.2 mouseup 1")
		s.await("the drop", func() bool {
			return strings.Join(target.Received(), "") == "file://"+s.Path("Pictures/Screenshots/a%20b.png")
		})
		waiting.succeeds()
	})
}

// textImage returns small light text on a dark ground.
func (s *session) textImage(text string, area image.Rectangle) *image.RGBA {
	picture := solid(area, color.RGBA{R: 30, G: 32, B: 40, A: 255})
	parsed, err := opentype.Parse(goregular.TTF)
	s.check(err)
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: 13, DPI: 72})
	s.check(err)
	drawer := font.Drawer{Dst: picture, Src: image.White, Face: face, Dot: fixed.P(area.Min.X+20, area.Min.Y+30)}
	drawer.DrawString(text)
	return picture
}

func (s *session) qrImage(text string, at image.Point) *image.RGBA {
	s.check(s.Run("qrencode", "-o", "code.png", "--", text))
	code := s.load(s.Path("code.png"))
	placed := image.NewRGBA(code.Rect.Add(at))
	draw.Draw(placed, placed.Rect, code, image.Point{}, draw.Src)
	return placed
}

func TestChipsReadTextAndOpenOnlyWebAddresses(t *testing.T) {
	t.Parallel()
	const (
		words   = "The parcel arrives on Tuesday"
		address = "https://example.org/a?b=c"
	)
	s := desktop(t)
	expectOpened := s.mockOpener()
	s.wallpaper = over(
		s.wallpaper,
		s.textImage(words, image.Rect(400, 0, 800, 250)),
		s.qrImage(address, image.Pt(900, 50)),
		s.qrImage("file:///etc/hostname", image.Pt(900, 320)),
	)
	s.check(s.SetWallpaper(s.wallpaper))
	s.configure(longPreview)
	s.startDaemon()

	s.snap("region", "400x250+400+0")
	s.clickChip(chipText)
	s.awaitText(words)

	s.snap("region", "400x250+850+280")
	s.clickChip(chipCode)
	s.clickMenuRow(1, 1) // there is no row to open it
	s.awaitText("file:///etc/hostname")
	s.snap("region", "400x250+850+0")
	s.clickChip(chipCode)
	s.clickMenuRow(1, 2)
	expectOpened(address)
}

func TestTextAndCodesFromTheCommandLine(t *testing.T) {
	const words = "The parcel arrives on Tuesday"
	s := desktop(t)
	s.quitAtCleanup()
	sign := s.textImage(words, image.Rect(400, 100, 800, 160))
	s.writePNG("ein Schild.JPG", sign)
	codes := over(s.wallpaper, s.qrImage("first", image.Pt(100, 50)), s.qrImage("второй", image.Pt(700, 400)))
	s.writePNG("codes.png", codes)
	if got := s.snap("text", "ein Schild.JPG", "--copy"); got != words || s.paste("UTF8_STRING") != words {
		t.Errorf("got %q", got)
	}
	if got := s.snap("qr", "codes.png"); got != "first\nвторой" {
		t.Errorf("got %q", got)
	}
	if got := s.spawn("qr", "ein Schild.JPG", "--json").fails(1, "no QR code"); got.out != "[]\n" {
		t.Errorf("got %q", got.out)
	}

	s.wallpaper = over(s.wallpaper, sign)
	s.check(s.SetWallpaper(s.wallpaper))
	reading := s.spawn("text")
	s.awaitSelector()
	s.xdo("mousemove 400 100 mousedown 1 mousemove 800 160 mouseup 1")
	if reading.succeeds() != words || len(s.files()) != 0 {
		t.Errorf("got %q and the files %v", &reading.out, s.files())
	}

	s.check(s.WriteFile("torn.png", "\x89PNG\r\n\x1a\n\x00\x00"))
	for _, command := range []string{"edit", "pin", "show", "text", "qr"} {
		s.spawn(command, "torn.png").fails(1, "torn.png", "damaged")
	}
	s.Env = append(s.Env, "PATH="+s.Path("bin"))
	s.spawn("text").fails(1, "tesseract", "install")
}

func TestTrayFollowsTheLanguage(t *testing.T) {
	t.Parallel()
	quitLabels := map[string]string{
		"de_AT.UTF-8": "Beenden",
		"es_MX.UTF-8": "Salir",
		"zh_CN.UTF-8": "退出",
		"pt_BR.UTF-8": "Sair",
		"sv_SE.UTF-8": "Quit",
	}
	for language, label := range quitLabels {
		s := bareDesktop(t, testdesk.Options{})
		s.Env = append(s.Env, "LANG="+language)
		tray := s.startServices().serve(trayHost)
		daemon := s.startDaemon()
		tray.choose(label)
		daemon.succeeds()
	}
}
