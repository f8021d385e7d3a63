"""`mechgame.load`: a scenario from a file or a DataFrame."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from mechgame.files.reading.column_map import (
    FORMAT,
    PARTS,
    ColumnMap,
    TableError,
    checked,
    map_file,
    merged,
)
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.form_range import GUESS
from mechgame.files.reading.grid import Content
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.load import load as load_content
from mechgame.files.reading.people import PlayerSample, TooManyPlayersError
from mechgame.files.reading.source import read_bytes
from mechgame.mechanisms.reading import read_object
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_integer
from mechgame.values.plain_values import as_label, as_list, as_scalar, is_a
from mechgame.web.sheets import Sheet, to_csv

if TYPE_CHECKING:
    from pandas import DataFrame

FilePath: TypeAlias = str | PathLike[str]


def load(
    source: "FilePath | DataFrame",
    mechanism: str | None = None,
    *,
    options: "FilePath | DataFrame | Sequence[str] | Mapping[str, int] | None" = None,
    priorities: "FilePath | DataFrame | None" = None,
    sample: int | None = None,
    seed: int = 0,
    columns: Mapping[Any, str] | None = None,
    cells: str | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    encoding: str | None = None,
    transposed: bool | None = None,
    missing: Sequence[object] = (),
    read_as: Mapping[Any, object] | None = None,
    repeated: str | None = None,
    without: Sequence[object] = (),
    column_map: FilePath | ColumnMap | None = None,
    save_map: FilePath | None = None,
    modulo: bool | str = False,
    **settings: object,
) -> dict[str, Any]:
    """Read a scenario from a file or a DataFrame.

    The arguments are the flags of `mechgame run`. What was assumed goes to the "mechgame" logger.

    Parameters
    ----------
    source : path or DataFrame
        A scenario file, or a table of the players.
    mechanism : str, optional
        The mechanism's key. It is needed unless the file names one.
    options : path, DataFrame, list or mapping, optional
        The options, perhaps with their capacities.
    priorities : path or DataFrame, optional
        The schools' priorities over the students.
    sample, seed : int, optional
        How many of the players to draw, and the seed of that draw.
    columns : mapping, optional
        The role of each column, by its heading.
    cells : str, optional
        What a column per option holds: "ranks" or "scores".
    sheet, header_row, encoding : optional
        A workbook's sheet, the row of the headings, and a text file's encoding.
    transposed : bool, optional
        Whether each player is a column.
    missing : sequence, optional
        The values that stand for an empty cell.
    read_as : mapping, optional
        Values, each with the value to read in its place.
    repeated : str, optional
        Which row counts when somebody answered twice.
    without : sequence, optional
        The names of players to leave out.
    column_map, save_map : path, optional
        A saved map of these choices to read with, and where to save this reading's map.
    modulo : bool or str, optional
        Take each number modulo the game's range. Give the range that the form asked in, such as
        "1-10", or True to have it worked out. An uneven draw is logged as a warning.
    **settings
        The mechanism's settings, such as `lottery`.

    Returns
    -------
    dict
        The scenario, which `run` and the other functions take.

    Raises
    ------
    InputError
        If the source cannot be read, or a table leaves a doubt. The message then names the argument
        that settles it.

    Examples
    --------
    >>> import mechgame
    >>> import pandas as pd
    >>> table = pd.DataFrame(
    ...     {"name": ["Ana", "Ben"], "number": [1, 0], "choice 1": ["Tea", "Coffee"]}
    ... )
    >>> mechgame.run(mechgame.load(table, "random-dictator"))["outcome"]["winner"]
    'Coffee'
    """
    choices = {
        "columns": _texts(columns or {}),
        "read_as": dict.fromkeys(_labels(missing), "") | _texts(read_as or {}),
        "without": _labels(without) or None,
        "header_row": as_scalar(header_row),
    } | {
        "cells": cells,
        "sheet": sheet,
        "encoding": encoding,
        "transposed": transposed,
        "repeated": repeated,
        "modulo": GUESS if modulo is True else modulo or None,
    }
    size = (
        None
        if sample is None
        else PlayerSample(read_integer(sample, "sample"), read_integer(seed, "seed"))
    )
    with reading_with(column_map, choices, save_map, _as_arguments) as reading:
        try:
            found = load_content(
                _content(source),
                mechanism,
                filename=Path(source).name if isinstance(source, str | PathLike) else "",
                options=_option_list(settings.pop("schools", options)),
                priorities=None if priorities is None else _content(priorities),
                settings={name: as_scalar(value) for name, value in settings.items()},
                sample=size,
                reading=reading,
                is_rolled=False,
                strategies=True,
            )
        except TooManyPlayersError as error:
            raise InputError(f"{error} Pass sample=N for a seeded sample.") from None
    logging.getLogger("mechgame").info("\n".join([found.summary, *found.notes]))
    if found.uneven:
        logging.getLogger("mechgame").warning(found.uneven)
    return found.scenario


@contextmanager
def reading_with(
    saved: FilePath | ColumnMap | None,
    choices: ColumnMap,
    save_to: FilePath | None,
    spell: Callable[[ColumnMap], str],
) -> Iterator[FileReading]:
    """Yield a reading under a saved map and further choices. Its errors say how to settle them."""
    base = read_json(read_bytes(Path(saved))) if isinstance(saved, str | PathLike) else saved
    reading = FileReading(merged(checked(base or {}), checked(choices)))
    try:
        yield reading
    except TableError as error:
        raise InputError(error.explained(spell)) from None
    finally:
        if save_to and reading.table:
            _save(reading.as_map(), Path(save_to))


def _save(column_map: ColumnMap, path: Path) -> None:
    shown = quoted(str(path), limit=200)
    try:
        if path.exists() and path.stat().st_size and FORMAT.encode() not in read_bytes(path)[:99]:
            raise InputError(f"{shown} exists and is no column map. Save under another name.")
        path.write_text(map_file(column_map), "utf-8")
    except OSError as error:
        raise InputError(f"{shown} cannot be written: {error.strerror}.") from None


def _content(source: Any) -> Content:
    if isinstance(source, str | PathLike):
        return read_bytes(Path(source).expanduser())
    if not is_a(source, "pandas", "DataFrame"):
        raise InputError(f"load takes the path of a file or a DataFrame, not {quoted(source)}.")
    frame: DataFrame = source
    return frame


def _option_list(given: Any) -> Content | None:
    """Read the options from a file, a frame, a list of names, or names with their capacities."""
    if not isinstance(given, list | tuple | Mapping):
        return None if given is None else _content(given)
    places = _texts(given) if isinstance(given, Mapping) else dict.fromkeys(_labels(given), "")
    return to_csv(Sheet("Options", ["option", "capacity"], list(places.items())))


def _labels(given: object) -> list[str]:
    several = as_list(given)
    return [str(as_label(entry)) for entry in ([given] if several is None else several)]


def _texts(given: object) -> dict[str, str]:
    pairs = read_object(given, "columns or read_as").items()
    return {str(as_label(key)): "" if value is None else str(value) for key, value in pairs}


def _as_arguments(change: ColumnMap) -> str:
    if change.keys() & set(PARTS):
        return f"column_map={change!r}"
    return ", ".join(f"{name}={value!r}" for name, value in change.items())
