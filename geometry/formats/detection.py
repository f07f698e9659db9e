"""Unpacks a file and hands it to its reader."""

from geometry import limits
from geometry.errors import SceneError
from geometry.formats import archives, unread
from geometry.formats.options import Guess, Options
from geometry.formats.registry import READERS, formats_in_words
from geometry.formats.source import Source
from geometry.scene import Scene

_ENDINGS = frozenset(ending for reader in READERS for ending in reader.endings)


def read(data: bytes, name: str, options: Options | None = None, guess: Guess | None = None) -> Scene:
    """The scene in a file's bytes. `guess`, if given, is filled in with what the reader decided."""
    return read_source(Source(data, name, options or Options(), guess or Guess()))


def read_source(source: Source) -> Scene:
    if len(source.data) + sum(map(len, source.beside.values())) > limits.FILE_BYTES:
        raise SceneError(f"This file is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")
    with archives.unpacked(source, _ENDINGS) as source:
        unread.refuse_by_bytes(source)
        try:
            reader = next((reader for reader in READERS if reader.recognises(source)), None)
            if reader is None:
                raise SceneError(f"{unread.xml_in_words(source)} These are read: {formats_in_words()}.")
            scene = reader.read(source)
        except SceneError as error:
            raise SceneError(" ".join([str(error), *source.notes])) from None
    return scene.replace(notes=[*scene.notes, *source.notes]) if source.notes else scene
