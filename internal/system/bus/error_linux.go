package bus

import (
	"errors"

	"github.com/godbus/dbus/v5"
)

// ErrorName returns the name of the D-Bus error in err, or "" if there is none.
func ErrorName(err error) string {
	failure, _ := errors.AsType[dbus.Error](err)
	return failure.Name
}
