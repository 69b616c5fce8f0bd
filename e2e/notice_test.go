package e2e

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/testdesk"
)

func TestTheLogHoldsNoContent(t *testing.T) {
	const (
		logName = ".local/state/snapfall/snapfall.log"
		secret  = "swordfish"
	)
	s := desktop(t)
	h := s.startServices().serve(notifications)
	s.check(s.WriteFile(logName, `level=WARN msg="Copied to the clipboard" detail=earlier-`+secret+"\n"))
	s.mockProgram("upload", "https://example.org/"+secret)
	s.mockProgram("refuse", "no such key: "+secret+" >&2; exit 7")
	s.configure(longPreview + "animation = false\nname = '{title}'\n[share]\n" +
		"A = ['upload', '{path}']\nB = ['refuse', '{path}']")
	mail := s.open(testdesk.WindowSpec{
		Content: solid(image.Rect(600, 100, 900, 300), color.White), Class: "Mail", Title: "About " + secret,
	})
	s.await("the focus", func() bool { return s.Focus() == mail.ID })
	s.startDaemon()
	for row, words := range map[int]string{2: "example.org/", 1: "no such key: "} {
		if path := s.snap("window"); !strings.Contains(path, secret) {
			t.Fatalf("the title is not in %s", path)
		}
		s.clickChip(chipShare)
		s.clickMenuRow(row, 7)
		h.awaitNotice(words + secret)
	}
	s.spawn("screen", "--display", secret).fails(1)
	h.awaitNotice("no monitor", secret)
	s.snap("quit")

	log, err := os.ReadFile(s.Path(logName))
	s.check(err)
	if strings.Contains(string(log), secret) || !containsAll(string(log), "status=saved", "status=failed", "status 7") {
		t.Error("the log holds content, or lacks the outcomes")
	}
}

// noticeAppearance is what a notification daemon is given beside the text.
type noticeAppearance struct {
	title, iconName string
	hasPixels       bool
}

func TestNoticesHaveAnIconAndATranslatedTitle(t *testing.T) {
	s := desktop(t)
	s.Env = append(s.Env, "XDG_DATA_DIRS="+s.Path("data"), "LANG=de_DE.UTF-8")
	h := s.startServices().serve(notifications)
	looks := make(chan noticeAppearance, 10)
	notify := func(
		_ string, _ uint32, icon, title, _ string, _ []string, hints vardict, _ int32,
	) (uint32, *dbus.Error) {
		const fieldsOfAnImage = 7
		fields, _ := hints["image-data"].Value().([]any)
		looks <- noticeAppearance{title, icon, len(fields) == fieldsOfAnImage}
		return 1, nil
	}
	s.check(h.conn.ExportMethodTable(map[string]any{"Notify": notify}, "/org/freedesktop/Notifications", notifications))
	expect := func(want noticeAppearance) {
		t.Helper()
		s.await("a notice", func() bool { return len(looks) > 0 })
		if got := <-looks; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	const (
		title = "Bildschirmfoto fehlgeschlagen"
		id    = "app.snapfall.Snapfall"
	)
	s.quitAtCleanup()
	s.spawn("screen", "--display", "7").fails(1)
	expect(noticeAppearance{title: title, hasPixels: true})

	// Without a display there is no background process, and the command tells of the failure by itself.
	s.snap("quit")
	s.check(s.WriteFile("data/icons/hicolor/scalable/apps/"+id+".svg", "<svg/>"))
	s.Env = append(s.Env, "DISPLAY=")
	s.spawn("screen").fails(1)
	expect(noticeAppearance{title: title, iconName: id})
}
