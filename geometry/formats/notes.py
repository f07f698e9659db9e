"""Wording that the readers' notes and messages share."""

import re
from collections.abc import Iterable, Sequence

_NAMED = 8
_QUOTED = 40
_WARNING = "Warning: "
_FLAG_HINT = re.compile(r" To change that: --.*$")


def quoted(text: object) -> str:
    """A piece of the user's file, short enough for a sentence."""
    line = " ".join(str(text)[: 4 * _QUOTED].split())
    line = "".join(letter if letter.isprintable() else "\ufffd" for letter in line)
    return f"“{line if len(line) <= _QUOTED else line[:_QUOTED] + '…'}”"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[object]) -> str:
    """The first few names, and how many more there are."""
    shown = ", ".join(map(str, names[:_NAMED]))
    return shown if len(names) <= _NAMED else f"{shown} and {len(names) - _NAMED:,} more"


def is_warning(note: str) -> bool:
    """Whether a note casts doubt on the figures, and so belongs wherever they are shown."""
    return note.startswith(_WARNING)


def warning(text: str, flags: str = "") -> str:
    return f"{_WARNING}{text}" + (f" To change that: {flags}." if flags else "")


def warning_text(note: str) -> str:
    """A warning as the page shows it, where a button does what the flag does."""
    return _FLAG_HINT.sub("", note.removeprefix(_WARNING))


def settled(notes: Iterable[str]) -> list[str]:
    """The notes once the user has agreed with every guess."""
    return [warning_text(note) if is_warning(note) else note for note in notes]


def about(places: Sequence[object], noun: str, fact: str) -> list[str]:
    """A note that counts and names the places, such as "Skipped, with no position: 2 rows (3, 7)."; or none."""
    return [f"{fact}: {counted(len(places), noun)} ({listed(places)})."] if places else []


def all_quoted(names: Iterable[object]) -> str:
    return listed([quoted(name) for name in names])
