"""Tables to take away, as CSV and xlsx that a spreadsheet opens without changing a cell."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any

from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import to_digits, write_quantity

Value = str | int | float | Fraction | None

XLSX_MIME = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_MAX_CELL_LENGTH = 32_767  # These are Excel's limits.
# Excel shows a number of twelve digits as 1.23E+11, and saves it to CSV that way.
_SHORT_NUMBER = re.compile(r"(?=.{1,11}$)(?:0|-?[1-9][0-9]*|-?(?:0|[1-9][0-9]*)\.[0-9]*[1-9])")
_FORMULA = re.compile(r"\s*'*[=+\-@＝＋－＠]")
_DATE_WORDS = re.compile(
    r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|(?<=[0-9. ])(?:[ap]m?|[et])"
)
# In a Prolific ID, say, the letters can all look like those of a time or an exponent.
_LONG_HEX = re.compile(r"(?![0-9]+(?:e[0-9]{1,3})?$)[0-9a-f]{20,}")
_UNSAFE_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")


@dataclass(frozen=True)
class Sheet:
    """A `str` always stays text. Numbers stay numbers while a spreadsheet can hold them."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]
    above: Sequence[Sequence[Value]] = ()
    """This holds rows before the header, such as settings."""

    def lines(self) -> list[Sequence[Value]]:
        return [*self.above, *[()] * bool(self.above), self.header, *self.rows]


def to_csv(*sheets: Sheet) -> bytes:
    """Write UTF-8 with the mark that Excel needs.

    Several sheets follow each other, under titles.
    """
    lines = []
    for sheet in sheets:
        rows = sheet.lines() if len(sheets) == 1 else [[sheet.title], *sheet.lines(), []]
        width = max(len(sheet.header), 2 if len(sheets) > 1 else 1)
        lines += [",".join(map(_csv_cell, [*row, *[None] * (width - len(row))])) for row in rows]
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig", "replace")


def _plain(value: Value) -> str | float | None:
    """Return a value as text, or as a number that a spreadsheet keeps exactly."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return value if isfinite(value) else None
    if value is None or isinstance(value, str):
        return value
    if value.denominator == 1:
        digits = to_digits(value.numerator)
        return value.numerator if _SHORT_NUMBER.fullmatch(digits) else digits
    decimal = f"{Decimal(value.numerator) / Decimal(value.denominator):f}"
    is_exact = _SHORT_NUMBER.fullmatch(decimal) and Fraction(decimal) == value
    return float(decimal) if is_exact else write_quantity(value)


def _csv_cell(value: Value) -> str:
    plain = _plain(value)
    if not isinstance(plain, str):
        return "" if plain is None else repr(plain)
    if _SHORT_NUMBER.fullmatch(plain):
        return plain
    # CSV has no types. An apostrophe disarms a formula, and an unseen tab stops a conversion.
    if _FORMULA.match(plain):
        plain = f"'{plain}"
    elif _would_convert(plain.lower()):
        plain = f"\t{plain}"
    # Semicolons count too, as some editions of Excel split on them.
    return '"' + plain.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', plain) else plain


def _would_convert(text: str) -> bool:
    """Say whether a spreadsheet might take this for a number, a date, a truth value or an error."""
    if text in ("true", "false") or text.startswith("#"):
        return True
    if _LONG_HEX.fullmatch(text):
        return False
    return any(map(str.isdigit, text)) and not any(map(str.isalpha, _DATE_WORDS.sub("", text)))


def to_xlsx(*sheets: Sheet) -> bytes:
    from openpyxl import Workbook

    # Check first, because a half-written workbook leaves temporary files behind.
    tables = [[[_xlsx_value(v, sheet) for v in row] for row in sheet.lines()] for sheet in sheets]
    book = Workbook(write_only=True)
    for sheet, rows in zip(sheets, tables, strict=True):
        title = re.sub(r"[\[\]:*?/\\\x00-\x1f\ufffe\uffff]", " ", sheet.title)[:28].strip("' ")
        _fill(book.create_sheet(title or "Sheet"), rows, len(rows) - len(sheet.rows) - 1)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _xlsx_value(value: Value, sheet: Sheet) -> str | float | None:
    plain = _plain(value)
    if not isinstance(plain, str):
        return plain
    text = _UNSAFE_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", plain)
    if len(text) > _MAX_CELL_LENGTH:
        raise InputError(
            f"A cell of {quoted(sheet.title)} has {len(text):,} characters, and Excel allows "
            f"{_MAX_CELL_LENGTH:,}. Export it as CSV."
        )
    return text or None


def _fill(worksheet: Any, rows: list[list[str | float | None]], header: int) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    for index in range(len(rows[header])):
        values = [row[index] for row in rows[:200] if index < len(row) and row[index] is not None]
        column = worksheet.column_dimensions[get_column_letter(index + 1)]
        column.width = min(max((len(str(value)) for value in values), default=0) + 3, 60)
        column.number_format = "@"  # A long number typed here later is not rounded.
    if header == 0:
        worksheet.freeze_panes = "A2"
    bold = Font(bold=True)
    for number, row in enumerate(rows):
        cells = [None if value is None else WriteOnlyCell(worksheet, value) for value in row]
        for cell, value in zip(cells, row, strict=True):
            if cell and isinstance(value, str):
                cell.data_type = "s"  # openpyxl would write =1+1 as a formula.
                cell.number_format = "@"
                if number == header:
                    cell.font = bold
        worksheet.append(cells)
