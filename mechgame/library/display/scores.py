"""Each player's points, and what their report earned."""

from fractions import Fraction

import pandas as pd

from mechgame.library.display.base import Display, exact_column
from mechgame.values.exact import plain, written_quantity
from mechgame.values.words import counted
from mechgame.web.charts.dots import MOST_NAMED, dot_chart
from mechgame.web.charts.theme import Chart


def _describe(points: Fraction | None, sincere: bool | None, gain: Fraction | None) -> str:
    if points is None or gain is None:
        return "no truth"
    if sincere:
        return f"{plain(points)}, sincere"
    effect = f"{'gained' if gain > 0 else 'lost'} {plain(abs(gain))}" if gain else "gained nothing"
    return f"{plain(points)}, {effect} by lying"


class ScoreDisplay(Display):
    def _quantities(self, field: str) -> list[Fraction | None]:
        return [p[field] and written_quantity(p[field]) for p in self.result["players"]]

    def frame(self) -> pd.DataFrame:
        players = self.result["players"]
        return pd.DataFrame(
            {
                "player": [player["name"] for player in players],
                "points": exact_column(self._quantities("points")),
                "sincere": pd.array([player["sincere"] for player in players], dtype="boolean"),
                "gain": exact_column(self._quantities("gain")),
            }
        )

    def sentences(self) -> list[str]:
        sincerity = [player["sincere"] for player in self.result["players"]]
        gains = [gain for gain in self._quantities("gain") if gain is not None]
        headline = f"Sincere: {sincerity.count(True):,} of {counted(len(gains), 'player')}"
        remarks = []
        if False in sincerity:
            paid, cost = sum(gain > 0 for gain in gains), sum(gain < 0 for gain in gains)
            remarks.append(f"Lying paid {counted(paid, 'player')}, and cost {cost:,}.")
        if None in sincerity:
            remarks.append(f"Not scored, for want of a truth: {sincerity.count(None):,}.")
        return [headline, *remarks]

    def chart(self) -> Chart:
        players, points = self.result["players"], self._quantities("points")
        sincerity = [player["sincere"] for player in players]
        dots = {
            "label": [player["name"] for player in players],
            "value": [float("nan" if amount is None else amount) for amount in points],
            "text": list(map(_describe, points, sincerity, self._quantities("gain"))),
            "marked": [sincere is False for sincere in sincerity],
        }
        axis = "Points" if len(players) <= MOST_NAMED else "Points, in orange for those who lied"
        return dot_chart(pd.DataFrame(dots), self.sentences()[0], axis)
