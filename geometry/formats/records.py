"""JSON that is a table: a list of records or of rows, perhaps inside other objects."""

from collections.abc import Iterator
from typing import Any

from geometry.formats.properties import cell_of, table_of_records
from geometry.formats.source import Source
from geometry.formats.tables import read_rows, read_table
from geometry.formats.tables.columns import PAIR, names_a_position
from geometry.formats.tables.names import key
from geometry.formats.tables.table import filled_rows
from geometry.scene import PAIR_KEYS, Scene
from geometry.sites import SHAPES

_NESTING = 3
_SAMPLE = 20


def are_records(source: Source) -> bool:
    return _records(source.json) is not None


def read_records(source: Source) -> Scene:
    records = _records(source.json) or []
    if isinstance(records[0], list):
        rows = filled_rows((place, [cell_of(value) for value in row]) for place, row in enumerate(records, 1))
        return read_rows(rows, None, source.options, source.guess)
    return read_table(table_of_records(records, range(1, len(records) + 1), "record"), source.options, source.guess)


def _records(content: Any) -> list[Any] | None:
    """The longest list of records that have positions. A scene's sites, even under a misspelt key, are not such."""
    if isinstance(content, list):
        return (
            content if content and any(all(isinstance(row, kind) for row in content) for kind in (dict, list)) else None
        )
    if not isinstance(content, dict) or _is_scene(content):
        return None
    return max(filter(_have_positions, _lists(content, _NESTING)), key=len, default=None)


def _is_scene(content: dict[str, Any]) -> bool:
    """Reading only the sites of such a file would drop the rest without a word."""
    has_rules = content.keys() & {"problem", "space", "edges", "disc_points", *PAIR_KEYS}
    return bool(content.keys() & {"format", "scene"} or ("sites" in content and has_rules))


def _lists(content: dict[str, Any], depth: int) -> Iterator[list[dict[str, Any]]]:
    if content and all(isinstance(value, dict) for value in content.values()):
        yield [{"id": name, **record} for name, record in content.items()]
    for value in content.values():
        if isinstance(value, list) and value and all(isinstance(record, dict) for record in value):
            yield value
        elif isinstance(value, dict) and depth:
            yield from _lists(value, depth - 1)


def _have_positions(records: list[dict[str, Any]]) -> bool:
    sample = records[:_SAMPLE]
    if any("id" in record and record.keys() & set(SHAPES) for record in sample):
        return False
    names = table_of_records([*sample], range(len(sample)), "record").names
    is_site = all("id" in record and len(record) <= 2 for record in sample)
    return names_a_position(names) or (not is_site and any(PAIR.search(key(name)) for name in names))
