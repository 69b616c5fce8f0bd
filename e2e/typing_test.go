package e2e

import (
	"image"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// openText opens an editor, and in it a text.
func (s *session) openText() *editorWindow {
	s.t.Helper()
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	e.do("key t")
	e.drag(100, 60, 100, 60)
	return e
}

// expectText copies the open text, and leaves the caret at its end.
func (e *editorWindow) expectText(want string) {
	e.t.Helper()
	e.xdo("key ctrl+a ctrl+c End")
	got := ""
	defer func() {
		if got != want {
			e.t.Logf("the text is %q", got)
		}
	}()
	e.await("the text "+want, func() bool {
		got = e.paste("UTF8_STRING")
		return got == want
	})
}

func TestTextToolEditsLikeATextField(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.check(s.Run("setxkbmap", "us", "intl"))
	e := s.openText()
	e.xdo("key o n e space t w o space t h r e e ctrl+BackSpace ctrl+Left shift+Right shift+Right x")
	e.expectText("one xo ")
	e.xdo("key ctrl+Home ctrl+shift+Right ctrl+x End ctrl+v")
	e.expectText(" xo one")
	e.xdo("key ctrl+a Delete ctrl+z End")
	const (
		apostrophe = 48
		letterE    = 26
	)
	e.xdo("key %d %d", apostrophe, letterE)
	e.expectText(" xo oneé")

	const (
		keypadHome   = 79
		keypadDelete = 91
	)
	e.xdo("key %d %d", keypadHome, keypadDelete)
	e.expectText("xo oneé")

	e.awaitStill()
	plain := e.shown()
	e.do("key shift+Home")
	if selected := difference(e.shown(), plain, 0); selected.Dx() < 60 {
		t.Errorf("the selection shows in %v", selected)
	}
}

// inputMethod is a real input method, set to Pinyin.
type inputMethod struct {
	name string
	// start returns once it answers.
	start func(s *session) *running
}

func startIBus(s *session) *running {
	s.check(s.Run("gsettings", "set", "org.freedesktop.ibus.general", "preload-engines", "['libpinyin']"))
	daemon := s.launch(s.Command("ibus-daemon", "--xim", "--cache=none", "--emoji-extension=disable"))
	s.await("IBus", func() bool {
		engine, _ := s.Command("ibus", "engine").Output()
		return strings.TrimSpace(string(engine)) == "libpinyin"
	})
	return daemon
}

func startFcitx(s *session) *running {
	s.check(s.WriteFile(".config/fcitx5/profile", "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=pinyin\n"+
		"[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=pinyin\n[GroupOrder]\n0=Default\n"))
	s.check(s.WriteFile(".config/fcitx5/config", "[Behavior]\nActiveByDefault=True\n"))
	s.check(s.WriteFile(".config/fcitx5/conf/pinyin.conf", "FirstRun=False\nPreeditInApplication=True\n"))
	daemon := s.launch(s.Command("fcitx5", "--disable=cloudpinyin,ibusfrontend"))
	s.await("Fcitx", func() bool {
		service := "org.freedesktop.portal.Fcitx"
		return s.Run("gdbus", "introspect", "--session", "--dest", service, "--object-path", "/") == nil
	})
	return daemon
}

func TestChineseCanBeTypedAndTheInputMethodMayRestart(t *testing.T) {
	t.Parallel()
	for _, method := range []inputMethod{{"ibus", startIBus}, {"fcitx", startFcitx}} {
		t.Run(method.name, func(t *testing.T) {
			s := desktop(t)
			s.plainWallpaper()
			s.configure(noFeedback)
			s.Env = append(s.Env, "LANG=C.UTF-8", "XMODIFIERS=@im="+method.name,
				"GSETTINGS_BACKEND=keyfile", "NO_AT_BRIDGE=1")
			_, err := s.StartBus()
			s.check(err)
			daemon := method.start(s)
			s.startDaemon()

			s.typeChineseInSelector(method)

			e := s.openText() // the tool's letter does not go to the input method
			e.do("type nihao")
			caret := e.page.Min.Add(image.Pt(130, 70))
			s.await("candidates at the caret", func() bool {
				return slices.ContainsFunc(s.popups(), func(popup image.Rectangle) bool {
					return popup.Min.In(image.Rectangle{Min: caret, Max: caret}.Inset(-60))
				})
			})
			e.xdo("key space s h i j i e x x BackSpace BackSpace space")
			e.expectText("你好世界")
			// Both keys end the composition, and neither the line nor the text.
			e.xdo("key n i Escape o k Return")
			e.expectText("你好世界ok")

			s.check(daemon.Process.Process.Signal(syscall.SIGKILL))
			<-daemon.Ended
			e.xdo("key a")
			e.expectText("你好世界oka")
			daemon = method.start(s)
			e.xdo("key n i h a o space")
			e.expectText("你好世界oka你好")

			e.xdo("key Escape ctrl+shift+s")
			s.awaitFocus("Save as")
			e.xdo("key ctrl+a s h i j i e space Return")
			e.awaitFile("世界.png")

			go daemon.Stop()
			s.snap("quit")
		})
	}
}

// freezeClipboardOwner has a program copy a text and then hang.
func (s *session) freezeClipboardOwner() {
	s.t.Helper()
	s.check(s.WriteFile("text", "copied"))
	owner := s.launch(s.Command("xclip", "-quiet", "-selection", "clipboard", "text"))
	s.awaitText("copied")
	s.check(owner.Process.Process.Signal(syscall.SIGSTOP))
}

func TestPastingFromAProgramThatHangsLosesNoWork(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.freezeClipboardOwner()
	e := s.openText()
	e.xdo("key a ctrl+v")
	s.awaitWords("does not answer")
	e.xdo("key b")
	e.expectText("ab")

	// What a field has copied can be pasted while no window is open.
	e.xdo("key Escape ctrl+shift+s")
	s.awaitFocus("Save as")
	e.xdo("key ctrl+a n e w ctrl+a ctrl+c End ctrl+v Return")
	e.awaitFile("newnew.png")
	s.awaitFocus("Editor")
	e.xdo("key ctrl+w")
	e.awaitClosed()
	s.awaitText("new")
}

func TestAFieldsMenuUsesTheSameClipboardAsItsKeys(t *testing.T) {
	s := editorDesktop(t)
	s.freezeClipboardOwner()
	e := s.openText()
	e.xdo("key a Escape ctrl+shift+s")
	s.awaitFocus("Save as")
	e.xdo("key ctrl+a h o l i d a y")
	field := s.awaitWords("holiday")
	s.clickMiddle(field, 3)
	s.clickMiddle(s.awaitWords("Paste"), 1)
	s.awaitWords("does not answer")

	// What the menu has cut can be pasted while no window is open.
	e.xdo("key ctrl+a")
	s.clickMiddle(field, 3)
	s.clickMiddle(s.awaitWords("Cut"), 1)
	s.awaitText("holiday")
	e.xdo("key n e w Return")
	e.awaitFile("new.png")
	s.awaitFocus("Editor")
	e.xdo("key ctrl+w")
	e.awaitClosed()
	s.awaitText("holiday")
}
