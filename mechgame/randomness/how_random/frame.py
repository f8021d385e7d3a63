"""The randomness panel before anything is charted: its place in a reveal, and its choices."""

from collections.abc import Mapping
from typing import NamedTuple

from mechgame.pictures.scene import Frame
from mechgame.web.markup import tag
from mechgame.web.parts import note

TITLE = "How random were we?"


class PanelChoice(NamedTuple):
    """What the reader has pressed. The panel falls back where a choice does not apply."""

    view: str = ""
    all_rounds: int = 0
    draw: int = 0
    """This counts how often the generator has been drawn again."""
    page: int = 0


def read_choice(sent: Mapping[str, object]) -> PanelChoice:
    texts = (str(sent.get(name, "")) for name in PanelChoice._fields[1:])
    counts = (int(text) if text.isdecimal() and len(text) < 10 else 0 for text in texts)
    return PanelChoice(str(sent.get("view", "")), *counts)


def how_random_frame(code: str, round_id: str) -> Frame:
    """Return a reveal's last step. It fetches its panel when shown, so the reveal stays quick."""
    waiting = note("Counting your numbers…")
    return Frame(TITLE, "", tag("mg-how-random", waiting, data_path=f"{code}/{round_id}"))
