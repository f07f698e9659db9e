"""JSON text to plain values, with a message that names the place of a fault."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from geometry.errors import SceneError
from geometry.formats.notes import quoted

DEPTH = 64
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_HALF_A_CHARACTER = re.compile(r"\\u[dD][89a-fA-F]")
# Some programs write every number with a point, even where a whole one is meant.
_WHOLE = re.compile(r'"(version|disc_points|nearest|size|count|positions|id)":\s*\[?\s*\d+\.0\b')
_TWO_LINES = re.compile(r"[\s\x1e]*+(\{[^\n]*+)(?:\n[\s\x1e]*+\{)")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


def parse_json(text: str) -> Any:
    _check_depth(text)
    try:
        content = json.loads(
            text, object_pairs_hook=_without_repeats, parse_float=_number if _WHOLE.search(text) else None, strict=False
        )
    except json.JSONDecodeError as error:
        is_cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file ends too soon" if is_cut else error.msg.removesuffix(" at").lower()
        raise SceneError(f"Line {error.lineno:,}, column {error.colno:,}: this is not valid JSON ({cause}).") from None
    except SceneError:
        raise
    except ValueError:
        raise SceneError("A number in this file has thousands of digits, which is past the limit.") from None
    if _HALF_A_CHARACTER.search(text):
        # JSON can spell half of a surrogate pair, which no file or page could then hold.
        return json.loads(json.dumps(content, ensure_ascii=False).encode(errors="replace"))
    return content


def parse_json_lines(text: str) -> list[Any] | None:
    """The objects of a file that has one a line, or None if it is not such a file."""
    start = _TWO_LINES.match(text)
    if not start or (first := _STRING.sub("", start[1])).count("{") != first.count("}"):
        return None
    lines = [line.strip("\x1e \t").removesuffix(",") for line in text.split("\n")]
    # Each object stays on its line, so that a fault is reported at its true place.
    return parse_json("[" + "\n".join(line and f"{line}," for line in lines).rstrip().removesuffix(",") + "]")


def _number(text: str) -> float:
    return int(value) if (value := float(text)).is_integer() else value


def _check_depth(text: str) -> None:
    brackets = np.frombuffer(_STRING.sub("", text).encode(errors="replace").translate(None, _NOT_BRACKETS), np.uint8)
    steps = np.where((brackets == ord("[")) | (brackets == ord("{")), np.int8(1), np.int8(-1))
    if (depth := np.cumsum(steps, dtype=np.int32).max(initial=0)) > DEPTH:
        raise SceneError(f"Lists and objects in this file are nested {depth:,} deep; the limit is {DEPTH}.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        key = next((key for key, value in pairs if value is not content[key] and value != content[key]), None)
        if key is not None:
            times = Counter(name for name, _ in pairs)[key]
            raise SceneError(f"The key {quoted(key)} appears {times} times in one object, with different values.")
    return content
