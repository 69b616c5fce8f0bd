package shortcuts

import (
	"context"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

const (
	xfceChannel  = "xfce4-keyboard-shortcuts"
	xfceCommands = "/commands/custom/"
)

// xfceSetting is a key and the command that it runs.
type xfceSetting struct {
	Key     string `json:"key"`
	Command string `json:"command"`
}

func xfconf(ctx context.Context, args ...string) (string, error) {
	return runProgram(ctx, "xfconf-query", append([]string{"--channel", xfceChannel}, args...)...)
}

// xfceSettings lists the application shortcuts.
func xfceSettings(ctx context.Context) ([]xfceSetting, error) {
	listing, err := xfconf(ctx, "--list", "--verbose")
	var list []xfceSetting
	for line := range strings.Lines(listing) {
		property, command, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if key, isCommand := strings.CutPrefix(property, xfceCommands); isCommand {
			list = append(list, xfceSetting{key, strings.TrimLeft(command, " ")})
		}
	}
	return list, err
}

func (c Client) listXfce(ctx context.Context) ([]desktopShortcut, error) {
	list, err := xfceSettings(ctx)
	var entries []desktopShortcut
	for _, x := range list {
		keys := []hotkey.Combo{hotkey.ParseAccelerator(x.Key)}
		entries = append(entries, desktopShortcut{keys: keys, holder: c.holderOf(x.Command), setting: x})
	}
	return entries, err
}

func (x xfceSetting) name() string { return "Xfce's " + x.Key }

func (x xfceSetting) label() string {
	return "the shortcut for " + Xfce.programHolder(x.Command).String()
}

func (x xfceSetting) free(ctx context.Context, _ []hotkey.Combo) error {
	_, err := xfconf(ctx, "--property", xfceCommands+x.Key, "--reset")
	return err
}

func (x xfceSetting) hasSameKey(other xfceSetting) bool { return other.Key == x.Key }

func (x xfceSetting) restore(ctx context.Context, _ Client) error {
	current, err := xfceSettings(ctx)
	if err != nil || slices.ContainsFunc(current, x.hasSameKey) {
		return err
	}
	_, err = xfconf(ctx, "--property", xfceCommands+x.Key, "--create", "--type", "string", "--set", x.Command)
	return err
}

func (x xfceSetting) addTo(r *logRecord) {
	r.Xfce = append(slices.DeleteFunc(r.Xfce, x.hasSameKey), x)
}
