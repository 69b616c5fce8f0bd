"""A native GTK 3 window that writes a line for each click, key and dropped file. Argument: the log."""

import sys

import gi

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, GLib, Gtk


def note(line: str) -> None:
    with open(sys.argv[1], "a", encoding="utf-8") as log:
        log.write(line + "\n")


def clicked(_window: Gtk.Window, event: Gdk.EventButton) -> bool:
    note(f"click {int(event.x)},{int(event.y)}")
    return Gdk.EVENT_STOP


def dropped(
    _window: Gtk.Window, _context: Gdk.DragContext, _x: int, _y: int, data: Gtk.SelectionData, _info: int, _time: int
) -> None:
    for uri in data.get_uris():
        note("drop " + GLib.filename_from_uri(uri)[0])


window = Gtk.Window(title="witness", decorated=False)
window.add_events(Gdk.EventMask.BUTTON_RELEASE_MASK)
window.drag_dest_set(Gtk.DestDefaults.ALL, [], Gdk.DragAction.COPY)
window.drag_dest_add_uri_targets()
window.connect("drag-data-received", dropped)
window.connect("button-release-event", clicked)
window.connect("key-press-event", lambda _, event: note("key " + Gdk.keyval_name(event.keyval)))
window.show()
Gtk.main()
