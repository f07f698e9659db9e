"""Chooses the reader for a file: by its content, with its name as a hint."""

import re
import zlib
from pathlib import PurePath

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.cetsp import read_cetsp
from geometry.formats.json_text import parse_json
from geometry.formats.options import Guess, Options
from geometry.formats.pmedian import is_pmedian, read_pmedian
from geometry.formats.steinlib import read_steinlib
from geometry.formats.text import decode
from geometry.formats.tsplib import read_tsplib
from geometry.scene import Scene

_HEAD = 20_000
_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_STEINLIB = re.compile(r"^[ \t]*(33D32945|SECTION[ \t]+Graph[ \t]*$)", re.IGNORECASE | re.MULTILINE)
_TSPLIB = re.compile(r"^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_(SECTION|TYPE))\b", re.IGNORECASE | re.MULTILINE)
_DEPOT = re.compile(r"^[ \t]*//[ \t]*depot", re.IGNORECASE | re.MULTILINE)
_JSON = re.compile(r"\s*(\{|\[\s*[\[{\]])")
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "This is an old Excel file (.xls), or a locked one. Save it as .xlsx or CSV.",
    b"\x00\x00\x27\x0a": "This is a shapefile. Export it as GeoJSON.",
    b"SQLite format 3": "This is a GeoPackage or a database. Export the layer as GeoJSON.",
    b"%PDF": "This is a PDF. Save the table as CSV, or a map as a picture.",
    b"\x89PNG": "This is a picture. Drop it on the page to draw over it.",
    b"\xff\xd8\xff": "This is a picture. Drop it on the page to draw over it.",
    b"<?xml": "This is XML (such as KML or GPX), which is not read. Export it as GeoJSON or CSV.",
}


def read(data: bytes, name: str, options: Options | None = None, guess: Guess | None = None) -> Scene:
    """The scene in a file's bytes. `guess`, if given, is filled in with what the reader decided."""
    options, guess = options or Options(), guess or Guess()
    _check_size(data, "is larger")
    if data.startswith(_GZIP):
        data, name = _unpacked(data), name.removesuffix(".gz")
    for start, message in _UNREAD.items():
        if data.startswith(start):
            raise SceneError(message)
    if data.startswith(_ZIP):
        from geometry.formats.tables import read_workbook

        return read_workbook(data, options, guess)
    text, notes = decode(data, options.encoding)
    if not text or text.isspace():
        raise SceneError("This file is empty.")
    try:
        scene = _read_text(text, PurePath(name.lower()), options, guess)
    except SceneError as error:
        raise SceneError(" ".join([str(error), *notes])) from None
    return scene.replace(notes=[*scene.notes, *notes]) if notes else scene


def _read_text(text: str, name: PurePath, options: Options, guess: Guess) -> Scene:
    head = text[:_HEAD]
    if _JSON.match(head) or name.suffix in (".json", ".geojson"):
        return _read_json(parse_json(text), options, guess)
    if _STEINLIB.search(head) or name.suffix == ".stp":
        return read_steinlib(text)
    if _TSPLIB.search(head) or name.suffix == ".tsp":
        return read_tsplib(text)
    if _DEPOT.search(head) or _DEPOT.search(text[-_HEAD:]) or name.suffix == ".cetsp":
        return read_cetsp(text)
    if name.suffix not in (".csv", ".tsv") and not options.columns and is_pmedian(text, name.stem):
        return read_pmedian(text)
    from geometry.formats.tables import read_delimited

    return read_delimited(text, options, guess)


def _read_json(content: object, options: Options, guess: Guess) -> Scene:
    match content:
        case {"sites": _} | {"format": _}:
            return Scene.from_dict(content)
        case {"scene": dict(scene)}:
            return Scene.from_dict(scene)
        case {"type": _} | {"features": _} | [{"type": "Feature"}, *_]:
            from geometry.formats.geojson import read_geojson

            return read_geojson(content, options, guess)
        case dict():
            return Scene.from_dict(content)
    raise SceneError("This JSON is neither a scene (an object with “sites”) nor GeoJSON (an object with a “type”).")


def _check_size(data: bytes, verb: str) -> None:
    if len(data) > limits.FILE_BYTES:
        raise SceneError(f"This file {verb} than the limit of {limits.FILE_BYTES // 10**6} MB.")


def _unpacked(data: bytes) -> bytes:
    unpacker = zlib.decompressobj(wbits=31)
    try:
        content = unpacker.decompress(data, limits.FILE_BYTES + 1)
    except zlib.error:
        content = b""
    _check_size(content, "unpacks to more")
    if not unpacker.eof or unpacker.unused_data.strip(b"\0"):
        raise SceneError("This compressed file is damaged or has several parts. Unpack it first.")
    return content
