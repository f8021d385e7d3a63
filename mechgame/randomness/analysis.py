"""The whole analysis of a set of draws: each player, and the group."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from mechgame.errors import InputError
from mechgame.randomness.baseline import Progress, Statistics, match
from mechgame.randomness.chance import Result, SimulatedMeasures, results
from mechgame.randomness.draws import DEFAULT_SEED, Draw, Floats, Series, collect, generator
from mechgame.randomness.group import GroupEvidence, GroupVerdict
from mechgame.randomness.measures import MEASURES, measure_batch
from mechgame.randomness.verdict import (
    HABIT_STATISTICS,
    SCORE_QUANTILES,
    Evidence,
    Verdict,
    verdicts,
)

MEASURE_STATISTICS = Statistics("measures", measure_batch, (1_999, 999, 499, 199))
MAX_RANGES = 1_000


@dataclass(frozen=True)
class RangeMeasures:
    """The measures of the draws from one range. With several `blocks`, their means."""

    range: int
    length: int
    measures: dict[str, Result]
    blocks: int = 1


@dataclass(frozen=True)
class PlayerAnalysis:
    """The verdict uses every draw. The measures need one alphabet, so they go range by range."""

    name: str
    length: int
    verdict: Verdict
    ranges: tuple[RangeMeasures, ...]  # the most used first

    @property
    def measures(self) -> dict[str, Result]:
        return self.ranges[0].measures


@dataclass(frozen=True)
class GroupAnalysis:
    """Its measures are means over the players for whom they are defined."""

    length: int
    judged: int
    detected: int
    verdict: GroupVerdict
    ranges: tuple[RangeMeasures, ...]  # the most used first

    @property
    def measures(self) -> dict[str, Result]:
        return self.ranges[0].measures


@dataclass(frozen=True)
class Analysis:
    seed: int
    players: tuple[PlayerAnalysis, ...]
    group: GroupAnalysis

    def leaderboard(self) -> list[PlayerAnalysis]:
        """The players who gave enough numbers, the most like a generator first."""
        judged = [player for player in self.players if player.verdict.score is not None]
        return sorted(judged, key=lambda player: player.verdict.score or 0.0)

    def generator_scores(self) -> list[float]:
        """200 evenly spread scores of generators that stand in for the judged players."""
        samples = [player.verdict.generator_scores for player in self.leaderboard()]
        return np.quantile(samples, SCORE_QUANTILES).tolist() if samples else []


def analyse_draws(
    draws: Iterable[Draw], seed: int = DEFAULT_SEED, progress: Progress | None = None
) -> Analysis:
    """Measures and verdicts. `progress` is called with the share done, from 0 to 1."""
    return analyse_series(collect(draws), seed, progress)


def analyse_series(series: Sequence[Series], seed: int, progress: Progress | None) -> Analysis:
    if not series:
        raise InputError("There are no numbers to analyse.")
    report = progress or (lambda share: None)
    measured, group_measures = _measure(series, seed, lambda share: report(0.5 * share))
    judged, group = judge(series, seed, lambda share: report(0.5 + 0.45 * share))
    players = tuple(
        PlayerAnalysis(player.player, len(player), judged[index], measured[index])
        for index, player in enumerate(series)
    )
    statuses = [player.verdict.status for player in players]
    summary = GroupAnalysis(
        length=sum(map(len, series)),
        judged=len(players) - statuses.count("too_few"),
        detected=statuses.count("detected"),
        verdict=group.verdict(series),
        ranges=group_measures,
    )
    report(1.0)
    return Analysis(seed, players, summary)


def judge(
    series: Sequence[Series], seed: int, progress: Progress
) -> tuple[dict[int, Verdict], GroupEvidence]:
    judged: dict[int, Verdict] = {}
    group = GroupEvidence(seed)
    for matched in match(series, HABIT_STATISTICS, seed, progress):
        evidence = Evidence(matched.observed, matched.simulated)
        length = len(series[matched.members[0]])
        judged.update(zip(matched.members, verdicts(matched, evidence, length), strict=True))
        group.add(matched, evidence, length)
    return judged, group


def _measure(
    series: Sequence[Series], seed: int, progress: Progress
) -> tuple[list[tuple[RangeMeasures, ...]], tuple[RangeMeasures, ...]]:
    splits = [player.by_range() for player in series]
    parts = [part for split in splits for part in split.values()]
    lengths: dict[int, list[int]] = {}
    for part in parts:
        lengths.setdefault(int(part.ranges[0]), []).append(len(part))
    if len(lengths) > MAX_RANGES:
        raise InputError(
            f"There are {len(lengths):,} different ranges. The limit is {MAX_RANGES:,}."
        )
    pools = {size: SimulatedMeasures(generator(seed, "group measures", size)) for size in lengths}
    found: dict[Series, RangeMeasures] = {}
    group: list[RangeMeasures] = []
    for matched in match(parts, MEASURE_STATISTICS, seed, progress):
        first = parts[matched.members[0]]
        size = int(first.ranges[0])
        pools[size].add(matched.observed, matched.simulated)
        rows = _tabulate(matched.observed, matched.simulated, len(first))
        for member, row in zip(matched.members, rows, strict=True):
            found[parts[member]] = RangeMeasures(size, len(first), row, matched.blocks)
    for size in sorted(lengths, key=lambda size: (-sum(lengths[size]), size)):
        observed, simulated = pools[size].means()
        [row] = _tabulate(observed[None], simulated, max(lengths[size]))
        group.append(RangeMeasures(size, sum(lengths[size]), row))
    return [tuple(found[part] for part in split.values()) for split in splits], tuple(group)


def _tabulate(observed: Floats, simulated: Floats, length: int) -> list[dict[str, Result]]:
    columns = [
        results(observed[:, column], simulated[:, column], measure.why_undefined(length))
        for column, measure in enumerate(MEASURES.values())
    ]
    return [dict(zip(MEASURES, row, strict=True)) for row in zip(*columns, strict=True)]
