"""The analysis of a file, as text for a terminal."""

from collections.abc import Iterator, Sequence

from mechgame.randomness.sequences.alphabet import Sequences
from mechgame.randomness.statistics.chance import LEVEL
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.verdicts.analysis import (
    Analysis,
    PlayerAnalysis,
    RangeMeasures,
    analyse_draws,
)
from mechgame.randomness.verdicts.baseline import LONGEST_BLOCK, Progress
from mechgame.randomness.verdicts.conditions import (
    Comparison,
    Findings,
    analyse_conditions,
    counted_people,
)
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.values.errors import quoted
from mechgame.values.words import counted, listed

_LONGEST_NAME = 32
_MOST_RANGES = 3
_MOST_UNJUDGED = 3  # More unjudged players than this are counted, not listed.
_SMALLEST_P = 0.00001


def summary(sequences: Sequences, seed: int, method: str, progress: Progress | None = None) -> str:
    draws, labels = sequences.draws, sequences.labels
    if sequences.people and draws:
        conditions = sequences.by_condition()
        findings = analyse_conditions(conditions, seed, progress, method=method, alphabet=labels)
        analyses, sections = list(findings.analyses.values()), list(_conditions(findings))
        who = f"{counted_people(findings.people)} in {counted(len(analyses), 'condition')}"
    else:
        analyses = [analyse_draws(draws, seed, progress, method=method, alphabet=labels)]
        sections = [*_verdicts(analyses[0]), *_measure_tables(analyses[0])]
        who = counted(len(analyses[0].players), "player")
    source = f" from {sequences.alphabet}" if sequences.alphabet else ""
    total = sum(analysis.group.length for analysis in analyses)
    opening = [f"{who}, {total:,} draws{source}. Method {method}. Seed {seed}.", *sequences.notes]
    players = [player for analysis in analyses for player in analysis.players]
    closing = ["“Not told apart” does not mean random: short sequences show little."]
    if any(player.length > LONGEST_BLOCK for player in players):
        closing.append(f"Past {LONGEST_BLOCK:,} draws, a measure is the mean over equal blocks.")
    if len(players) == 1:
        closing.append("If each number is a different person's, add --one-each.")
    if len(players) > 1 or len(players[0].ranges) > _MOST_RANGES:
        closing.append("Add --json for every measure of every player.")
    parts = filter(None, [opening, *sections, closing])
    return "\n\n".join("\n".join(map(_printable, part)) for part in parts)


def _verdicts(analysis: Analysis) -> Iterator[list[str]]:
    players = analysis.players
    judged = [player for player in players if player.verdict.score is not None]
    brief = len(players) - len(judged)
    if brief <= _MOST_UNJUDGED:
        yield _players(players)
    else:
        few = f"{brief:,} players gave under {FEWEST_DRAWS} numbers, so only the group judges them."
        yield [*(_players(judged) if judged else ()), few]
    if len(players) > 1:
        yield list(_group(analysis))


def _measure_tables(analysis: Analysis) -> Iterator[list[str]]:
    alone = len(analysis.players) == 1
    for measured in (analysis.players[0] if alone else analysis.group).ranges[:_MOST_RANGES]:
        yield list(_measures(measured, alone))


def _conditions(findings: Findings) -> Iterator[list[str]]:
    for name, analysis in findings.analyses.items():
        yield [f"Condition {quoted(name)}: {counted_people(len(analysis.players))}."]
        yield from _verdicts(analysis)
        if not findings.comparisons:
            yield from _measure_tables(analysis)
    for comparison in findings.comparisons:
        yield list(_comparison(comparison, len(findings.comparisons)))
    yield list(findings.notes)


