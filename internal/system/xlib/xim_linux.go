package xlib

/*
#include <stdlib.h>

static void avoidXIM(void) { setenv("XMODIFIERS", "@im=none", 1); }
*/
import "C"

// AvoidXIM keeps GLFW from any input method's server, whose end would crash it. Xlib still composes dead keys.
// Only C's copy of the environment changes, so the programs that we start keep their input method.
func AvoidXIM() { C.avoidXIM() }
