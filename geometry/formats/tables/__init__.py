"""Tables of sites: delimited text and workbooks."""

from geometry.formats.feature_scene import scene_of
from geometry.formats.options import Guess, Options
from geometry.formats.tables.delimited import delimited_table
from geometry.formats.tables.rows import findings_in
from geometry.scene import Scene


def read_delimited(text: str, options: Options, guess: Guess) -> Scene:
    return scene_of(findings_in(delimited_table(text, options), options, guess), options, guess)


def read_workbook(data: bytes, options: Options, guess: Guess) -> Scene:
    from geometry.formats.tables.workbook import workbook_table

    return scene_of(findings_in(workbook_table(data, options, guess), options, guess), options, guess)
