"""Bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re

from geometry.errors import SceneError
from geometry.formats.notes import quoted

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 4096
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,60}encoding=["'](?!utf|UTF)([\w-]{1,30})""")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
# Text copied from a chat or a README comes inside one.
_FENCE = re.compile(r"```\w*[ \t]*(?=\n)")
_WINDOWS_LETTERS = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with plain line feeds, and a note if its code page had to be assumed."""
    stated = encoding or _evident_encoding(data)
    try:
        text, notes = data.decode(stated or "utf-8"), list[str]()
    except UnicodeDecodeError as error:
        if stated:
            raise SceneError(f"Byte {error.start:,} of this file is not {stated} text.") from None
        text, notes = _western(data, error.start)
    except (LookupError, ValueError):
        raise SceneError(f"encoding: {quoted(stated)} is not a known text encoding.") from None
    # Old tools end a file with Ctrl-Z, and pad files and names with zeros.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if len(_CONTROL.findall(text, 0, _SAMPLE)) > _SAMPLE / 200 or text.count("\x00") > len(text) / 2:
        raise SceneError("This is not a text file, nor any other kind that is read. Save the data as CSV or GeoJSON.")
    text = text.replace("\x00", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if _FENCE.match(text):
        text = _FENCE.sub("", text, count=1).rstrip().removesuffix("```")
    return text, notes


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if declared := _DECLARED.match(data):
        return declared[1].decode()
    # Without a mark, UTF-16 shows in the zero half of every digit and separator.
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 5 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _western(data: bytes, first_odd_byte: int) -> tuple[str, list[str]]:
    line = data.count(b"\n", 0, first_odd_byte) + 1
    note = (
        f"Line {line:,} is not UTF-8, so Windows-1252 was assumed. If names look wrong, give its encoding (--encoding)."
    )
    # A file that several programs have edited can mix the two, so whatever is valid UTF-8 stays so.
    return data.decode(errors="surrogateescape").translate(_WINDOWS_LETTERS), [note]
