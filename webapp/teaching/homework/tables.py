"""The marks as a table for a spreadsheet, in which a name is never a formula."""

import io

from webapp.export.spreadsheet import csv_text
from webapp.figures.text import printable
from webapp.teaching.homework.marking import COLUMNS, Marks


def marks_csv(marks: Marks) -> bytes:
    return csv_text(COLUMNS, _rows(marks)).encode()


def marks_workbook(marks: Marks) -> bytes:
    """Unlike CSV, a workbook also keeps a name such as 007 or 1-2 from becoming a number or a date."""
    from openpyxl import Workbook

    book, file = Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Marks", "A2"
    for row in (COLUMNS, *_rows(marks)):
        sheet.append(row)
    for cell in (cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)):
        cell.data_type, cell.number_format = "s", "@"
    for column, width in (("A", 30), ("B", 26), ("G", 70)):
        sheet.column_dimensions[column].width = width
    book.save(file)
    return file.getvalue()


def _rows(marks: Marks) -> list[list[object]]:
    return [
        [printable(cell) if isinstance(cell, str) else cell for cell in mark.row().values()] for mark in marks.marks
    ]
