"""Answer one LibreOffice's calls, over a loopback connection, until it closes.

The connection opens with the key that `launch` handed over, as a text. A request is a function's name, a count, and
that many values; a reply is its length and one value. A value is a tag and its content, in the encoding of UNO's data
streams. calls.bas holds the other end.
"""

import socket
import struct
from collections.abc import Callable
from typing import Any

from tsjxl.functions import CATALOGUE, WRONG_KIND, is_error
from tsjxl.hosts.libreoffice import door

_EMPTY, _NUMBER, _TEXT, _GRID = range(4)
_LONG_TEXT = 0xFFFF

# Calc holds an error as a NaN with the error's number in its low bits, and takes such a NaN from a macro.
_NAN = 0x7FF8 << 48
_CALC_ERRORS = {
    "#NULL!": 521,
    "#DIV/0!": 532,
    "#VALUE!": 519,
    "#REF!": 524,
    "#NAME?": 525,
    "#NUM!": 503,
    "#N/A": 0x7FFF,
}
_ERROR_TEXTS = {number: text for text, number in _CALC_ERRORS.items()}

Read = Callable[[int], bytes]


def _count(read: Read) -> int:
    return int.from_bytes(read(4))


def _text(read: Read) -> str:
    length = int.from_bytes(read(2))
    halves = read(_count(read) if length == _LONG_TEXT else length).replace(b"\xc0\x80", b"\0")
    return halves.decode("utf-8", "surrogatepass").encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _value(read: Read) -> Any:
    tag = _count(read)
    if tag == _NUMBER:
        data = read(8)
        (number,) = struct.unpack(">d", data)
        return number if number == number else _ERROR_TEXTS.get(int.from_bytes(data[4:]), WRONG_KIND)
    if tag == _GRID:
        height, width = _count(read), _count(read)
        return [[_value(read) for _ in range(width)] for _ in range(height)]
    return _text(read) if tag == _TEXT else None


def _encoded(value: Any) -> bytes:
    if isinstance(value, list):
        cells = (_encoded(cell) for row in value for cell in row)
        return struct.pack(">3i", _GRID, len(value), len(value[0])) + b"".join(cells)
    if is_error(value):
        return struct.pack(">iQ", _NUMBER, _NAN | _CALC_ERRORS.get(value, _CALC_ERRORS[WRONG_KIND]))
    if isinstance(value, str):
        units = struct.iter_unpack(">H", value.encode("utf-16-be"))
        data = "".join(chr(unit) for (unit,) in units).encode("utf-8", "surrogatepass")
        return struct.pack(">iHi", _TEXT, _LONG_TEXT, len(data)) + data
    return struct.pack(">id", _NUMBER, value)


def serve(connection: socket.socket) -> None:
    with connection, connection.makefile("rb") as stream:
        while name := _text(stream.read):
            cells = [_value(stream.read) for _ in range(_count(stream.read))]
            function = CATALOGUE.get(name)
            reply = _encoded(function.evaluate(*cells).value if function else "#NAME?")
            connection.sendall(len(reply).to_bytes(4) + reply)


if __name__ == "__main__":
    with socket.create_server(("127.0.0.1", 0)) as listener:
        key = door.new_key()
        print(key, listener.getsockname()[1], sep="\n", flush=True)
        office = door.admit(listener, key)
    office.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    serve(office)
