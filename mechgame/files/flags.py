"""The column map on the command line, for `mechgame run` and `mechgame analyse` alike."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from mechgame.files.reading.column_map import PARTS, REPEATED, ColumnMap
from mechgame.values.errors import InputError, quoted

if TYPE_CHECKING:
    from mechgame.files.reading.file_reading import FileReading

_SINGLE = (
    "sheet",
    "header_row",
    "encoding",
    "transposed",
    "repeated",
    "without",
    "cells",
    "modulo",
)


def add_reading_flags(parser: ArgumentParser, further_files: bool = False) -> None:
    add = parser.add_argument_group("how the table is read, where the guess is wrong").add_argument
    add("--column", metavar="C=ROLE", action="append", help="such as Year=unused or D:F=rank")
    for part in PARTS * further_files:
        add(f"--{part}-column", metavar="C=ROLE", action="append", help=f"in the {part} file")
    add("--sheet", metavar="TITLE", help="a workbook's sheet")
    add("--header-row", metavar="N", type=int, help="the header's row, or 0 for none")
    add("--encoding", metavar="NAME", help="such as cp1250 or gbk")
    add("--transposed", choices=["yes", "no"], nargs="?", const="yes", help="a column per player")
    add("--missing", metavar="TEXT", action="append", help="a code for no answer, such as -99")
    add("--read-as", metavar="OLD=NEW", action="append", help="read such cells as NEW")
    add("--repeated", choices=REPEATED, help="which row counts when somebody answered twice")
    add("--without", metavar="NAME", action="append", help="leave this player out")
    add("--map", metavar="FILE", help="a saved column map, which the flags override")
    add("--save-map", metavar="FILE", help="write the column map as JSON, to edit or use again")


@contextmanager
def reading_by_flags(options: Namespace) -> Iterator["FileReading"]:
    from mechgame.files.loading import reading_with

    given = vars(options)
    choices: dict[str, Any] = {name: given.get(name) for name in _SINGLE}
    choices["transposed"] = options.transposed and options.transposed == "yes"
    choices["columns"] = _pairs(options.column)
    choices["read_as"] = dict.fromkeys(options.missing or (), "") | _pairs(options.read_as)
    for part in PARTS:
        choices[part] = {"columns": _pairs(given.get(f"{part}_column"))}
    with reading_with(options.map, choices, options.save_map, _as_flags) as reading:
        yield reading


def _pairs(texts: list[str] | None) -> dict[str, str]:
    for text in texts or ():
        if "=" not in text:
            raise InputError(f"{quoted(text)} needs an equals sign, as in Year=unused.")
    return {
        key.strip(): value.strip() for key, _, value in (t.rpartition("=") for t in texts or ())
    }


def _as_flags(change: ColumnMap, part: str = "") -> str:
    flags = []
    for name, value in change.items():
        if name in PARTS:
            flags.append(_as_flags(value, f"{name}-"))
        elif name == "columns":
            flags += [f"--{part}column {shlex.quote(f'{c}={role}')}" for c, role in value.items()]
        elif part:
            flags.append(
                f"put {{{name!r}: {value!r}}} under {part[:-1]} in a --map".replace("'", '"')
            )
        elif name == "read_as":
            flags += [
                f"--read-as={shlex.quote(f'{old}={new}')}"
                if new
                else f"--missing={shlex.quote(old)}"
                for old, new in value.items()
            ]
        else:
            text = (
                value[0]
                if isinstance(value, list)
                else {True: "yes", False: "no"}.get(value, value)
            )
            flags.append(f"--{name.replace('_', '-')} {shlex.quote(str(text))}")
    # A heading is the user's own text, and must not steer the terminal.
    return "".join(c if c.isprintable() else " " for c in " ".join(flags))