def _comparison(comparison: Comparison, comparisons: int) -> Iterator[str]:
    yield comparison.conclusion
    if comparisons > 1:
        yield f"Allowing for {comparisons} comparisons, p = {_p(comparison.adjusted_p)}."
    if comparison.left_out:
        yield f"Left out, with too few numbers to compare: {listed(comparison.left_out)}."
    yield f"{comparison.basis}. A higher score is less random."
    first, second = (_short(name) for name in comparison.names)
    rows: list[tuple[str, ...]] = [
        ("Measure", first, second, "Difference", "95% interval", "p", "d (95% interval)")
    ]
    titled = {f"{MEASURES[key].title} ({key})": diff for key, diff in comparison.measures.items()}
    for title, diff in {"Score": comparison.score, **titled}.items():
        means = map(_number, (diff.first, diff.second, diff.value))
        size = ""
        if diff.standardised is not None:
            ends = f"{diff.standardised_low:z.2f} to {diff.standardised_high:z.2f}"
            size = f"{diff.standardised:z.2f} ({ends})"
        rows.append((title, *means, _span(diff.low, diff.high), _p(diff.p), size))
    yield from _table(rows)


def _players(players: Sequence[PlayerAnalysis]) -> list[str]:
    rows = [("Player", "Draws", "Score", "p", "Verdict")]
    for player in players:
        verdict = player.verdict
        rows.append(
            (
                _short(player.name),
                f"{player.length:,}",
                "" if verdict.score is None else f"{verdict.score:.1f}",
                _p(verdict.p),
                "not told apart" if verdict.status == "not_detected" else verdict.text,
            )
        )
    return _table(rows)


def _group(analysis: Analysis) -> Iterator[str]:
    group, verdict = analysis.group, analysis.group.verdict
    finding = "not random, " * (verdict.status == "detected")
    basis = "" if verdict.p is None else f" ({finding}p = {_p(verdict.p)})"
    yield f"The group: {verdict.text}{basis}."
    if verdict.standouts:
        yield f"Standing out: {listed(verdict.standouts)}."
    if group.judged:
        yield (
            f"Told apart from a generator: {group.detected:,} of {group.judged:,} "
            f"({group.detected / group.judged:.0%}). By chance it would be {LEVEL:.0%}."
        )
    for effect in verdict.effects:
        yield (
            f"{effect.meaning.capitalize()}: {effect.value:.2f} "
            f"(95% interval {effect.low:.2f} to {effect.high:.2f}; generators {effect.chance:g})."
        )


def _measures(measured: RangeMeasures, alone: bool) -> Iterator[str]:
    if all(result.value is None for result in measured.measures.values()):
        yield f"No measures over a range of {measured.range:,}: nobody gave two numbers."
        return
    yield f"{'Measures' if alone else 'Mean measures'} over a range of {measured.range:,}:"
    rows = [("Measure", "Value", "Chance band (95%)", "p", "")]
    for key, result in measured.measures.items():
        remark = result.reason
        if result.value is None:
            remark = f"undefined: {remark}"
        elif result.p is not None and result.expected is not None and result.p <= LEVEL:
            remark = "above chance" if result.value > result.expected else "below chance"
        band = _span(result.low, result.high)
        rows.append(
            (f"{MEASURES[key].title} ({key})", _number(result.value), band, _p(result.p), remark)
        )
    yield from _table(rows)


def _table(rows: Sequence[tuple[str, ...]]) -> list[str]:
    """Align the first column left and the numbers right, and leave the last column free."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, middle, widths[1:]), last]).rstrip()
        for first, *middle, last in rows
    ]


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _span(low: float | None, high: float | None) -> str:
    return "" if low is None else f"{_number(low)} to {_number(high)}"


def _number(value: float | None) -> str:
    if value is None:
        return ""
    return f"{value:,.0f}" if abs(value) >= 1_000 else f"{round(value, 9):.4g}"


def _p(p: float | None) -> str:
    if p is not None and p < _SMALLEST_P:
        return f"<{_SMALLEST_P:.5f}"
    return "" if p is None else f"{p:.3f}" if p >= 0.001 else f"{p:.5f}".rstrip("0")


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in text)
