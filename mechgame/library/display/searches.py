"""Best responses, and the search for a lie."""

import pandas as pd

from mechgame.library.display.base import Display, exact_column
from mechgame.values.exact import brief, plain, written_quantity
from mechgame.values.words import counted, listed
from mechgame.web.charts.dots import dot_chart
from mechgame.web.charts.theme import Chart
from mechgame.whatif.estimate import exactly
from mechgame.whatif.pictures.chance_charts import Reading, chance_text, paired_chart, reading_frame

_MOST_PAIRS = 12


class ResponsesDisplay(Display):
    def frame(self) -> pd.DataFrame:
        players = self.result["players"]
        columns = {"player": [player["name"] for player in players]}
        for field in ("utility", "best_utility", "gain"):
            columns[field] = [float(written_quantity(player[field])) for player in players]
        rest = ("numbers", "profitable", "proven")
        return pd.DataFrame(columns | {f: exact_column([p[f] for p in players]) for f in rest})

    def sentences(self) -> list[str]:
        gainers = listed((p["name"] for p in self.result["players"] if p["profitable"]), 3)
        headline = {
            True: "This is an equilibrium",
            False: f"Not an equilibrium: {gainers} can do better",
            None: "No gain was found, but none has been ruled out",
        }[self.result["equilibrium"]]
        skipped = counted(len(self.result["unexamined"]), "player")
        remarks = [f"The budget ran out before {skipped} had a turn."] * (skipped != "0 players")
        if any("interval" in player for player in self.result["players"]):
            remarks.append("Some of these figures were simulated.")
        return [headline, *remarks, f"Utility: {self.result['utility']}"]

    def chart(self) -> Chart:
        frame = self.frame()
        texts = [
            f"with {listed(map(brief, numbers), 3)}" if numbers else "no gain found"
            for numbers in frame["numbers"]
        ]
        dots = {"label": frame["player"], "value": frame["gain"], "text": texts}
        marked = pd.DataFrame(dots).assign(marked=frame["profitable"].map(bool))
        return dot_chart(marked, self.sentences()[0], "Gain from their best numbers")


class LieDisplay(Display):
    def _changes(self) -> list[dict[str, str]]:
        return self.result["lie"]["chances"] if self.result["lie"] else []

    def frame(self) -> pd.DataFrame:
        rows = [
            (c["option"], *(float(written_quantity(c[side])) for side in ("truthful", "lying")))
            for c in self._changes()
        ]
        return pd.DataFrame(rows, columns=["option", "truthful", "lying"])

    def sentences(self) -> list[str]:
        result, name, lie = self.result, self.result["player"], self.result["lie"]
        extent = "exhaustive" if result["exhaustive"] else "not exhaustive"
        remarks = [
            f"The search was {extent}: it {'tried' if result['exact'] else 'simulated'} "
            f"{counted(result['tried'], 'report')}.",
            f"Utility: {result['utility']}",
        ]
        if lie is None:
            found = "No lie helps" if result["exhaustive"] else "No helpful lie was found for"
            return [f"{found} {name}", *remarks]
        if lie["games_change"]:
            remarks.insert(0, "The lie changes the games, so against fixed numbers it may be luck.")
        report = lie["report"] if isinstance(lie["report"], list) else [lie["report"]]
        gain = plain(written_quantity(lie["gain"]))
        return [f"Lying pays: {name} gains {gain} by reporting {listed(report, 6)}", *remarks]

    def chart(self) -> Chart:
        changes = [
            (c["option"], written_quantity(c["lying"]), written_quantity(c["truthful"]))
            for c in self._changes()
        ]
        if not changes:
            nothing = pd.DataFrame({"label": [self.result["player"]], "value": [0.0]})
            return dot_chart(nothing.assign(text="", marked=False), self.sentences()[0], "Gain")
        changes.sort(key=lambda change: -abs(change[1] - change[2]))
        bars = (
            Reading(place, option, side, exactly(chance), chance_text(exactly(chance)))
            for place, (option, *chances) in enumerate(changes[:_MOST_PAIRS])
            for side, chance in zip(("Lying", "Truthful"), chances, strict=True)
        )
        return paired_chart(reading_frame(bars), f"What {self.result['player']} gets")
