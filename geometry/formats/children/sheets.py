"""The cells of a workbook, through calamine."""

import io
from typing import Any

Rows = list[tuple[int, list[str | float]]]


def work(data: bytes, most_rows: int, most_columns: int, most_cells: int) -> dict[str, tuple[bool, Rows]]:
    """Whether each sheet is visible, and its filled rows. One row or column past a limit is kept, to show that."""
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {}
        for entry in book.sheets_metadata:
            if entry.typ == calamine.SheetTypeEnum.WorkSheet:
                rows = _rows(book.get_sheet_by_name(entry.name), most_rows, most_columns)
                sheets[entry.name] = (entry.visible == calamine.SheetVisibleEnum.Visible, rows)
                if (most_cells := most_cells - sum(len(cells) for _, cells in rows)) < 0:
                    raise MemoryError
        return sheets
    except calamine.PasswordError:
        raise ValueError("This workbook is locked with a password. Save a copy without one.") from None
    except MemoryError:
        raise
    except BaseException:  # A damaged workbook can make calamine panic, which is no `Exception`.
        raise ValueError("This workbook is damaged. Open it in a spreadsheet and save it again.") from None


def _rows(sheet: Any, most_rows: int, most_columns: int) -> Rows:
    rows: Rows = []
    if sheet.start is None:
        return rows
    for number, values in enumerate(sheet.iter_rows(), 1):
        if values.count("") == len(values):
            continue
        cells = [_cell(value) for value in values[: most_columns + 1]]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append((number, cells))
        if len(rows) > most_rows:
            break
    return rows


def _cell(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()
