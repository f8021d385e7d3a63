"""A script: an .ods or .xls workbook comes in, and its visible sheets go out as JSON."""

import json
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetVisibleEnum

MAX_MEMORY = 600 * 2**20

if __name__ == "__main__":
    from io import BytesIO

    with suppress(ImportError, ValueError, OSError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    most_cells, most_bytes = map(int, sys.argv[1:])
    book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    titles = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    sheets = [book.get_sheet_by_name(title) for title in titles]
    if sum((s.total_height + 1) * (s.total_width + 1) for s in sheets) > most_cells:
        sys.exit(1)
    text = json.dumps({s.name: s.to_python(skip_empty_area=False) for s in sheets}, default=str)
    sys.exit(1) if len(text) > most_bytes else print(text)
