"""A result's frames, as the data that `reveal.js` steps through."""

from collections.abc import Sequence
from typing import Any

from mechgame.pictures.scene import Frame


def reveal_data(
    identity: str, frames: Sequence[Frame], headline: str = "", *, from_start: bool = False
) -> dict[str, Any]:
    """Return the data for `reveal.js`, which keeps its place for as long as the identity
    stays the same.
    """
    return {
        "identity": identity,
        "frames": [frame._asdict() for frame in frames],
        "headline": headline,
        "start": 0 if from_start else len(frames) - 1,
    }
