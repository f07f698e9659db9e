"""The same named discs in every format of sites, each written by another library than the one that reads it."""

import io
import json
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

# Name, longitude, latitude and accuracy in metres.
Rows = list[tuple[str, float, float, float]]
_HEADER = ("name", "lon", "lat", "accuracy")


def random_rows(count: int) -> Rows:
    generator = np.random.default_rng(0)
    table = generator.uniform((9, 49, 5), (11, 51, 90), (count, 3)).round(6).tolist()
    return [(f"P{number}", lon, lat, round(accuracy)) for number, (lon, lat, accuracy) in enumerate(table)]


def _zipped(files: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def _through_gdal(rows: Rows, name: str, driver: str, **options: Any) -> dict[str, bytes]:
    import pyogrio.raw
    import shapely

    names, lon, lat, accuracy = (np.array(column) for column in zip(*rows, strict=True))
    columns = {"name": names.astype(object), "accuracy": accuracy}
    shapes = {"geometry": shapely.to_wkb(shapely.points(lon, lat)), "geometry_type": "Point", "crs": "EPSG:4326"}
    if driver == "ODS":
        columns, shapes = columns | {"lon": lon, "lat": lat}, {"geometry": None}
    with tempfile.TemporaryDirectory() as folder:
        fields = {"field_data": list(columns.values()), "fields": list(columns)}
        pyogrio.raw.write(str(Path(folder, name)), driver=driver, **shapes, **fields, **options)
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def _one_file(name: str, driver: str, **options: Any) -> Callable[[Rows], bytes]:
    return lambda rows: _through_gdal(rows, name, driver, **options)[name]


def _csv(rows: Rows) -> bytes:
    return "".join(",".join(map(str, row)) + "\n" for row in [_HEADER, *rows]).encode()


def _xlsx(rows: Rows) -> bytes:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [_HEADER, *rows]:
        sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def _xls(rows: Rows) -> bytes:
    import xlwt  # type: ignore[import-untyped]

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sites")
    for number, row in enumerate([_HEADER, *rows]):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    book.save(file := io.BytesIO())
    return file.getvalue()


def _kml(rows: Rows) -> bytes:
    marks = "".join(
        f'<Placemark><name>{name}</name><ExtendedData><Data name="accuracy"><value>{accuracy}</value></Data>'
        f"</ExtendedData><Point><coordinates>{lon},{lat}</coordinates></Point></Placemark>\n"
        for name, lon, lat, accuracy in rows
    )
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n{marks}</Document></kml>'.encode()


def _gpx(rows: Rows) -> bytes:
    points = "".join(
        f'<wpt lat="{lat}" lon="{lon}"><name>{name}</name>'
        f"<extensions><accuracy>{accuracy}</accuracy></extensions></wpt>\n"
        for name, lon, lat, accuracy in rows
    )
    return f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">\n{points}</gpx>'.encode()


def _esri_json(rows: Rows) -> bytes:
    features = [
        {"attributes": {"name": name, "accuracy": accuracy}, "geometry": {"x": lon, "y": lat}}
        for name, lon, lat, accuracy in rows
    ]
    content = {"geometryType": "esriGeometryPoint", "spatialReference": {"wkid": 4326}, "features": features}
    return json.dumps(content).encode()


def _records(rows: Rows) -> bytes:
    return json.dumps({"data": [dict(zip(_HEADER, row, strict=True)) for row in rows]}).encode()


WRITERS: dict[str, Callable[[Rows], bytes]] = {
    "sites.csv": _csv,
    "table.zip": lambda rows: _zipped({"occurrence.txt": _csv(rows)}),
    "sites.xlsx": _xlsx,
    "sites.xls": _xls,
    "sites.ods": _one_file("sites.ods", "ODS"),
    "shapefile.zip": lambda rows: _zipped(_through_gdal(rows, "sites.shp", "ESRI Shapefile")),
    "sites.gpkg": _one_file("sites.gpkg", "GPKG"),
    "sites.fgb": _one_file("sites.fgb", "FlatGeobuf", SPATIAL_INDEX=False),
    "sites.kml": _kml,
    "sites.kmz": lambda rows: _zipped({"doc.kml": _kml(rows)}),
    "sites.gpx": _gpx,
    "esri.json": _esri_json,
    "sites.geojson": _one_file("sites.geojson", "GeoJSON"),
    "sites.geojsonl": _one_file("sites.geojsonl", "GeoJSONSeq"),
    "records.json": _records,
}
