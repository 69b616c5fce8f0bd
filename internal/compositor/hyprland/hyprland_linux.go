// Package hyprland lists and activates windows through Hyprland's IPC.
package hyprland

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/adrg/xdg"

	"snapfall/internal/compositor"
	"snapfall/internal/compositor/internal/ipc"
)

const (
	requestSocket = ".socket.sock"
	eventSocket   = ".socket2.sock"
)

// Hyprland implements compositor.Compositor, where its methods are described.
type Hyprland struct {
	// folder holds its sockets.
	folder string
}

// New returns the Hyprland that the environment names.
func New() Hyprland {
	runtime := cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), xdg.RuntimeDir)
	return Hyprland{folder: filepath.Join(runtime, "hypr", os.Getenv("HYPRLAND_INSTANCE_SIGNATURE"))}
}

// Name implements compositor.Compositor.
func (Hyprland) Name() string { return "Hyprland's IPC" }

// request sends one command and returns the answer. Hyprland stands still between a connection and its command.
func (h Hyprland) request(ctx context.Context, command string) (answer []byte, err error) {
	err = ipc.Exchange(ctx, filepath.Join(h.folder, requestSocket), func(conn net.Conn) error {
		if _, err := io.WriteString(conn, command); err != nil {
			return lost(err)
		}
		answer, err = io.ReadAll(io.LimitReader(conn, ipc.MaxReply))
		if err != nil {
			return lost(err)
		}
		return nil
	})
	return answer, err
}

func lost(cause error) error {
	return fmt.Errorf("the connection to Hyprland is lost (%w); try again", cause)
}

// query decodes the answer to a command.
func query[Answer []client | client | []monitor | compositor.Point | [][]animation | option](
	ctx context.Context, h Hyprland, command string, into *Answer,
) error {
	answer, err := h.request(ctx, "j/"+command)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(answer, into); err != nil {
		return fmt.Errorf("cannot read Hyprland's answer to %q: %w", command, err)
	}
	return nil
}

// Check implements compositor.Compositor.
func (h Hyprland) Check(ctx context.Context) error {
	_, err := h.request(ctx, "cursorpos")
	return err
}

// Scene implements compositor.Compositor.
func (h Hyprland) Scene(ctx context.Context) (compositor.Scene, error) {
	var s state
	if err := query(ctx, h, "clients", &s.clients); err != nil {
		return compositor.Scene{}, err
	}
	err := errors.Join(
		query(ctx, h, "activewindow", &s.active),
		query(ctx, h, "monitors", &s.monitors),
		query(ctx, h, "cursorpos", &s.pointer),
		query(ctx, h, "animations", &s.animations),
		query(ctx, h, "getoption animations:enabled", &s.animated),
		query(ctx, h, "getoption general:border_size", &s.borderSize),
		query(ctx, h, "getoption cursor:zoom_factor", &s.zoom),
	)
	if err != nil {
		return compositor.Scene{}, err
	}
	return s.scene(), nil
}

// validAddress keeps anything but a number out of a command, which Hyprland may run as Lua.
var validAddress = regexp.MustCompile(`^0x[0-9a-f]+$`)

// Activate implements compositor.Compositor.
func (h Hyprland) Activate(ctx context.Context, window compositor.Window) error {
	address, _, _ := strings.Cut(window.Handle, " ")
	if !validAddress.MatchString(address) {
		return compositor.ErrWindowGone
	}
	selector := "address:" + address
	err := h.dispatch(ctx, `hl.dsp.focus({ window = "`+selector+`" })`, "focuswindow "+selector)
	if err != nil {
		return err
	}
	// The focus does not raise a floating window.
	raise := `hl.dsp.window.alter_zorder({ mode = "top", window = "` + selector + `" })`
	return h.dispatch(ctx, raise, "alterzorder top,"+selector)
}

// dispatch runs an action. Which of its forms Hyprland understands depends on the language of its configuration.
func (h Hyprland) dispatch(ctx context.Context, forms ...string) error {
	var refusals []string
	for _, form := range forms {
		answer, err := h.request(ctx, "dispatch "+form)
		if err != nil || strings.TrimSpace(string(answer)) == "ok" {
			return err
		}
		refusal, _, _ := strings.Cut(string(answer), "\n")
		refusals = append(refusals, refusal)
	}
	return fmt.Errorf("the window was not activated; Hyprland says: %s", strings.Join(refusals, "; "))
}

// Watch implements compositor.Compositor.
func (h Hyprland) Watch(ctx context.Context, changed func()) error {
	return ipc.Exchange(ctx, filepath.Join(h.folder, eventSocket), func(conn net.Conn) error {
		events := bufio.NewReader(conn)
		changed() // a window may have changed before the connection
		for {
			line, err := events.ReadString('\n')
			if err != nil {
				return lost(err)
			}
			name, _, _ := strings.Cut(line, ">>")
			if name == "activewindowv2" || name == "closewindow" || name == "movewindowv2" {
				changed()
			}
		}
	})
}
