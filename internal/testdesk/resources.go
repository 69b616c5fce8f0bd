package testdesk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/jezek/xgb/res"
	"github.com/jezek/xgb/xproto"
)

// LastProcess returns the last process that was launched from a program, or nil.
func (d *Desk) LastProcess(program string) *Process {
	for _, p := range slices.Backward(d.processes) {
		if filepath.Base(p.Path) == program {
			return p
		}
	}
	return nil
}

// Descriptors counts the files that a process has open.
func (p *Process) Descriptors() (int, error) {
	open, err := os.ReadDir(fmt.Sprintf("/proc/%d/fd", p.Process.Pid))
	return len(open), err
}

// Resources counts the X server's clients, and all that they hold by its kind.
func (d *Desk) Resources() (map[string]int, error) {
	const name = "X-Resource"
	extension, err := xproto.QueryExtension(d.Conn, uint16(len(name)), name).Reply()
	if err != nil || !extension.Present {
		return nil, errors.Join(errors.New("the X server lacks "+name), err)
	}
	d.Conn.ExtLock.Lock()
	d.Conn.Extensions[name] = extension.MajorOpcode
	d.Conn.ExtLock.Unlock()
	clients, err := res.QueryClients(d.Conn).Reply()
	if err != nil {
		return nil, err
	}
	counts := map[string]int{"X clients": len(clients.Clients)}
	for _, client := range clients.Clients {
		held, err := res.QueryClientResources(d.Conn, client.ResourceBase).Reply()
		if err != nil {
			continue // it has just left
		}
		for _, kind := range held.Types {
			atom, err := xproto.GetAtomName(d.Conn, kind.ResourceType).Reply()
			if err != nil {
				return nil, err
			}
			counts[atom.Name] += int(kind.Count)
		}
	}
	return counts, nil
}

// Grabbed reports whether another program holds the keyboard or the pointer.
func (d *Desk) Grabbed() bool {
	const (
		async = xproto.GrabModeAsync
		now   = xproto.TimeCurrentTime
	)
	defer d.Conn.Sync()
	defer xproto.UngrabKeyboard(d.Conn, now)
	defer xproto.UngrabPointer(d.Conn, now)
	keyboard, err := xproto.GrabKeyboard(d.Conn, false, d.Root, now, async, async).Reply()
	pointer, pointerErr := xproto.GrabPointer(d.Conn, false, d.Root, 0, async, async, 0, 0, now).Reply()
	if err != nil || pointerErr != nil {
		return true
	}
	return keyboard.Status != xproto.GrabStatusSuccess || pointer.Status != xproto.GrabStatusSuccess
}
