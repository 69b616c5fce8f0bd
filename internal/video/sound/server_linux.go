package sound

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jfreymuth/pulse/proto"
)

// server is a connection to PulseAudio, or to PipeWire's stand-in for it.
type server struct {
	client *proto.Client
	close  func()
}

// socketPath returns the server's socket. A server on the network is refused.
func socketPath() (string, error) {
	named := os.Getenv("PULSE_SERVER")
	if named == "" {
		runtime := cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprintf("/run/user/%d", os.Getuid()))
		return filepath.Join(cmp.Or(os.Getenv("PULSE_RUNTIME_PATH"), filepath.Join(runtime, "pulse")), "native"), nil
	}
	// The variable is a list, whose entries may start with a machine's ID in braces. A path may hold spaces.
	for _, address := range append([]string{named}, strings.Fields(named)...) {
		if strings.HasPrefix(address, "{") {
			_, address, _ = strings.Cut(address, "}")
		}
		path := strings.TrimPrefix(address, "unix:")
		if _, err := os.Stat(path); filepath.IsAbs(path) && (err == nil || !strings.Contains(path, " ")) {
			return path, nil
		}
	}
	return "", errors.New("PULSE_SERVER names no socket on this computer, and sound is not recorded over a network; " +
		"unset it, or record without sound")
}

// cookie returns the secret that PulseAudio asks of clients. PipeWire takes any.
func cookie() []byte {
	const length = 256
	config, _ := os.UserConfigDir()
	data, err := os.ReadFile(cmp.Or(os.Getenv("PULSE_COOKIE"), filepath.Join(config, "pulse", "cookie")))
	if err != nil || len(data) != length {
		return make([]byte, length)
	}
	return data
}

// connect opens a connection, which is closed when ctx ends. onData runs on the connection's own goroutine.
func connect(ctx context.Context, onData func(proto.DataPacket)) (*server, error) {
	path, err := socketPath()
	if err != nil {
		return nil, err
	}
	conn, err := new(net.Dialer).DialContext(ctx, "unix", path)
	if err != nil {
		return nil, fmt.Errorf("no sound server was found (%w); "+
			"start PulseAudio or PipeWire with pipewire-pulse, or record without sound", err)
	}
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	s := &server{client: &proto.Client{}, close: func() {
		stop()
		_ = conn.Close()
	}}
	s.client.Callback = func(message any) {
		if packet, ok := message.(*proto.DataPacket); ok {
			onData(*packet)
		}
	}
	s.client.SetTimeout(3 * time.Second)
	s.client.Open(conn)
	var reply proto.AuthReply
	err = s.client.Request(&proto.Auth{Version: s.client.Version(), Cookie: cookie()}, &reply)
	if err == nil {
		s.client.SetVersion(reply.Version)
		name := proto.PropList{"application.name": proto.PropListString("Snapfall")}
		err = s.client.Request(&proto.SetClientName{Props: name}, &proto.SetClientNameReply{})
	}
	if err != nil {
		s.close()
		return nil, serverError(err)
	}
	return s, nil
}

func serverError(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return errors.New("the sound server gives no answer; restart it, or record without sound")
	}
	return fmt.Errorf("the sound server failed (%w); restart it, or record without sound", err)
}
