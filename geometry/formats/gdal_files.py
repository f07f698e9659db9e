"""Hands one GIS file to GDAL, in a folder that holds nothing else."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geometry import limits
from geometry.errors import SceneError
from geometry.formats import children

FEATURES = 200_000
_FOLDER_TAG = re.compile(r"</?(?:\w+:)?(?:Folder|Document)\b[^>]*>")
_KML_START = re.compile(r"<(\w+:)?kml\b[^>]*>")
_KML_END = re.compile(r"</(?:\w+:)?kml\s*>")


@dataclass
class Layer:
    """`shapes` are WKB, and None for a table that has none."""

    name: str
    crs: str | None
    shapes: list[bytes | None] | None
    columns: dict[str, list[Any]]


def layers_in(
    files: dict[str, bytes], driver: str, title: str, only: str | None = None
) -> tuple[list[str], list[Layer]]:
    """The names of the layers, and those that were read. `files` are by ending, the main one first."""
    with tempfile.TemporaryDirectory(prefix="wiggleroom-", ignore_cleanup_errors=True) as folder:
        paths = [Path(folder, f"layer{ending}") for ending in files]
        for path, data in zip(paths, files.values(), strict=True):
            path.write_bytes(data)
        merged = None
        if driver == "LIBKML" and (flat := _without_folders(files[".kml"].decode())):
            Path(merged := f"{folder}/merged.kml").write_bytes(flat.encode())
        names, found = children.run("gdal_layers", str(paths[0]), driver, title, FEATURES, only, merged)
    layers = [Layer(**layer) for layer in found]
    # Records can share their bytes, so a small file may hold far more than its size.
    if sum(len(shape or b"") for layer in layers for shape in layer.shapes or ()) > 8 * limits.FILE_BYTES:
        raise SceneError(
            f"The shapes of this {title} file unpack to more than the limit of {8 * limits.FILE_BYTES // 10**6} MB."
        )
    return names, layers


def _without_folders(kml: str) -> str | None:
    """The KML with all its placemarks in one document, or None if it has no folders."""
    start = _KML_START.search(kml)
    if start is None or ("Folder" not in kml and len(_FOLDER_TAG.findall(kml)) <= 2):
        return None
    body, prefix = _KML_END.sub("", _FOLDER_TAG.sub("", kml[start.end() :])), start[1] or ""
    return f"{kml[: start.end()]}<{prefix}Document>{body}</{prefix}Document></{prefix}kml>"
