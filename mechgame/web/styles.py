"""Style sheets, which live beside the code that they style."""

from collections.abc import Iterable
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
PICTURE_SHEETS = (
    "web/base.css",
    "web/charts/charts.css",
    "randomness/lab/lab.css",
    "pictures/sums/player_sum.css",
    "pictures/pictures.css",
    "pictures/players.css",
    "pictures/chain.css",
    "pictures/subjects/subjects.css",
    "classroom/rounds/record.css",
)
"""These style a result that has no controls. A later sheet overrides an earlier one."""


def joined_sheets(paths: Iterable[str]) -> str:
    """Return the sheets as one text. The paths start from the package's folder."""
    return "\n".join((PACKAGE / path).read_text(encoding="utf-8") for path in paths)
