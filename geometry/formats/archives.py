"""Takes the file to read out of gzip or a zip. The size limit holds for what comes out."""

import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath

from geometry import limits
from geometry.errors import SceneError
from geometry.formats import unread
from geometry.formats.notes import all_quoted, quoted
from geometry.formats.options import Fix
from geometry.formats.source import Source

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_MEMBERS = 10_000
# GBIF and KMZ name their main file; the rest of these words mark what comes with the data.
_MAIN = re.compile(r"(^|/)(occurrences?\.\w+|doc\.kml|stops\.txt)$", re.IGNORECASE)
_ASIDE = re.compile(r"read_?me|licen[cs]e|citation|rights|metadata|manifest|version|verbatim|multimedia", re.I)
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, ValueError, NotImplementedError)


@contextmanager
def opened_zip(data: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if len(archive.infolist()) > _MEMBERS:
                raise SceneError(f"This zip holds more than {_MEMBERS:,} files, which is the limit.")
            yield archive
    except SceneError:
        raise
    except _DAMAGE:
        raise SceneError("This zip or workbook is damaged, or was cut off. Download or save it again.") from None


def member(archive: zipfile.ZipFile, name: str, room: int) -> bytes:
    """At most `room` + 1 bytes of a member, whatever size the archive claims for it."""
    entry = archive.getinfo(name)
    if entry.flag_bits & 1:
        raise SceneError("This zip is locked with a password. Unpack it first.")
    # Python puts no bound on what one step of the other methods unpacks to.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise SceneError("This zip uses a rare kind of compression. Unpack it first.")
    with archive.open(entry) as file:
        return file.read(room + 1)


def is_zipped_workbook(data: bytes) -> bool:
    if not data.startswith(ZIP):
        return False
    with opened_zip(data) as archive:
        return bool(_WORKBOOK_MEMBERS & {name.lower().replace("\\", "/") for name in archive.namelist()})


@contextmanager
def unpacked(source: Source, endings: Collection[str]) -> Iterator[Source]:
    """The file inside. An archive's files are its layers, and a layer within one of them is "file/layer"."""
    if source.data.startswith(GZIP):
        source = replace(source, data=_gunzipped(source.data), name=re.sub(r"(?i)\.gz$", "", source.name))
    if not source.data.startswith(ZIP) or is_zipped_workbook(source.data):
        yield source
        return
    with opened_zip(source.data) as archive:
        names = _candidates(archive, endings)
        inner = _chosen(archive, names, source)
    try:
        yield inner
    finally:
        if len(names) > 1:
            guess = source.guess
            within = [f"{inner.name}/{layer}" for layer in guess.layers] or [inner.name]
            guess.layer = f"{inner.name}/{guess.layer}" if guess.layers else inner.name
            guess.layers = [layer for name in names for layer in (within if name == inner.name else [name])]


def _candidates(archive: zipfile.ZipFile, endings: Collection[str]) -> list[str]:
    """The members that may hold data, the likeliest first."""
    sizes = {
        entry.filename: entry.file_size
        for entry in archive.infolist()
        if not entry.filename.endswith("/") and not re.search(r"(^|/)(__MACOSX/|\.[^./])", entry.filename)
    }
    if what := unread.zip_in_words(list(sizes)):
        sizes = {name: size for name, size in sizes.items() if name.lower().endswith((".shp", ".gpkg", ".csv"))}
        if not sizes:
            raise SceneError(f"This is {what}")
    names = [name for name in sizes if PurePosixPath(name.lower()).suffix in endings or len(sizes) == 1]
    if not names:
        raise SceneError(f"This zip holds no file of a kind that is read. It has: {all_quoted(sizes) or 'nothing'}.")
    names = [name for name in names if not _ASIDE.search(PurePosixPath(name).name)] or names
    return sorted(names, key=lambda name: (not _MAIN.search(name), name.lower().endswith(".txt"), -sizes[name]))


def _chosen(archive: zipfile.ZipFile, names: list[str], source: Source) -> Source:
    wanted, notes = source.options.layer, []
    name, layer = names[0], wanted
    if wanted is not None:
        name, layer = _named(names, wanted, source)
    elif len(names) > 1:
        text = f"Read {quoted(name)} from the zip, and not {all_quoted(names[1:])}."
        notes.append(source.guess.doubt(text, *(Fix(f"Read {quoted(other)}", layer=other) for other in names[1:4])))
    data, beside = member(archive, name, limits.FILE_BYTES), {}
    _check_size(len(data))
    if name.lower().endswith(".shp"):
        others = {other.lower(): other for other in archive.namelist()}
        for ending in SHAPEFILE_PARTS:
            if other := others.get(name.lower().removesuffix(".shp") + ending):
                beside[ending] = member(archive, other, limits.FILE_BYTES)
                _check_size(len(data) + sum(map(len, beside.values())))
    if data.startswith(GZIP) or (data.startswith(ZIP) and not is_zipped_workbook(data)):
        raise SceneError(f"This zip holds another archive, {quoted(name)}. Unpack it first.")
    return Source(data, name, replace(source.options, layer=layer), source.guess, beside, notes)


def _named(names: list[str], wanted: str, source: Source) -> tuple[str, str | None]:
    """The member that the user means, and the layer within it."""
    key = wanted.strip().casefold()
    for name in names:
        path = PurePosixPath(name.casefold())
        if key in (str(path), path.name) or (key == path.stem and (len(names) > 1 or path.suffix == ".shp")):
            return name, None
        if key.startswith(f"{path}/"):
            return name, wanted.strip()[len(name) + 1 :]
    if len(names) > 1 and not names[0].lower().endswith((".gpkg", ".kml", ".gpx")):
        source.guess.layers = names
        raise SceneError(f"There is no layer {quoted(wanted)}. The zip has: {all_quoted(names)}.")
    return names[0], wanted


def _check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise SceneError(f"This file unpacks to more than the limit of {limits.FILE_BYTES // 10**6} MB.")


def _gunzipped(data: bytes) -> bytes:
    unpacker = zlib.decompressobj(wbits=31)
    try:
        content = unpacker.decompress(data, limits.FILE_BYTES + 1)
    except zlib.error:
        content = b""
    _check_size(len(content))
    if not unpacker.eof or unpacker.unused_data.strip(b"\0"):
        raise SceneError("This compressed file is damaged or has several parts. Unpack it first.")
    return content
