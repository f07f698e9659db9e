"""The formats that are read. Detection, the help and the page's list of formats all come from `READERS`."""

from collections.abc import Callable
from dataclasses import dataclass

from geometry.formats import cetsp, geojson, layers, pmedian, records, scene_file, steinlib, tables, tsplib
from geometry.formats.source import Source
from geometry.scene import Scene


@dataclass(frozen=True)
class Reader:
    """`endings` pick out its files in an archive. `recognises` goes by content, with the name as a hint."""

    title: str
    endings: tuple[str, ...]
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Scene]


# The first that recognises a file reads it. These look only at bytes, so they come before all that decode text.
_BINARY = (
    Reader(
        "Excel and OpenDocument workbooks", (".xlsx", ".xlsm", ".xls", ".ods"), tables.is_workbook, tables.read_workbook
    ),
    Reader("zipped Shapefile", (".shp",), layers.is_shapefile, layers.read_shapefile),
    Reader("GeoPackage", (".gpkg",), layers.is_geopackage, layers.read_geopackage),
    Reader("FlatGeobuf", (".fgb",), layers.is_flatgeobuf, layers.read_flatgeobuf),
)
_TEXT = (
    Reader("KML and KMZ", (".kml",), layers.is_kml, layers.read_kml),
    Reader("GPX", (".gpx",), layers.is_gpx, layers.read_gpx),
    Reader("Esri JSON", (".json",), layers.is_esri_json, layers.read_esri_json),
    Reader("GeoJSON", (".geojson", ".geojsonl", ".geojsons", ".json"), geojson.is_geojson, geojson.read_geojson),
    Reader("JSON records", (".json", ".jsonl", ".ndjson"), records.are_records, records.read_records),
    Reader("scene files", (".json",), scene_file.is_scene_file, scene_file.read_scene_file),
    Reader("SteinLib", (".stp",), steinlib.is_steinlib, lambda source: steinlib.read_steinlib(source.text)),
    Reader("TSPLIB", (".tsp",), tsplib.is_tsplib, lambda source: tsplib.read_tsplib(source.text)),
    Reader("cetsp", (".cetsp",), cetsp.is_cetsp, lambda source: cetsp.read_cetsp(source.text)),
    Reader("p-median", (".txt",), pmedian.is_pmedian, lambda source: pmedian.read_pmedian(source.text)),
)
_ANY_TEXT = Reader(
    "CSV or TSV (sites, an edge list or a distance matrix)",
    (".csv", ".tsv", ".txt", ".tab"),
    lambda source: source.xml_root is None,
    tables.read_delimited,
)
READERS = (*_BINARY, *_TEXT, _ANY_TEXT)


def formats_in_words() -> str:
    """The formats as a list for a sentence, with tables first.

    >>> formats_in_words().split(", ")[0]
    'CSV or TSV (sites'
    """
    *first, last = (reader.title for reader in (_ANY_TEXT, *_BINARY, *_TEXT))
    return f"{', '.join(first)} and {last}"
