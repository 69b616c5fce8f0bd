package editor

import (
	"testing"

	"snapfall/internal/annotate"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
)

func TestReleasedToolsKeepTheirValues(t *testing.T) {
	released := []Tool{Select, Crop, Arrow, Line, Rectangle, Ellipse, Pen, Highlighter, Text, Step, Redact, Picker}
	for want, tool := range released {
		if int(tool) != want {
			t.Errorf("%s is %d, want %d", annotate.InfoOf(tool).Label, tool, want)
		}
	}
}

func TestAToolsKeyChoosesItOnlyWithoutModifiers(t *testing.T) {
	for _, info := range annotate.Tools() {
		key := widgets.Key{Name: fyne.KeyName(info.Key)}
		if tool, ok := ToolFor(key); !ok || tool != info.Tool {
			t.Errorf("%s gives %d, %t", key.Name, tool, ok)
		}
		key.Mods = fyne.KeyModifierControl
		if _, ok := ToolFor(key); ok {
			t.Errorf("Ctrl+%s chooses a tool", key.Name)
		}
	}
	for _, name := range []fyne.KeyName{BackdropKey, RotateKey, ResizeKey, SuggestKey} {
		if tool, ok := ToolFor(widgets.Key{Name: name}); ok {
			t.Errorf("%s has the key %s, which is taken", annotate.InfoOf(tool).Label, name)
		}
	}
}
