"""usage: scroll_list.py FILE WIDTH HEIGHT. Shows a GTK list in the corner, and saves its true picture to FILE."""
import os
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk


def fill():
    rows = Gtk.ListBox(selection_mode=Gtk.SelectionMode.NONE)
    for n in range(40):
        rows.add(Gtk.Label(label=f"Row {n} of the list has {n * n * 7919 % 1000} things", xalign=0, margin=6))
    return rows


def save(offscreen, _event):
    offscreen.get_pixbuf().savev(sys.argv[1] + ".part", "png", [], [])
    os.rename(sys.argv[1] + ".part", sys.argv[1])


width, height = int(sys.argv[2]), int(sys.argv[3])
whole = Gtk.OffscreenWindow(default_width=width)
whole.add(fill())
whole.connect("damage-event", save)
whole.show_all()

scrolled = Gtk.ScrolledWindow()
scrolled.add(fill())
window = Gtk.Window(type=Gtk.WindowType.POPUP, default_width=width, default_height=height)
window.add(scrolled)
window.move(0, 0)
window.show_all()
Gtk.main()
