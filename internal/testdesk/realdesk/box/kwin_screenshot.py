"""Stands in for KWin's ScreenShot2 service, which KWin offers only with a graphics device.

Snapfall and KDE's real portal ask it for pictures, and it answers with the pixels of the X server that shows KWin's
window. So it knows one monitor of scale 1, gives a window only as the screen shows it, and lets every caller in.
"""

import contextlib
import os
import struct
import subprocess
import threading

import dbus
import dbus.mainloop.glib
import dbus.service
from gi.repository import GLib

SERVICE = "org.kde.KWin.ScreenShot2"
QIMAGE_ARGB32 = 5

Area = tuple[int, int, int, int]
Reply = dict[str, str | int | float]


def read_screen() -> tuple[int, int, bytes]:
    """Returns the width, the height and the pixels, four bytes each."""
    dump = subprocess.check_output(["xwd", "-root", "-silent", "-display", ":77"])
    width, height = struct.unpack_from(">II", dump, 16)
    return width, height, dump[-4 * width * height :]


def crop(area: Area) -> bytes:
    """Returns the pixels of an area, which are transparent off the screen."""
    left, top, width, height = area
    screen_width, screen_height, pixels = read_screen()
    cropped = bytearray(4 * width * height)
    first, last = max(left, 0), min(left + width, screen_width)
    for y in range(max(top, 0), min(top + height, screen_height)):
        row = bytearray(pixels[4 * (y * screen_width + first) : 4 * (y * screen_width + max(first, last))])
        row[3::4] = b"\xff" * (len(row) // 4)
        start = 4 * ((y - top) * width + first - left)
        cropped[start : start + len(row)] = row
    return bytes(cropped)


def send(pipe: int, pixels: bytes) -> None:
    os.set_blocking(pipe, True)
    with contextlib.suppress(BrokenPipeError), os.fdopen(pipe, "wb") as file:
        file.write(pixels)


def answer(pipe: int, area: Area) -> Reply:
    _, _, width, height = area
    threading.Thread(target=send, args=(pipe, crop(area))).start()
    return {
        "type": "raw",
        "width": dbus.UInt32(width),
        "height": dbus.UInt32(height),
        "stride": dbus.UInt32(4 * width),
        "format": dbus.UInt32(QIMAGE_ARGB32),
        "scale": 1.0,
    }


def whole_screen() -> Area:
    width, height, _ = read_screen()
    return 0, 0, width, height


class ScreenShot(dbus.service.Object):
    @dbus.service.method(SERVICE, in_signature="a{sv}h", out_signature="a{sv}")
    def CaptureWorkspace(self, _options: dbus.Dictionary, pipe: dbus.types.UnixFd) -> Reply:
        return answer(pipe.take(), whole_screen())

    @dbus.service.method(SERVICE, in_signature="sa{sv}h", out_signature="a{sv}")
    def CaptureScreen(self, _name: str, _options: dbus.Dictionary, pipe: dbus.types.UnixFd) -> Reply:
        return answer(pipe.take(), whole_screen())

    @dbus.service.method(SERVICE, in_signature="iiuua{sv}h", out_signature="a{sv}")
    def CaptureArea(
        self, x: int, y: int, width: int, height: int, _options: dbus.Dictionary, pipe: dbus.types.UnixFd
    ) -> Reply:
        if width == 0 or height == 0:
            raise dbus.DBusException("Invalid area requested", name=SERVICE + ".Error.InvalidArea")
        return answer(pipe.take(), (x, y, width, height))

    @dbus.service.method(SERVICE, in_signature="sa{sv}h", out_signature="a{sv}")
    def CaptureWindow(self, handle: str, _options: dbus.Dictionary, pipe: dbus.types.UnixFd) -> Reply:
        info = self.connection.call_blocking("org.kde.KWin", "/KWin", "org.kde.KWin", "getWindowInfo", "s", [handle])
        if not info:
            raise dbus.DBusException("Invalid window requested", name=SERVICE + ".Error.InvalidWindow")
        return answer(pipe.take(), (int(info["x"]), int(info["y"]), int(info["width"]), int(info["height"])))


def main() -> None:
    dbus.mainloop.glib.DBusGMainLoop(set_as_default=True)
    name = dbus.service.BusName(SERVICE, dbus.SessionBus())
    ScreenShot(name, "/org/kde/KWin/ScreenShot2")
    GLib.MainLoop().run()


main()
