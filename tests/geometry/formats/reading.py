"""Short ways to make files and read them."""

import io
import json
import zipfile

import numpy as np
import openpyxl
import pytest

from geometry import SceneError
from geometry.formats import read
from geometry.formats.notes import is_warning
from geometry.formats.options import Options
from geometry.formats.projection import LONLAT, transform


def scene_in(content, name="sites.csv", **options):
    if isinstance(content, dict):
        content, name = json.dumps(content), "map.geojson"
    return read(content if isinstance(content, bytes) else content.encode(), name, Options(**options))


def sites_in(content, name="sites.csv", **options):
    return scene_in(content, name, **options).to_dict()["sites"]


def notes_in(content, name="sites.csv", **options):
    return " ".join(scene_in(content, name, **options).notes)


def warnings_in(content, name="sites.csv", **options):
    return " ".join(filter(is_warning, scene_in(content, name, **options).notes))


def places_in(content, name="sites.csv", **options):
    """The centres of a map's sites, as longitude and latitude."""
    scene = scene_in(content, name, **options)
    centres = np.array([region.centre for region in scene.regions])
    return centres if scene.space.on_globe else transform(centres, scene.projection, LONLAT)


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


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
