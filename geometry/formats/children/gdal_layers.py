"""The layers of a GIS file, through GDAL with one driver only, so that no file can name another file or an address."""

import importlib
import re
import sqlite3
import sys
import warnings
from contextlib import closing
from typing import Any

_PLAIN_TABLE = re.compile(r"CREATE\s+(UNIQUE\s+)?(TABLE|INDEX)\b", re.IGNORECASE)


def work(
    path: str, driver: str, title: str, most_features: int, only: str | None, merged: str | None
) -> tuple[list[str], list[dict[str, Any]]]:
    """The layers' names, and for each that is read its name, coordinate system, shapes as WKB and columns.

    A KML is parsed anew for every layer, so of it one is read: the folder `only`, or the copy `merged` that has none.
    """
    pyogrio = _with_only(driver)
    warnings.simplefilter("ignore")
    try:
        if driver == "GPKG":
            _keep_plain_tables(path)
        has_layers = driver in ("GPKG", "GPX") or merged is not None
        names = [name for name, _ in pyogrio.list_layers(path)] if has_layers else []
        if merged is None:
            return names, [_layer(pyogrio, path, name, most_features) for name in names or [None]]
        folder = next((name for name in names if only and name.casefold() == only.strip().casefold()), None)
        return names, [_layer(pyogrio, merged if folder is None else path, folder, most_features)]
    except MemoryError:
        raise
    except Exception as error:  # GDAL's failures on a damaged file arrive as many types.
        detail = re.search(r"(?:on|at) line \d+|line \d+", str(error))
        raise ValueError(f"This {title} file is damaged or cut off{f' ({detail[0]})' if detail else ''}.") from None


def _with_only(driver: str) -> Any:
    # pyogrio imports these if it can, which takes over a second and is of no use here.
    sys.modules.update(dict.fromkeys(("pandas", "geopandas", "pyarrow", "pyproj", "shapely")))  # type: ignore[arg-type]
    import pyogrio.raw

    others = ",".join(name for name in pyogrio.list_drivers() if name != driver)
    pyogrio.set_gdal_config_options({"GDAL_SKIP": f"{others},", "SHAPE_RESTORE_SHX": True})
    # GDAL drops the skipped drivers when it registers them, which importing this module does.
    importlib.reload(pyogrio.core)
    if (left := list(pyogrio.list_drivers())) != [driver]:
        raise RuntimeError(f"GDAL should be left with the driver {driver} alone, and has {left}.")
    return pyogrio


def _keep_plain_tables(path: str) -> None:
    """A view, a trigger or a virtual table is a program, and could open another file or run for ever."""
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("PRAGMA trusted_schema = OFF")
        database.execute("PRAGMA writable_schema = ON")
        for number, sql in database.execute("SELECT rowid, sql FROM sqlite_master").fetchall():
            if sql is not None and not _PLAIN_TABLE.match(sql):
                database.execute("DELETE FROM sqlite_master WHERE rowid = ?", (number,))
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(
            "DELETE FROM gpkg_contents WHERE lower(table_name) NOT IN (SELECT lower(name) FROM sqlite_master)"
        )
        for row in database.execute("SELECT * FROM gpkg_spatial_ref_sys").fetchall():
            if re.search(r"PARAMETERFILE|(init|grids|file)\s*=(?!@null\b)", " ".join(map(str, row)), re.IGNORECASE):
                raise ValueError("its coordinate system names a file")


def _layer(pyogrio: Any, path: str, name: str | None, most_features: int) -> dict[str, Any]:
    try:
        meta, _, shapes, columns = pyogrio.raw.read(path, layer=name, force_2d=True, datetime_as_string=True)
    except IndexError:  # The file has no layer at all.
        return {"name": "", "crs": None, "shapes": None, "columns": {}}
    cells = {field: column[: most_features + 1].tolist() for field, column in zip(meta["fields"], columns, strict=True)}
    return {
        "name": name or "",
        "crs": meta["crs"],
        "shapes": None if shapes is None else shapes[: most_features + 1].tolist(),
        # GPX and KML have a fixed list of fields, most of them empty: None or NaN.
        "columns": {
            field: row for field, row in cells.items() if any(cell is not None and cell == cell for cell in row)
        },
    }
