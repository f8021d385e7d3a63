"""The menu, which has an entry for each script in `pages/`.

`my_page.py` is served at /my-page as "My page", after the other pages without a section.
Comments at the top of the script can say otherwise, and each is optional:

    # title: Voting
    # section: Play
    # position: 20
    # listed: no
    # line: A group must pick one option.
    # example: random-dictator

A page with a line has a card on the home page, with a picture of that mechanism's example.
They are comments so that the menu never runs a page, and a broken page breaks no other.
"""

import logging
import math
import re
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from mechgame.server.locations import PAGES

_FIELD = re.compile(r"#\s*(title|section|position|listed|line|example)\s*:\s*(\S.*)", re.IGNORECASE)


class MenuEntry(NamedTuple):
    file: Path
    path: str
    title: str
    section: str
    position: float
    listed: bool
    line: str
    example: str


@cache
def _warn_once(message: str) -> None:
    """The menu is read on every run of every page, so a plain warning would fill the terminal."""
    logging.getLogger("mechgame").warning(message)


def _header(file: Path) -> dict[str, str]:
    lines = map(str.strip, file.read_text(encoding="utf-8-sig", errors="replace").splitlines())
    comments = takewhile(lambda line: not line or line.startswith("#"), lines)
    return {found[1].lower(): found[2] for found in map(_FIELD.match, comments) if found}


def _entry(file: Path) -> MenuEntry:
    header, position = _header(file), math.inf
    if re.fullmatch(r"-?\d+(\.\d+)?", header.get("position", "")):
        position = float(header["position"])
    elif "position" in header:
        _warn_once(f"The position in {file} is not a number, so the page comes last.")
    name = file.stem.replace("_", " ")
    return MenuEntry(
        file,
        path=file.stem.replace("_", "-"),
        title=header.get("title", name[0].upper() + name[1:]),
        section=header.get("section", ""),
        position=position,
        listed=header.get("listed", "yes").lower() not in ("no", "false"),
        line=header.get("line", ""),
        example=header.get("example", ""),
    )


def menu_entries(folder: Path = PAGES) -> list[MenuEntry]:
    """Return the pages in the menu's order. A file whose name starts with _ or . is no page."""
    entries: dict[str, MenuEntry] = {}
    # In reverse, what_if.py comes before what-if.py, and so keeps its address.
    for file in sorted(folder.glob("[!_.]*.py"), reverse=True):
        try:
            entry = _entry(file)
        except OSError as error:
            _warn_once(f"{file} is left out, as it cannot be read: {error.strerror}.")
            continue
        if (first := entries.setdefault(entry.path, entry)) is not entry:
            _warn_once(f"{file} is left out, as {first.file.name} has the address /{entry.path}.")
    return sorted(entries.values(), key=lambda entry: (entry.position, entry.path))
