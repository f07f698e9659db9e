"""Lessons: data files, their reader, and the values, marks and sliders that a file may name."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    path: Path


@cache
def catalogue() -> tuple[Entry, ...]:
    """The built-in lessons in teaching order. Each is a file `files/NUMBER-NAME.json`."""
    paths = sorted((Path(__file__).parent / "files").glob("*.json"))
    return tuple(Entry(path.stem.partition("-")[2], json.loads(path.read_bytes())["title"], path) for path in paths)
