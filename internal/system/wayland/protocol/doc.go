// Package protocol holds typed bindings for the Wayland interfaces that Snapfall uses, generated from their XML.
//
// An interface is a struct whose zero value is the null object, and its requests are methods. They return no error:
// the first failure comes from the connection's DispatchUntil. Events are handled only during that call, so none is
// missed if SetHandlers is called right after an object is made. Always call it for an object whose events carry
// files, even with no handlers, or those files would be taken for a later event's.
//
// # Adding a protocol
//
// Add a line to protocols.txt, and commit what this writes:
//
//	go generate ./internal/system/wayland/protocol
//
// It reads the XML under /usr/share, from these packages of Debian 13 or later:
//
//	libwayland-dev wayland-protocols librust-wayland-protocols-wlr-dev librust-wayland-protocols-misc-dev
//
// They need not be installed. Unpack each into one folder with "dpkg -x", and set WAYLAND_XML_ROOT to that folder's
// absolute path. The XML is not in this repository; read it for what each message means.
package protocol

//go:generate go run snapfall/tools/internal/waylandgen -root=$WAYLAND_XML_ROOT protocols.txt
