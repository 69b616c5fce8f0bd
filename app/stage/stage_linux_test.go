package stage

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"snapfall/app/flow"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/settings"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/filedialog"
	editorview "snapfall/widgets/editor"
)

func stageWithoutDisplay(t *testing.T) *Stage {
	t.Setenv("DISPLAY", "")
	t.Setenv("WAYLAND_DISPLAY", "")
	s := New(test.NewTempApp(t))
	s.Actions = &uitest.Backend{}
	t.Cleanup(s.Close)
	return s
}

func TestWithoutADisplayWindowsAreRefusedWithTheReason(t *testing.T) {
	s := stageWithoutDisplay(t)
	picture := Picture{Frame: uitest.Frame(8, 8)}
	_, selectErr := s.Select(t.Context(), picture.Frame, flow.Scene{})
	_, askErr := s.AskPath(t.Context(), filedialog.Request{})
	for call, err := range map[string]error{
		"Run":         s.Run(func() { t.Error("it has started") }),
		"Select":      selectErr,
		"AskPath":     askErr,
		"Pin":         s.Pin(picture),
		"ShowEditor":  s.ShowEditor(picture, editorview.Original{}, annotate.Style{}, nil),
		"ShowHistory": s.ShowHistory(nil),
	} {
		if err == nil || !strings.Contains(err.Error(), "no window can be opened") {
			t.Errorf("%s gives %v", call, err)
		}
	}
}

func TestWithoutADisplayTheShutterStillSounds(t *testing.T) {
	s := stageWithoutDisplay(t)
	sounded := false
	s.Shutter = func() { sounded = true }
	showing := s.Present(flow.Shot{Frame: uitest.Frame(8, 8), Settings: settings.Defaults()})
	showing.Saved("")
	select {
	case <-showing.Done():
	case <-time.After(30 * time.Second):
		t.Fatal("the feedback does not end")
	}
	if !sounded {
		t.Error("the shutter has not sounded")
	}
}
