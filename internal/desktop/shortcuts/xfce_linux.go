package shortcuts

import (
	"context"
	"strings"
)

const xfceCommands = "/commands/custom/"

// xfceHolder is a key and the command that it runs.
type xfceHolder struct {
	Key     string `json:"key"`
	Command string `json:"command"`
}

func xfconf(ctx context.Context, args ...string) (string, error) {
	return run(ctx, "xfconf-query", append([]string{"--channel", "xfce4-keyboard-shortcuts"}, args...)...)
}

func xfceHolders(ctx context.Context) (holders []xfceHolder, err error) {
	listing, err := xfconf(ctx, "--list")
	if err != nil {
		return nil, err
	}
	for property := range strings.FieldsSeq(listing) {
		key, isCommand := strings.CutPrefix(property, xfceCommands)
		if !isCommand || !isPrint(key) {
			continue
		}
		command, err := xfconf(ctx, "--property", property)
		if err != nil {
			return nil, err
		}
		// The user may have bound the key to us already.
		if !strings.Contains(command, "snapfall") {
			holders = append(holders, xfceHolder{key, command})
		}
	}
	return holders, nil
}

func (h xfceHolder) name() string { return "Xfce's " + h.Key }

func (h xfceHolder) free(ctx context.Context) error {
	_, err := xfconf(ctx, "--property", xfceCommands+h.Key, "--reset")
	return err
}

func (h xfceHolder) restore(ctx context.Context) error {
	_, err := xfconf(ctx, "--property", xfceCommands+h.Key, "--create", "--type", "string", "--set", h.Command)
	return err
}
