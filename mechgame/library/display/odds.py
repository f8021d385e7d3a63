"""The odds: a row for each outcome."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from sys import maxsize
from typing import Any

import pandas as pd

from mechgame.library.display.base import Display, outcome_cell
from mechgame.values.exact import written_quantity
from mechgame.values.words import counted
from mechgame.web.charts.grid import chance_grid
from mechgame.web.charts.theme import Chart
from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.estimate import chance, exactly
from mechgame.whatif.pictures.chance_charts import Reading, chance_text, paired_chart, reading_frame
from mechgame.whatif.profile import read_profile

_MOST_BARS = 20


def _outcome_cells(outcome: Mapping[str, Any]) -> dict[str, Any]:
    """Shares are left out: they are the same in every outcome."""
    cells = {}
    for field, value in outcome.items():
        if not isinstance(value, Mapping):
            cells[field] = outcome_cell(field, value)
        elif field != "shares":
            cells |= {f"{field}.{name}": outcome_cell(field, part) for name, part in value.items()}
    return cells


class OddsDisplay(Display):
    @cached_property
    def analyst(self) -> Analyst[Any]:
        return read_profile(self.scenario, maxsize).analyst

    def table(self) -> pd.DataFrame:
        rows = []
        for entry in self.result["distribution"]:
            row = {"outcome": self.analyst.label(entry["outcome"])}
            ends = dict(zip(("low", "high"), entry.get("interval", ()), strict=False))
            figures = {"probability": entry["probability"], **ends}
            floats = {name: float(written_quantity(text)) for name, text in figures.items()}
            rows.append(row | floats | ({} if ends else {"fraction": entry["probability"]}))
        return pd.DataFrame(rows)

    def frame(self) -> pd.DataFrame:
        parts = [_outcome_cells(entry["outcome"]) for entry in self.result["distribution"]]
        return self.table().join(pd.DataFrame(parts))

    def sentences(self) -> list[str]:
        title, result = self.analyst.mechanism.title, self.result
        outcomes = counted(len(result["distribution"]), "outcome")
        if result["exact"]:
            return [f"{title}: exact odds of {outcomes}"]
        return [
            f"{title}: {result['samples']:,} simulated rounds met {outcomes}",
            f"Low to high is a 95% interval. The seed was {result['seed']}.",
        ]

    def chart(self) -> Chart:
        """Whole outcomes are too many to draw, so this shows the chance of each thing in them."""
        analyst, samples = self.analyst, self.result.get("samples")
        totals: list[dict[Any, Fraction]] = [defaultdict(Fraction) for _ in range(analyst.players)]
        for entry in self.result["distribution"]:
            probability = written_quantity(entry["probability"])
            for chances, things in zip(totals, analyst.read(entry["outcome"]), strict=False):
                for thing in things:
                    chances[thing] += probability
        how = f", from {samples:,} simulated rounds" if samples else ""
        if not analyst.shared:
            return chance_grid(self._by_player(totals), f"Each player's chances{how}")
        bars = []
        for place, (thing, p) in enumerate(sorted(totals[0].items(), key=lambda pair: -pair[1])):
            if place < _MOST_BARS:
                estimate = chance(int(p * samples), samples, False) if samples else exactly(p)
                label = analyst.name(thing)
                bars.append(Reading(place, label, "The game", estimate, chance_text(estimate)))
        title = (
            "The chance of each result" if len(bars) == len(totals[0]) else "The likeliest results"
        )
        return paired_chart(reading_frame(bars), title + how)

    def _by_player(self, totals: list[dict[Any, Fraction]]) -> pd.DataFrame:
        mechanism = self.analyst.mechanism
        rows = [
            (name, thing, float(probability))
            for name, chances in zip(mechanism.names, totals, strict=True)
            for thing, probability in chances.items()
            if thing is not None
        ]
        frame = pd.DataFrame(rows, columns=["player", "option", "probability"])
        given = set(frame["option"])
        options = dict.fromkeys([*filter(given.__contains__, mechanism.options), *frame["option"]])
        return frame.assign(
            player=pd.Categorical(frame["player"], mechanism.names),
            option=pd.Categorical(frame["option"], list(options)),
        )
