"""One round: a row for each player."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import pandas as pd

from mechgame.library.display.base import Display, exact_column, outcome_cell
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.reach import reach_warning
from mechgame.mechanisms.scenario import Scenario, read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import VIEWS
from mechgame.values.exact import brief, plain, write_integer, written_quantity
from mechgame.values.plain_values import as_scalar
from mechgame.values.words import counted, listed
from mechgame.web.charts.dots import MOST_NAMED, dot_chart
from mechgame.web.charts.theme import Chart
from mechgame.whatif.estimate import exactly
from mechgame.whatif.pictures.chance_charts import Reading, paired_chart, reading_frame

_MOST_BARS = 12
_MEASURES = {
    "rank": "Rank of their best result (1 is their favourite)",
    "distance": "Distance to the facility",
    "time": "Time that their tasks take",
    "number": "Number played",
}


class RunDisplay(Display):
    @cached_property
    def played(self) -> Scenario:
        return read_scenario(self.scenario)

    @cached_property
    def received(self) -> list[tuple[Any, ...]]:
        return list(self.played.mechanism.received(self.result["outcome"]).values())

    def frame(self) -> pd.DataFrame:
        names, absent = self.played.mechanism.names, set(self.result["absent"])
        columns: dict[str, Any] = {"player": names, "seat": range(len(names))}
        slots = max(map(len, self.played.numbers))
        for slot in range(slots):
            columns["number" if slots == 1 else f"number_{slot + 1}"] = exact_column(
                [
                    None if name in absent or slot >= len(numbers) else write_integer(numbers[slot])
                    for name, numbers in zip(names, self.played.numbers, strict=True)
                ]
            )
        columns["absent"] = [name in absent for name in names]
        return pd.DataFrame(columns | self._outcome_columns() | self._measure() | self._shares())

    def _shares(self) -> dict[str, list[float]]:
        shares, mechanism = self.result["outcome"].get("shares", {}), self.played.mechanism
        as_float = cache(lambda share: float(written_quantity(share)))
        return {
            f"shares.{item}": [as_float(shares[name].get(item, "0")) for name in mechanism.names]
            for item in (mechanism.options if shares else ())
        }

    def _outcome_columns(self) -> dict[str, list[Any]]:
        names, columns = self.played.mechanism.names, dict[str, list[Any]]()
        for field, value in self.result["outcome"].items():
            if isinstance(value, list):
                places = {name: place for place, name in enumerate(value, 1)}
                if field == "order":
                    columns["place"] = [places.get(name) for name in names]
                else:
                    columns[f"is_{field.removesuffix('s')}"] = [name in places for name in names]
            elif not isinstance(value, Mapping):
                columns[field] = [outcome_cell(field, value)] * len(names)
            elif field not in ("shares", "orders"):  # These have no cell for each player.
                columns[field] = [outcome_cell(field, value.get(name)) for name in names]
        return columns

    def _measure(self) -> dict[str, Any]:
        """Return how each player fared by their own report."""
        mechanism = self.played.mechanism
        if mechanism.report is Report.LOCATION:
            pairs = zip(mechanism.locations, self.received, strict=True)
            return {"distance": [abs(home - written_quantity(got[0])) for home, got in pairs]}
        index = {option: position for position, option in enumerate(mechanism.options)}
        held = [{index.get(thing, -1) for thing in bundle} for bundle in self.received]
        if mechanism.report is Report.TIMES:
            loads = zip(mechanism.times, held, strict=True)
            return {
                "time": [sum((times[t] for t in bundle), Fraction(0)) for times, bundle in loads]
            }
        ranks = [
            next((rank for rank, option in enumerate(ranking, 1) if option in bundle), None)
            for ranking, bundle in zip(mechanism.rankings, held, strict=False)
        ]
        return {"rank": pd.array(ranks, dtype="Int64")} if ranks else {}

    def table(self) -> pd.DataFrame:
        frame = self.frame().drop(columns=["seat", "absent"])
        numbers = [column for column in frame if str(column).startswith("number")]
        for column in numbers[:3]:
            frame[column] = [None if number is None else brief(number) for number in frame[column]]
        return frame.drop(columns=numbers[3:])

    def _headline(self) -> str:
        view = VIEWS.get(self.played.mechanism.key)
        return view(Scene(self.played)).headline() if view else "The outcome"

    def sentences(self) -> list[str]:
        games = (
            f"{brief(g['residue'])} modulo {brief(g['modulus'])}" for g in self.result["games"]
        )
        absent = self.result["absent"]
        sentences = [
            f"{self.played.mechanism.title}: {self._headline()}",
            f"The numbers add up to {listed(games, 4)}.",
            absent and f"No number from {listed(absent)}: counted as 0.",
            reach_warning(self.played),
        ]
        return list(filter(None, sentences))

    def chart(self) -> Chart:
        mechanism, frame = self.played.mechanism, self.frame()
        if mechanism.report is Report.FAVOURITE:
            votes = Counter(mechanism.options[ranking[0]] for ranking in mechanism.rankings)
            order = sorted(
                votes, key=lambda option: (option not in self.received[0], -votes[option])
            )
            return self._counts({option: votes[option] for option in order[:_MOST_BARS]}, "vote")
        if "rank" in frame and len(frame) > MOST_NAMED:
            ranks = frame["rank"].clip(upper=_MOST_BARS).value_counts(dropna=False).sort_index()
            return self._counts({_choice(as_scalar(k)): int(n) for k, n in ranks.items()}, "player")
        measure = next(column for column in (*_MEASURES, "number_1") if column in frame)
        winners = {*self.result["outcome"].get("winners", ()), self.result["outcome"].get("winner")}
        values = list(map(as_scalar, frame[measure]))
        if isinstance(self.result["outcome"][mechanism.decides], Mapping):
            texts = [listed(bundle, 4) for bundle in self.received]
        else:
            texts = ["" if value is None else plain(value) for value in values]
        dots = {
            "label": mechanism.names,
            "value": [float("nan" if value is None else value) for value in values],
            "text": [text or "–" for text in texts],
            "marked": [name in winners for name in mechanism.names],
        }
        return dot_chart(pd.DataFrame(dots), self._headline(), _MEASURES[measure.partition("_")[0]])

    def _counts(self, counts: Mapping[str, int], noun: str) -> Chart:
        bars = (
            Reading(place, label, f"{noun}s", exactly(count), counted(count, noun))
            for place, (label, count) in enumerate(counts.items())
        )
        return paired_chart(reading_frame(bars), self._headline())


def _choice(rank: int | None) -> str:
    return "None" if rank is None else f"Choice {rank}{'+' * (rank == _MOST_BARS)}"
