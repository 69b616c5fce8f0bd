"""A GTK 3 window that takes dropped files. Arguments: log, x, y, width, height."""

import sys

import gi

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, GLib, Gtk


def received(_window, _context, _x, _y, data, _info, _time):
    with open(sys.argv[1], "a", encoding="utf-8") as log:
        log.write("".join(uri + "\n" for uri in data.get_uris()))


def shown(*_):
    GLib.idle_add(lambda: print("ready", flush=True))


x, y, width, height = map(int, sys.argv[2:])
window = Gtk.Window(title="Drop target", decorated=False)
window.move(x, y)
window.set_default_size(width, height)
window.drag_dest_set(Gtk.DestDefaults.ALL, [], Gdk.DragAction.COPY)
window.drag_dest_add_uri_targets()
window.connect("drag-data-received", received)
window.connect("map-event", shown)
window.show()
Gtk.main()
