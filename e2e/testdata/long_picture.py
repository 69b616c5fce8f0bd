"""Shows a PNG file in a GTK window of 400x300 at 100,100, which scrolls and has no scroll bar."""

import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk  # noqa: E402


def main(path: str) -> None:
    view = Gtk.ScrolledWindow()
    view.set_policy(Gtk.PolicyType.NEVER, Gtk.PolicyType.EXTERNAL)
    view.add(Gtk.Image.new_from_file(path))
    plain = Gtk.CssProvider()
    plain.load_from_data(b"undershoot, overshoot { background: none; border: none; box-shadow: none; }")
    view.get_style_context().add_provider(plain, Gtk.STYLE_PROVIDER_PRIORITY_USER)
    window = Gtk.Window(title="Long picture", decorated=False)
    window.set_default_size(400, 300)
    window.move(100, 100)
    window.add(view)
    window.show_all()
    Gtk.main()


main(sys.argv[1])
