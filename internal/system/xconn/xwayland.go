package xconn

import (
	"bytes"

	"github.com/jezek/xgb/randr"
)

// IsXwayland reports whether the server is XWayland. Before version 23.1 only the names of its outputs tell.
func (c *Conn) IsXwayland() bool {
	if c.Has(Xwayland) || !c.Has(RandR) {
		return c.Has(Xwayland)
	}
	resources, err := randr.GetScreenResourcesCurrent(c.Conn, c.Root).Reply()
	if err != nil || len(resources.Outputs) == 0 {
		return false
	}
	output, err := randr.GetOutputInfo(c.Conn, resources.Outputs[0], resources.ConfigTimestamp).Reply()
	return err == nil && bytes.HasPrefix(output.Name, []byte("XWAYLAND"))
}
