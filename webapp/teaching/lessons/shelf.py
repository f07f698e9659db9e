"""Finds a lesson by name: a built-in one, or one that somebody has opened on this server, so a link can share it."""

import hashlib
from functools import cache
from threading import Lock

from geometry import SceneError
from geometry.formats.notes import quoted
from webapp.teaching.lessons import Entry, catalogue, terms
from webapp.teaching.lessons.lesson import Lesson
from webapp.teaching.lessons.lesson_file import read_lesson

_OWN = "own-"
_MOST_KEPT = 16
_files: dict[str, bytes] = {}
_lock = Lock()


def shelve(data: bytes) -> tuple[str, Lesson]:
    """Read a lesson file and keep it while the server runs. The same file always gets the same name."""
    lesson, name = read_lesson(data), _OWN + hashlib.sha256(data).hexdigest()[:10]
    with _lock:
        _files[name] = _files.pop(name, data)
        for oldest in list(_files)[:-_MOST_KEPT]:
            del _files[oldest]
    return name, lesson


def find(name: str) -> Lesson:
    entries = {entry.name: entry for entry in catalogue()}
    if name in entries:
        return _built_in(entries[name])
    if (data := _files.get(name)) is not None:
        return read_lesson(data)
    if name.startswith(_OWN):
        raise SceneError("This lesson came from a file that the app no longer holds. Open it again in the Learn tab.")
    raise SceneError(f"There is no lesson {quoted(name)}. {terms.suggestion(name, entries)}")


@cache
def _built_in(entry: Entry) -> Lesson:
    return read_lesson(entry.path.read_bytes())
