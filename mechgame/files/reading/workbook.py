"""The cells of a workbook, as text."""

import io
import json
import re
import subprocess
import sys
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime, time
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from mechgame.files.reading.source import MAX_CELLS
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import SPREADSHEET_DIGITS

MAX_UNPACKED_BYTES = 50 * 2**20
MAX_SECONDS = 60

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")

Records = list[tuple[int, list[str]]]


def read_sheets(data: bytes) -> dict[str, Records]:
    """Return the numbered rows of each visible sheet, by its title."""
    try:
        has_formulas = data.startswith(b"PK") and _inspect(data)
        if (
            not data.startswith(b"PK")
            or "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
        ):
            return _read_apart(data)
        # openpyxl warns about styles and extensions.
        with warnings.catch_warnings(action="ignore"):
            return _read_xlsx(data, has_formulas)
    except InputError:
        raise
    # A damaged workbook fails in zipfile, zlib, the XML parser or openpyxl, each in its own way.
    except Exception:
        raise InputError(
            "The file is damaged, has a password, or is too large or no workbook. "
            "Save it again as xlsx or CSV."
        ) from None


def _read_xlsx(data: bytes, has_formulas: bool) -> dict[str, Records]:
    sheets: dict[str, Records] = {}
    unsaved = set()
    for title, number, cells in _rows(data, values=True):
        sheets.setdefault(title, []).append((number, [_text(cell) for cell in cells]))
        if has_formulas:
            unsaved |= {(title, cell.coordinate) for cell in cells if _lacks_value(cell)}
    if unsaved:
        _refuse_formulas(data, unsaved)
    return sheets


def _read_apart(data: bytes) -> dict[str, Records]:
    """Calamine reads .ods and .xls, and can be made to fill the memory. So it runs on its own."""
    script = Path(__file__).with_name("calamine_process.py")
    command = [sys.executable, "-P", str(script), str(MAX_CELLS), str(MAX_UNPACKED_BYTES)]
    done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS, check=True)
    return {
        title: [(number, list(map(cell_text, row))) for number, row in enumerate(rows, 1)]
        for title, rows in json.loads(done.stdout).items()
    }


def _inspect(data: bytes) -> bool:
    """Refuse a workbook that unpacks too far, and say whether it holds formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more than the size that an entry declares.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB. "
                "Save the one sheet as CSV."
            )
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        return any(_FORMULA.search(archive.read(name)) for name in sheets)


def _rows(data: bytes, values: bool) -> Iterator[tuple[str, int, Any]]:
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    cells_left = MAX_CELLS
    with closing(book):
        sheet: Any
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()  # some writers declare them wrongly
            for number, cells in enumerate(sheet.iter_rows(), 1):
                cells_left -= len(cells) or 1
                if cells_left < 0:
                    raise InputError(f"A workbook can span at most {MAX_CELLS:,} cells.")
                if cells:
                    yield sheet.title, number, cells


def _lacks_value(cell: Any) -> bool:
    # A formula whose result is empty text is saved with the type "str".
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "coordinate")


def _refuse_formulas(data: bytes, unsaved: set[tuple[str, str]]) -> None:
    """A formula that was never calculated would otherwise read as a blank."""
    for title, number, cells in _rows(data, values=False):
        for cell in cells:
            if cell.data_type == "f" and (title, cell.coordinate) in unsaved:
                raise InputError(
                    f"Row {number}, column {cell.column_letter} of {quoted(title)}: this formula "
                    "has no saved value. Open the workbook in a spreadsheet and save it again."
                )


def _text(cell: Any) -> str:
    value = unescape(cell.value) if isinstance(cell.value, str) else cell.value
    return cell_text(value, cell.number_format or "")


def cell_text(value: object, number_format: str = "") -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        text = value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return unicodedata.normalize("NFC", text)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number_text(value, number_format)
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _number_text(value: float, number_format: str) -> str:
    if abs(value) >= 10**SPREADSHEET_DIGITS:
        return f"{value:.2E}"  # its last digits are lost, and this form is refused as rounded
    text = f"{value:.{SPREADSHEET_DIGITS}g}"
    if set(number_format) == {"0"}:
        return text.zfill(len(number_format))  # A format of zeros shows 7 as 007.
    # A fourth decimal keeps 1.234 from being taken for a grouped 1234.
    return f"{text}0" if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text) else text
