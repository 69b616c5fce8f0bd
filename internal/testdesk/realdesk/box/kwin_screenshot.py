"""Stands in for KWin's ScreenShot2 service, which KWin offers only with a graphics device.

KDE's real portal asks it for the picture, and it answers with the pixels of the X server that shows KWin's window.
"""

import os
import struct
import subprocess
import threading

import dbus
import dbus.mainloop.glib
import dbus.service
from gi.repository import GLib

SERVICE = "org.kde.KWin.ScreenShot2"
QIMAGE_RGB32 = 4


def read_screen() -> tuple[int, int, bytes]:
    """Returns the width, the height and the pixels, four bytes each."""
    dump = subprocess.check_output(["xwd", "-root", "-silent", "-display", ":77"])
    width, height = struct.unpack_from(">II", dump, 16)
    return width, height, dump[-4 * width * height :]


def send(pipe: int, pixels: bytes) -> None:
    os.set_blocking(pipe, True)
    with os.fdopen(pipe, "wb") as file:
        file.write(pixels)


class ScreenShot(dbus.service.Object):
    @dbus.service.method(SERVICE, in_signature="a{sv}h", out_signature="a{sv}")
    def CaptureWorkspace(self, _options: dbus.Dictionary, pipe: dbus.types.UnixFd) -> dict[str, str | int | float]:
        width, height, pixels = read_screen()
        threading.Thread(target=send, args=(pipe.take(), pixels)).start()
        return {
            "type": "raw",
            "width": dbus.UInt32(width),
            "height": dbus.UInt32(height),
            "stride": dbus.UInt32(4 * width),
            "format": dbus.UInt32(QIMAGE_RGB32),
            "scale": 1.0,
        }


def main() -> None:
    dbus.mainloop.glib.DBusGMainLoop(set_as_default=True)
    name = dbus.service.BusName(SERVICE, dbus.SessionBus())
    ScreenShot(name, "/org/kde/KWin/ScreenShot2")
    GLib.MainLoop().run()


main()
