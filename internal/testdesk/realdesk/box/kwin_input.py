"""Is a mouse and a keyboard for a KWin on virtual outputs, through its fake-input protocol, until the input ends.

Each line of the input is "move X Y", in the logical layout, or "press CODE" or "release CODE", with a key's or button's
code from linux/input-event-codes.h. It prints the line once KWin has handled it.
"""

import os
import socket
import struct
import sys
from collections.abc import Iterator

INTERFACE = "org_kde_kwin_fake_input"
VERSION = 4
FIRST_BUTTON = 0x110

# The IDs of objects. A callback's is free again after each round trip.
DISPLAY, REGISTRY, CALLBACK, DEVICE = 1, 2, 3, 4
# The numbers of requests.
SYNC, GET_REGISTRY = 0, 1
BIND = 0
AUTHENTICATE, BUTTON, MOVE, KEY = 0, 2, 9, 10


def integers(*values: int) -> bytes:
    return struct.pack(f"={len(values)}i", *values)


def string(text: str) -> bytes:
    data = text.encode() + b"\0"
    return integers(len(data)) + data + bytes(-len(data) % 4)


class Connection:
    def __init__(self) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(os.path.join(os.environ["XDG_RUNTIME_DIR"], os.environ["WAYLAND_DISPLAY"]))
        self.events = self.socket.makefile("rb")

    def send(self, target: int, request: int, body: bytes) -> None:
        self.socket.sendall(integers(target, (8 + len(body)) << 16 | request) + body)

    def round_trip(self) -> Iterator[tuple[int, bytes]]:
        """Yields the sender and the body of each event, until KWin has handled all that was sent."""
        self.send(DISPLAY, SYNC, integers(CALLBACK))
        while True:
            sender, header = struct.unpack("=II", self.events.read(8))
            body = self.events.read((header >> 16) - 8)
            if sender == CALLBACK:
                return
            yield sender, body


def plug_in(kwin: Connection) -> None:
    kwin.send(DISPLAY, GET_REGISTRY, integers(REGISTRY))
    names = [body[:4] for sender, body in kwin.round_trip() if sender == REGISTRY and string(INTERFACE) in body]
    if not names:
        sys.exit(f"KWin does not offer {INTERFACE}")
    kwin.send(REGISTRY, BIND, names[0] + string(INTERFACE) + integers(VERSION, DEVICE))
    kwin.send(DEVICE, AUTHENTICATE, string("Test rig") + string("Tests"))


def main() -> None:
    kwin = Connection()
    plug_in(kwin)
    for line in sys.stdin:
        match line.split():
            case ["move", x, y]:
                kwin.send(DEVICE, MOVE, integers(256 * int(x), 256 * int(y)))
            case ["press" | "release" as action, code]:
                request = BUTTON if int(code) >= FIRST_BUTTON else KEY
                kwin.send(DEVICE, request, integers(int(code), action == "press"))
            case _:
                sys.exit(f"cannot read {line!r}")
        list(kwin.round_trip())
        print(line, end="", flush=True)


main()
