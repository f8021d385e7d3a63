"""`mechgame.load`: a scenario from a file or a DataFrame."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mechgame.errors import InputError
from mechgame.files.reading.load import load as load_content
from mechgame.files.reading.source import read_bytes

if TYPE_CHECKING:
    from pandas import DataFrame


def load(source: "str | PathLike[str] | DataFrame", mechanism: str | None = None) -> dict[str, Any]:
    """The scenario in a file or a DataFrame. `mechanism` is needed unless the file names one."""
    if isinstance(source, str | PathLike):
        path = Path(source)
        return load_content(read_bytes(path), mechanism, filename=path.name).scenario
    if not hasattr(source, "to_csv"):
        raise InputError("load takes the path of a file, or a DataFrame.")
    labelled = any(source.index.names) or source.index.dtype.kind not in "iu"
    return load_content(source.to_csv(index=labelled), mechanism).scenario
