"""Turns a validation failure into one sentence that names the place and the cause."""

import difflib
import reprlib
from collections.abc import Collection
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

_UNKNOWN_KEY = "unexpected_keyword_argument"
# Lists stop at their first fault, so only keys can give this many. Listing them all would take gigabytes.
_MOST_FAULTS = 10_000
_CAUSES = {
    "missing": "this is missing",
    "finite_number": "this should be a finite number, not {value}",
    "float_type": "this should be a number, not {value}",
    "int_type": "this should be a whole number, not {value}",
    "string_type": "this should be text, not {value}",
    "tuple_type": "this should be a list, not {value}",
    "dataclass_type": "this should be an object with named keys, not {value}",
    "greater_than_equal": "this should be at least {ge:g}, not {value}",
    "less_than_equal": "{value} is past the limit of {le:g}",
    "less_than": "{value} is past the limit of {lt:,}",
    "too_short": "this should not be empty",
    "string_too_short": "this should not be empty",
    "too_long": "this list is too long: the limit is {max_length} entries",
    "string_too_long": "this text is too long: the limit is {max_length:,} characters",
    "string_pattern_mismatch": "this should be a PNG, JPEG, WebP or GIF picture, embedded as a data URL",
    "value_error": "{error}",
}


def explain(error: ValidationError, content: dict[str, Any], known_keys: Collection[str]) -> str:
    if error.error_count() > _MOST_FAULTS:
        return f"The scene has about {error.error_count():,} unknown keys."
    faults = error.errors(include_url=False)
    # A misspelt key also shows as a missing one; the misspelling is the more useful half.
    fault = next((fault for fault in faults if fault["type"] == _UNKNOWN_KEY), faults[0])
    return f"{_place(fault['loc'], content)}: {_cause(fault, known_keys)}"


def _place(steps: tuple[int | str, ...], content: dict[str, Any]) -> str:
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step[:60]}" for step in steps if str(step)[:1] != "<")
    place = path.lstrip(".") or "The scene"
    match steps, content.get("sites"):
        case ("sites", int(number), *_), list(sites) | tuple(sites):
            if isinstance(sites[number], dict) and isinstance(name := sites[number].get("id"), str):
                place += f" (site “{name[:60]}”)"
    return place.encode(errors="replace").decode()


def _cause(fault: ErrorDetails, known_keys: Collection[str]) -> str:
    if fault["type"] == _UNKNOWN_KEY:
        key = str(fault["loc"][-1])
        close = difflib.get_close_matches(key.lower(), set(known_keys) - {key}, n=1)
        return "this key is unknown." + (f" Did you mean “{close[0]}”?" if close else "")
    value = reprlib.repr(fault["input"])
    if template := _CAUSES.get(fault["type"]):
        return template.format(value=value, **fault.get("ctx", {})) + "."
    return f"{fault['msg'].replace('Input should', 'this should')}, not {value}."
