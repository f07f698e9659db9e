"""Short ways to make files and read them."""

import io
import json

import openpyxl
import pytest

from geometry import SceneError
from geometry.formats import read
from geometry.formats.options import Options


def scene_in(content, name="sites.csv", **options):
    if isinstance(content, dict):
        content, name = json.dumps(content), "map.geojson"
    return read(content if isinstance(content, bytes) else content.encode(), name, Options(**options))


def sites_in(content, name="sites.csv", **options):
    return scene_in(content, name, **options).to_dict()["sites"]


def notes_in(content, name="sites.csv", **options):
    return " ".join(scene_in(content, name, **options).notes)


def fault_in(content, name="sites.csv", **options):
    with pytest.raises(SceneError) as error:
        scene_in(content, name, **options)
    return str(error.value)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def collection(*features, **members):
    return {"type": "FeatureCollection", "features": list(features), **members}
