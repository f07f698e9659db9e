"""Formats that are not read, so that a refusal can name them and say what to do."""

from geometry.errors import SceneError
from geometry.formats.notes import quoted
from geometry.formats.source import Source

_AS_TABLE = "Save the table as CSV."
_AS_LAYER = "Export the layer as GeoPackage or GeoJSON."
_UNPACK = "Unpack it, or pack it as a zip."
_PICTURE = "Drop it on the page to draw over it."
# Where the signature starts, the signature, the format, and the advice.
_SIGNATURES = (
    (0, b"%PDF-", "a PDF", "Save the table as CSV, or a map as a picture."),
    (0, b"\x89PNG", "a picture", _PICTURE),
    (0, b"\xff\xd8\xff", "a picture", _PICTURE),
    (0, b"GIF87a", "a picture", _PICTURE),
    (0, b"GIF89a", "a picture", _PICTURE),
    (8, b"WEBPVP8", "a picture", _PICTURE),
    (0, b"II*\x00", "a TIFF or GeoTIFF picture", _PICTURE),
    (0, b"MM\x00*", "a TIFF or GeoTIFF picture", _PICTURE),
    (0, b"PAR1\x15", "Parquet or GeoParquet", "Save it as CSV or GeoPackage."),
    (0, b"ARROW1\x00", "an Arrow or Feather file", _AS_TABLE),
    (0, b"CDF\x01", "NetCDF", _AS_TABLE),
    (0, b"CDF\x02", "NetCDF", _AS_TABLE),
    (0, b"\x89HDF", "HDF5 or NetCDF", _AS_TABLE),
    (0, b"\x93NUMPY", "a NumPy array", _AS_TABLE),
    (0, b"\x80\x04\x95", "a Python pickle", _AS_TABLE),
    (0, b"\x80\x05\x95", "a Python pickle", _AS_TABLE),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", _AS_TABLE),
    (0, b"RDX3\n", "R data", _AS_TABLE),
    (0, b"RDX2\n", "R data", _AS_TABLE),
    (0, b"X\n\x00\x00\x00", "R data", _AS_TABLE),
    (0, b"$FL2", "an SPSS file", _AS_TABLE),
    (0, b"<stata_dta>", "a Stata file", _AS_TABLE),
    (4, b"Standard Jet DB", "an Access database", _AS_TABLE),
    (4, b"Standard ACE DB", "an Access database", _AS_TABLE),
    (0, b"{\\rtf", "a rich-text document", _AS_TABLE),
    (0, b"LASF\x00", "a LAS point cloud", _AS_TABLE),
    (0, b"AC10", "an AutoCAD drawing (DWG)", _AS_LAYER),
    (0, b"  0\r\nSECTION", "an AutoCAD drawing (DXF)", _AS_LAYER),
    (0, b"  0\nSECTION", "an AutoCAD drawing (DXF)", _AS_LAYER),
    (0, b"ISO-10303-21", "a STEP model", _AS_TABLE),
    (0, b"!table", "a MapInfo table", _AS_LAYER),
    (0, b"PMTiles\x03", "an archive of map tiles", _AS_LAYER),
    (6, b"OSMHeader", "an OpenStreetMap extract (PBF)", _AS_LAYER),
    (8, b".FIT", "a Garmin FIT activity", "Export it as GPX."),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", _UNPACK),
    (4, b"1AY&SY", "compressed with bzip2", _UNPACK),
    (0, b"\xfd7zXZ", "compressed with xz", _UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "compressed with Zstandard", _UNPACK),
    (257, b"ustar\x0000", "a tar archive", _UNPACK),
    (257, b"ustar  \x00", "a tar archive", _UNPACK),
)
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix")
_XML_ROOTS = {
    "html": "a web page (HTML), which may have been saved in place of the data",
    "table": "a table in HTML",
    "svg": "an SVG picture",
    "osm": "OpenStreetMap XML",
    "featurecollection": "GML",
    "ogrvrtdatasource": "a GDAL virtual file (VRT), which only points to other files",
    "quakeml": "QuakeML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "workbook": "an Excel 2003 XML workbook",
    "document": "a flat OpenDocument file or other XML",
    "trainingcenterdatabase": "a Garmin TCX activity",
    "qgis": "a QGIS project, which only points to its data",
    "rss": "an RSS feed",
    "feed": "an Atom feed",
}
# A member that tells what kind of document a zip is.
_ZIP_MEMBERS = {
    "word/document.xml": f"a Word document. {_AS_TABLE}",
    "ppt/presentation.xml": f"a PowerPoint presentation. {_AS_TABLE}",
    "index/document.iwa": "an Apple Numbers or Pages document. Export the table as CSV or Excel.",
    ".gdbtable": f"an Esri file geodatabase. {_AS_LAYER}",
    ".qgs": f"a QGIS project, which only points to its data. {_AS_LAYER}",
    ".mif": f"MapInfo data. {_AS_LAYER}",
}


def refuse_by_bytes(source: Source) -> None:
    for start, signature, what, advice in _SIGNATURES:
        # A header can begin like a signature, but text holds no zero byte so soon.
        if source.data.startswith(signature, start) and (signature != b"AC10" or b"\0" in source.data[:12]):
            raise SceneError(f"This is {what}, which is not read as data. {advice}")
    if source.path.suffix in _SHAPEFILE_PARTS:
        raise SceneError(
            "This is one part of a shapefile. Zip the .shp with its .shx, .dbf and .prj, and open the zip."
        )


def xml_in_words(source: Source) -> str:
    what = _XML_ROOTS.get(source.xml_root or "", f"XML that begins with {quoted(source.xml_root)}")
    return f"This is {what}."


def zip_in_words(members: list[str]) -> str | None:
    return next((what for end, what in _ZIP_MEMBERS.items() if any(m.lower().endswith(end) for m in members)), None)
