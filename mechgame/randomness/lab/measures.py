"""The tables of measures."""

from collections.abc import Mapping

from markupsafe import Markup

from mechgame.randomness.lab.cards import figure_text, p_text
from mechgame.randomness.lab.lab_data import LabResults, shown_name
from mechgame.randomness.lab.verdicts import effect_figure
from mechgame.randomness.statistics.chance import LEVEL, Result
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.verdicts.analysis import PlayerAnalysis, analyse_draws
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note, table


def _line(key: str, result: Result) -> list[Child]:
    measure = MEASURES[key]
    name = [tag("b", measure.title), " ", tag("code", key), tag("small", measure.meaning)]
    if result.value is None:
        return [name, "–", "–", ["undefined", tag("small", result.reason)]]
    value = figure_text(result.value)
    if result.p is None or result.low is None or result.high is None:
        return [name, value, "–", ["none", tag("small", result.reason)]]
    side = "above chance" if result.value > (result.expected or 0) else "below chance"
    band = f"{figure_text(result.low)} to {figure_text(result.high)}"
    return [name, value, band, [p_text(result.p), tag("em", side) if result.p <= LEVEL else None]]


def _all_habits(player: PlayerAnalysis) -> str:
    verdict = player.verdict
    found = "; ".join(verdict.habits) or verdict.text
    return f"Verdict: {found}" + ("." if verdict.p is None else f" (p = {p_text(verdict.p)}).")


def _table(results: Mapping[str, Result]) -> Markup:
    lines = (_line(key, result) for key, result in results.items())
    return tag(".lab-measures", table(["Measure", "Value", "Chance band", "p"], lines))


def _pooled(study: LabResults, size: int) -> Markup:
    """With one number each there is no sequence, but the frequencies can still be measured."""
    draws = (draw._replace(player="") for draw in study.draws(size))
    results = analyse_draws(draws, study.seed).players[0].measures
    return join(
        tag(
            "p",
            f"Nobody chose twice from {study.alphabet(size)}, so the measures of order are "
            "undefined. These two take everybody's numbers as one sample.",
        ),
        _table({key: results[key] for key in ("redundancy", "chi_square")}),
    )


def _sequences(study: LabResults, size: int, name: str | None) -> Markup:
    player = next((p for p in study.analysis.players if p.name == name), None)
    measured = next(m for m in (player or study.analysis.group).ranges if m.range == size)
    opening = [
        tag("bdi", shown_name(player.name)) if player else "The mean over players",
        f": {counted(measured.length, 'choice')} from {study.alphabet(size)}. ",
        _all_habits(player) if player else None,
        f" Each value is the mean over {measured.blocks} blocks." * (measured.blocks > 1),
    ]
    return join(tag("p", opening), _table(measured.measures))


def measure_table(study: LabResults, size: int, name: str | None = None) -> Markup:
    """Return the group's measures and effects, or one player's measures, for one range."""
    one_each = name is None and max(map(len, study.values(size).values())) == 1
    effects = study.analysis.group.verdict.effects if name is None else ()
    return join(
        _pooled(study, size) if one_each else _sequences(study, size, name),
        note(
            "The band holds 95% of generator sequences with the same length and range. Each p is "
            "two-sided, and is not corrected for being one of several: the verdict is the overall "
            "test."
        ),
        tag(".mg-part.mg-columns", map(effect_figure, effects)),
    )
