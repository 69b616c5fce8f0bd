package appearance

import (
	"context"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows/registry"

	"snapfall/internal/system/win32"
)

// Desktop reads the user's preferences.
type Desktop struct{}

// Connect cannot fail here.
func Connect() (*Desktop, error) { return &Desktop{}, nil }

// Close does nothing.
func (*Desktop) Close() {}

// Scale returns the device pixels to a dp on the primary display.
func (*Desktop) Scale() float64 { return max(1, float64(uint32(win32.Call(win32.GetDpiForSystem)))/96) }

// ReducedMotion reports whether the user has turned animation effects off.
func (*Desktop) ReducedMotion(context.Context) bool {
	const getClientAreaAnimation = 0x1042
	var animated int32
	return win.SystemParametersInfo(getClientAreaAnimation, 0, unsafe.Pointer(&animated), 0) && animated == 0
}

// Dark reports whether the user wants dark windows.
func (*Desktop) Dark(context.Context) bool {
	const path = `Software\Microsoft\Windows\CurrentVersion\Themes\Personalize`
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.QUERY_VALUE)
	if err != nil {
		return false
	}
	defer func() { _ = key.Close() }()
	light, _, err := key.GetIntegerValue("AppsUseLightTheme")
	return err == nil && light == 0
}
