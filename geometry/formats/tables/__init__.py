"""Tables, in delimited text or a workbook: sites, an edge list or a distance matrix."""

from geometry.errors import SceneError
from geometry.formats import archives
from geometry.formats.feature_scene import scene_of
from geometry.formats.options import Guess, Options
from geometry.formats.source import Source
from geometry.formats.tables.delimited import delimited_rows
from geometry.formats.tables.edge_list import edge_roles, read_edges
from geometry.formats.tables.matrix import find_square, read_matrix
from geometry.formats.tables.rows import findings_in
from geometry.formats.tables.table import Row, Table, check_row_count, table_of
from geometry.formats.tables.workbook import workbook_rows
from geometry.scene import Scene

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_OTHER_DOCUMENTS = {"WordDocument": "a Word document", "PowerPoint Document": "a PowerPoint presentation"}


def is_workbook(source: Source) -> bool:
    return source.data.startswith(_OLD_OFFICE) or archives.is_zipped_workbook(source.data)


def read_workbook(source: Source) -> Scene:
    for stream, what in _OTHER_DOCUMENTS.items():
        if source.data.startswith(_OLD_OFFICE) and stream.encode("utf-16-le") in source.data:
            raise SceneError(f"This is {what}. Save the table as CSV.")
    if b"opendocument.text" in source.data[:100]:
        raise SceneError("This is an OpenDocument text. Save the table as CSV.")
    rows, notes = workbook_rows(source.data, source.options, source.guess)
    scene = read_rows(rows, None, source.options, source.guess)
    return scene.replace(notes=[*scene.notes, *notes]) if notes else scene


def read_delimited(source: Source) -> Scene:
    return read_rows(*delimited_rows(source.text, source.options), source.options, source.guess)


def read_rows(rows: list[Row], usual_mark: str | None, options: Options, guess: Guess) -> Scene:
    guess.table = options.table
    if square := find_square(rows, options):
        return read_matrix(square, usual_mark, options, guess)
    table = table_of(rows, options)
    table.usual_mark = usual_mark
    return read_table(table, options, guess)


def read_table(table: Table, options: Options, guess: Guess) -> Scene:
    guess.table = options.table or "sites"
    check_row_count(len(table.rows))
    table.show_in(guess)
    if roles := edge_roles(table, options, guess):
        return read_edges(table, roles, options, guess)
    return scene_of(findings_in(table, options, guess), options, guess)
