"""NumPy's and pandas' values as Python's own, without importing either."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import LARGEST_JSON_INTEGER

_LONGEST_RANGE = 10**7
_LABEL_BITS = 600  # A name has at most 200 characters.


def is_a(value: object, module: str, *classes: str) -> bool:
    """Test a value's type without an import: it cannot come from a library that nobody has
    imported.
    """
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def as_scalar(value: Any) -> Any:
    """Return a Python scalar, with None for NaN and other missing values.

    Non-scalars stay as they are.
    """
    if type(value) in (str, int):
        return value
    if is_a(value, "numpy", "generic", "ndarray") and value.ndim == 0:
        # By way of text, a float32's 0.1 stays a tenth.
        value = float(str(value)) if value.dtype.kind == "f" else value.item()
    if isinstance(value, float):
        return None if value != value else value
    pandas = sys.modules.get("pandas")
    missing = any(value is getattr(pandas, name, None) for name in ("NA", "NaT"))
    return None if missing else value


def as_label(value: Any) -> Any:
    """Return a whole number as the name that it stands for. A column with gaps holds 7 as 7.0."""
    value = as_scalar(value)
    if isinstance(value, float) and value.is_integer() and abs(value) <= LARGEST_JSON_INTEGER:
        value = int(value)
    return str(value) if type(value) is int and value.bit_length() < _LABEL_BITS else value


def as_list(value: Any) -> list[Any] | None:
    """Return the entries of anything that holds them in order, and None for anything else."""
    if isinstance(value, list):
        return value
    if is_a(value, "pandas", "DataFrame"):
        return list(value.to_dict("records"))
    if is_a(value, "pandas", "Series", "Index"):
        return list(value.array)
    ordered = (
        isinstance(value, tuple)
        or (isinstance(value, range) and not value[_LONGEST_RANGE:])
        or (is_a(value, "numpy", "ndarray") and value.ndim > 0)
        or is_a(value, "pandas.api.extensions", "ExtensionArray")
    )
    return list(value) if ordered else None


def as_labels(entries: list[Any]) -> list[Any]:
    """Return the entries that are not missing, as labels."""
    kinds = set(map(type, entries))
    if kinds <= {str}:
        return entries
    return [label for label in map(as_label, entries) if label is not None]


def as_mapping(value: Any, where: str) -> dict[Hashable, Any] | None:
    """Return a mapping, a Series or a DataFrame's rows under their labels, and None for
    anything else.
    """
    if is_a(value, "pandas", "DataFrame"):
        pairs = list(value.iterrows())
    elif isinstance(value, Mapping) or is_a(value, "pandas", "Series"):
        pairs = list(value.items())
    else:
        return None
    found = {}
    for key, entry in pairs:
        if (label := as_label(key)) in found:
            raise InputError(f"{where}: {quoted(label)} is given twice.")
        found[label] = entry
    return found


def labels_of(value: Any) -> list[str]:
    """Return a Series' labels.

    One that only counts its entries has none, and nor has anything else.
    """
    if not is_a(value, "pandas", "Series") or is_a(value.index, "pandas", "RangeIndex"):
        return []
    return [str(as_label(label)) for label in value.index]


def refuse_ranks(ranking: Any, options: Iterable[Any], where: str) -> None:
    """Numbers under the options' names are ranks or scores, and would pass for names."""
    labels = set(labels_of(ranking))
    if labels and ranking.dtype.kind in "iuf" and labels >= set(map(str, options)) > set():
        raise InputError(
            f"{where}: this Series has a number for each option. If they are ranks, give "
            "series.dropna().sort_values().index. If they are names, give list(series)."
        )
