"""How random the players were: a row for each of them."""

from typing import Any

import pandas as pd

from mechgame.library.display.base import Display
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import counted
from mechgame.web.charts.dots import dot_chart
from mechgame.web.charts.theme import Chart

_LEVEL = 0.05
_SHADED = "A generator is in the band 19 times in 20"


def _row(player: dict[str, Any]) -> dict[str, Any]:
    facts = {key: value for key, value in player.items() if not isinstance(value, list | dict)}
    measures = {key: measure["value"] for key, measure in player["measures"].items()}
    return {"player": facts.pop("name"), **facts, **measures}


class AnalysisDisplay(Display):
    def frame(self) -> pd.DataFrame:
        frame = pd.DataFrame(map(_row, self.result["players"]))
        return frame.astype(
            {column: float for column in ("p", "score", *MEASURES) if column in frame}
        )

    def table(self) -> pd.DataFrame:
        return self.frame()[["player", "length", "p", "verdict"]]

    def sentences(self) -> list[str]:
        group = self.result["group"]
        return [
            f"How random were {counted(group['players'], 'player')}?",
            f"Together: {group['verdict']}.",
            *(comparison["conclusion"] for comparison in self.result["comparisons"]),
            *self.result["notes"],
        ]

    def chart(self, measure: str | None = None) -> Chart:
        players = self.result["players"]
        dots: list[tuple[Any, ...]]
        if measure is None:
            dots = [(p["name"], p["p"], p["verdict"], _LEVEL, 1) for p in players]
            title, axis = "How random was each player?", f"p. {_SHADED}"
        elif measure in MEASURES:
            found = [(player["name"], player["measures"][measure]) for player in players]
            dots = [
                (name, m["value"], m["reason"] or f"{m['value']:.3g}", *(m["band"] or (None, None)))
                for name, m in found
            ]
            title, axis = MEASURES[measure].title, _SHADED
        else:
            raise InputError(f"measure: {quoted(measure)} is not one of {', '.join(MEASURES)}.")
        frame = pd.DataFrame(dots, columns=["label", "value", "text", "low", "high"])
        frame = frame.astype(dict.fromkeys(("value", "low", "high"), float))
        frame["marked"] = (frame["value"] < frame["low"]) | (frame["value"] > frame["high"])
        return dot_chart(frame, title, axis, log=measure is None)
