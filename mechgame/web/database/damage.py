"""Stored items that cannot be read. Each fails alone, with a message, and stays in the database."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from mechgame.values.errors import InputError
from mechgame.web.database.database import StorageError

Item = TypeVar("Item")
Result = TypeVar("Result")

_reported: set[str] = set()


class DamagedError(InputError):
    def __init__(self, what: str) -> None:
        super().__init__(f"{what} is damaged in the database, and cannot be read.")


@contextmanager
def reading(what: str) -> Iterator[None]:
    """A damaged row can hold any type in any place. A failing disk is not the item's fault."""
    try:
        yield
    except (StorageError, DamagedError):
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as cause:
        error = DamagedError(what)
        if what not in _reported:
            _reported.add(what)
            logging.getLogger("mechgame").warning("%s (%r)", error, cause)
        raise error from cause


def undamaged(read: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Apply a function as `map` does, and leave out the items that are damaged."""
    for item in items:
        with suppress(DamagedError):
            yield read(item)
