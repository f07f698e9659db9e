"""The flags that say how to read a file, and those that override what it holds."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import Any

import click

import geometry
from geometry import Scene, SceneError
from geometry.formats.options import (
    ANGLES,
    DECIMAL_MARKS,
    LINES,
    RADIUS_METRES,
    REPEATS,
    ROLES,
    SCENE_UNITS,
    TABLES,
    Options,
)
from geometry.formats.overrides import OVERRIDES, edge_rule


def _ids(context: click.Context, flag: click.Parameter, text: str | None) -> list[str] | None:
    return None if text is None else [name.strip() for name in text.split(",") if name.strip()]


def _edge_rule(context: click.Context, flag: click.Parameter, text: str | None) -> Any:
    try:
        return None if text is None else edge_rule(text)
    except SceneError as error:
        raise click.BadParameter(str(error).removeprefix("edges: ")) from None


def _columns(context: click.Context, flag: click.Parameter, entries: tuple[str, ...]) -> dict[str, str | None]:
    columns = {}
    for entry in entries:
        role, equals, name = entry.partition("=")
        role = {"lon": "x", "longitude": "x", "lat": "y", "latitude": "y"}.get(role.lower(), role.lower())
        if not equals or role not in ROLES:
            raise click.BadParameter(f"it should be ROLE=NAME, where ROLE is one of {', '.join(ROLES)}.")
        columns[role] = name or None
    return columns


_FLAGS = (
    click.option("--problem", metavar="KIND", help="The problem to pose. A file that implies none gets tree."),
    click.option("--source", metavar="ID", help="Where a path starts."),
    click.option("--target", metavar="ID", help="Where a path ends."),
    click.option("--terminals", metavar="ID,...", callback=_ids, help="The sites that a Steiner tree must hold."),
    click.option("--candidates", metavar="ID,...", callback=_ids, help="The sites that may be hubs."),
    click.option("--size", type=int, help="How many sites a clique has."),
    click.option("--count", type=int, help="The most hubs or clusters."),
    click.option("--edges", metavar="RULE", callback=_edge_rule, help="complete, delaunay, nearest:K or within:D."),
    click.option("--disc-points", type=int, help="How many positions stand for a disc or an ellipse."),
    click.option("--radius", type=float, help="Turn exact points into discs; on a network, into the nodes this near."),
    click.option("--roads", metavar="FILE", help="Place the sites on the road network of this file."),
    click.option(
        "--column",
        "columns",
        metavar="ROLE=NAME",
        multiple=True,
        callback=_columns,
        help="The column for id, x, y, radius, major, minor, angle, wkt, from, to, ...; ROLE= uses none. Repeatable.",
    ),
    click.option(
        "--crs", metavar="CRS", help="What the coordinates are: plane, lonlat, latlon, or such as EPSG:27700."
    ),
    click.option("--radius-unit", type=click.Choice(list(RADIUS_METRES)), help="The unit of the radius column."),
    click.option("--unit", type=click.Choice(SCENE_UNITS), help="The scene's unit of length. Maps default to m."),
    click.option("--repeats", type=click.Choice(REPEATS), help="Whether rows that share an id are one site."),
    click.option("--decimal", type=click.Choice(DECIMAL_MARKS), help="A table's decimal mark."),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1250."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    click.option("--layer", metavar="NAME", help="The layer of a GIS file, or the file in a zip."),
    click.option("--lines", type=click.Choice(LINES), help="Whether lines beside sites are their roads."),
    click.option("--table", type=click.Choice(TABLES), help="What a table lists."),
    click.option(
        "--angles", type=click.Choice(ANGLES), help="Ellipses turn clockwise from north, or anticlockwise from east."
    ),
    click.option("--snap", type=float, help="Join roads that come this near, in metres on a map."),
)


def scene_flags(command: Callable[..., None]) -> Callable[..., None]:
    for flag in reversed(_FLAGS):
        command = flag(command)
    return command


@contextmanager
def named_faults(path: str) -> Iterator[None]:
    """Starts the message of a fault with the name of the file."""
    try:
        yield
    except SceneError as error:
        raise SceneError(f"{click.format_filename(path)}: {error}") from None


def load_scene(path: str, flags: dict[str, Any]) -> Scene:
    """The file's scene, with the flags applied."""
    known = {"roads", *OVERRIDES, *(entry.name for entry in fields(Options))}
    given = {name: value for name, value in flags.items() if name in known and value is not None}
    with named_faults(path):
        if "problem" in given:
            from solvers.problems import PROBLEMS

            if given["problem"] not in PROBLEMS:
                raise SceneError(f"--problem: “{given['problem']}” is not one of {', '.join(PROBLEMS)}.")
        return geometry.load(path, **given)
