"""A scene file's text."""

import json
import re
from collections.abc import Callable
from typing import Any

from pydantic_core import to_json

from geometry import limits

_STRING = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")')


def file_text(content: dict[str, Any]) -> str:
    """One key or site a line. A large scene goes without spaces and needless ".0"s, so that it opens again."""
    tight = _lines(content, lambda value: to_json(value).decode(), "")
    if len(tight) < limits.FILE_BYTES / 10:
        return _lines(content, lambda value: json.dumps(value, ensure_ascii=False), " ")
    pieces = _STRING.split(tight)
    pieces[::2] = [piece.replace(".0,", ",").replace(".0]", "]").replace(".0}", "}") for piece in pieces[::2]]
    return "".join(pieces)


def _lines(content: dict[str, Any], written: Callable[[Any], str], space: str) -> str:
    keys = "".join(f'{space * 2}"{key}":{space}{written(value)},\n' for key, value in content.items() if key != "sites")
    sites = ",\n".join(space * 4 + written(site) for site in content["sites"])
    return f'{{\n{keys}{space * 2}"sites":{space}[\n{sites}\n{space * 2}]\n}}\n'
