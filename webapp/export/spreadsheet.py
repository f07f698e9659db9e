"""CSV that a spreadsheet opens safely."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"['\s]*[=+\-@]|[\t\r]")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Text that would run as a formula gets a leading apostrophe. Numbers stay numbers, and None is an empty cell."""
    file = io.StringIO()
    # Where the semicolon is the separator, a spreadsheet would cut an unquoted name at one.
    writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    for row in (header, *rows):
        writer.writerow([f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row])
    text = file.getvalue()
    # Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    return text if text.isascii() else f"\ufeff{text}"
