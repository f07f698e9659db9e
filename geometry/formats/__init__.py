"""Files to scenes. A reader is imported when a file needs it, so that opening a scene file stays quick."""

from os import PathLike
from pathlib import Path
from typing import Any

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.cetsp import read_cetsp
from geometry.formats.json_text import parse_json
from geometry.formats.options import Options
from geometry.formats.text import decode
from geometry.formats.tsplib import read_tsplib
from geometry.scene import Scene


def load(path: str | PathLike[str], *, roads: Any = None, **options: Any) -> Scene:
    """Read a file."""
    try:
        with open(path, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SceneError(f"This file cannot be opened: {error.strerror}.") from None
    return read(data, Path(path).name, Options(**options))


def read(data: bytes, name: str, options: Options | None = None) -> Scene:
    if len(data) > limits.FILE_BYTES:
        raise SceneError(f"This file is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")
    text, _ = decode(data, (options or Options()).encoding)
    if name.lower().endswith(".cetsp"):
        return read_cetsp(text)
    if name.lower().endswith(".tsp"):
        return read_tsplib(text)
    return Scene.from_dict(parse_json(text))
