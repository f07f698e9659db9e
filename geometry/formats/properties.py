"""The properties of features or records, as a table."""

import json
from collections.abc import Iterable, Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np
import shapely

from geometry.errors import SceneError
from geometry.formats.feature_sites import clean_name
from geometry.formats.findings import Findings
from geometry.formats.notes import listed
from geometry.formats.options import UNCERTAINTY_ROLES, Guess, Options
from geometry.formats.tables.columns import choose_id
from geometry.formats.tables.error_columns import choose_errors
from geometry.formats.tables.names import named_column
from geometry.formats.tables.numbers import Cell
from geometry.formats.tables.table import Table
from geometry.formats.tables.uncertainty import read_uncertainty

_PROPERTIES = 500
_NESTING = 4
_EXACT_WHOLES = 2**53


def cell_of(value: Any) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, Real):
        # A long whole number is an id, and would lose digits as a float.
        is_long = isinstance(value, int | np.integer) and abs(int(value)) > _EXACT_WHOLES
        return str(value) if is_long else "" if value != value else float(value)
    if isinstance(value, shapely.Geometry):
        return shapely.to_wkt(value, rounding_precision=-1)
    if isinstance(value, bytes):
        return value.hex()
    return json.dumps(value, ensure_ascii=False, default=str) if isinstance(value, list | tuple | dict) else str(value)


def table_of_records(records: list[Mapping[Any, Any]], places: Iterable[int], noun: str) -> Table:
    """A nested property becomes a column such as "extent.radius"."""
    columns: dict[str, list[Cell]] = {}
    for number, record in enumerate(records):
        for name, value in _flattened(record, "", _NESTING):
            if name not in columns:
                if len(columns) == _PROPERTIES:
                    continue
                columns[name] = [""] * len(records)
            columns[name][number] = cell_of(value)
    return Table.of_columns(columns, places, noun)


def _flattened(record: Mapping[Any, Any], prefix: str, depth: int) -> Iterator[tuple[str, Any]]:
    for name, value in record.items():
        # Of a list of objects, such as a name in several languages, the first stands for all.
        inner = value[0] if isinstance(value, list) and value else value
        if isinstance(inner, dict) and depth and not ("type" in inner and inner.keys() & {"coordinates", "geometries"}):
            yield from _flattened(inner, f"{prefix}{name}.", depth - 1)
        else:
            yield f"{prefix}{name}", value


def read_properties(table: Table, found: Findings, options: Options, guess: Guess) -> None:
    """Name the features and give them their uncertainty. They go with the table's rows, and have their shapes."""
    table.show_in(guess)
    table.notes, roles = found.notes, guess.columns
    if others := [role for role, name in options.columns.items() if name and role not in ("id", *UNCERTAINTY_ROLES)]:
        raise SceneError(f"columns: this file has its own coordinates, so {listed(others)} cannot be chosen.")
    roles.update({role: named_column(name, table.names) for role, name in options.columns.items() if name})
    sites = [number for number, feature in enumerate(found.features) if feature.is_site]

    def of_sites(name: str) -> list[Cell]:
        cells = table.values(name)
        return [cells[number] for number in sites]

    if "id" not in options.columns and (name := choose_id(table.names, of_sites, any_label=False)):
        roles["id"] = name
    if "id" in roles:
        for feature, cell in zip(found.features, table.values(roles["id"]), strict=True):
            feature.name = clean_name(cell)
    if any(feature.points for feature in found.features):
        choose_errors(table, [name for name in table.names if name not in roles.values()], roles, options, guess)
    read_uncertainty(table, roles, found, options, guess)
