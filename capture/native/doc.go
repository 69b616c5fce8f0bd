// Package native takes screenshots on Windows, through GDI, and on macOS, through
// ScreenCaptureKit. On X11 it is used where the server offers no shared memory.
package native
