"""The whole analysis of a set of draws: each player, and the group."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np

from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import (
    DEFAULT_SEED,
    MAX_DRAWS,
    Draw,
    Floats,
    Ints,
    Series,
    collect,
    generator,
)
from mechgame.randomness.statistics.chance import Result, SimulatedMeasures, results
from mechgame.randomness.statistics.measures import MEASURES, measure_batch
from mechgame.randomness.verdicts.baseline import Matched, Progress, Statistics, match
from mechgame.randomness.verdicts.group import GroupEvidence, GroupVerdict
from mechgame.randomness.verdicts.methods import (
    DEFAULT_METHOD,
    RUNNING,
    VerdictMethod,
    method_named,
)
from mechgame.randomness.verdicts.running import opening_of
from mechgame.randomness.verdicts.verdict import (
    FEWEST_DRAWS,
    SCORE_QUANTILES,
    TOO_FEW,
    Verdict,
    verdicts,
)
from mechgame.values.errors import InputError

MEASURE_STATISTICS = Statistics("measures", measure_batch, (1_999, 999, 499, 199))
MAX_RANGES = 5_000  # the compact ordering gives every player ranges of their own
_MOST_PATTERNS = 100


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
    ranges: tuple[RangeMeasures, ...]  # The most used range comes first.

    @property
    def measures(self) -> dict[str, Result]:
        return self.ranges[0].measures


@dataclass(frozen=True)
class GroupAnalysis:
    """A group's results. Its measures are means over the players who have them defined."""

    length: int
    judged: int
    detected: int
    verdict: GroupVerdict
    ranges: tuple[RangeMeasures, ...]  # The most used range comes first.

    @property
    def measures(self) -> dict[str, Result]:
        return self.ranges[0].measures


@dataclass(frozen=True)
class Analysis:
    seed: int
    players: tuple[PlayerAnalysis, ...]
    group: GroupAnalysis
    method: str

    def leaderboard(self) -> list[PlayerAnalysis]:
        """Return the players who gave enough numbers, the most like a generator first."""
        judged = [player for player in self.players if player.verdict.score is not None]
        return sorted(judged, key=lambda player: player.verdict.score or 0.0)

    def generator_scores(self) -> list[float]:
        """Return 200 evenly spread scores of generators that stand in for the judged players."""
        samples = [player.verdict.generator_scores for player in self.leaderboard()]
        return np.quantile(samples, SCORE_QUANTILES).tolist() if samples else []


def analyse_draws(
    draws: Iterable[Draw],
    seed: int = DEFAULT_SEED,
    progress: Progress | None = None,
    *,
    method: str = DEFAULT_METHOD,
    alphabet: Alphabet | None = None,
    round_sizes: Sequence[int] | None = None,
) -> Analysis:
    """Return measures and verdicts. `progress` is called with the share done, from 0 to 1.

    `round_sizes` counts the draws of each round so far. More rounds may follow, so the running
    method is then used. Without an `alphabet`, numbers are taken to start at 0.
    """
    draws = list(islice(draws, MAX_DRAWS + 1))
    opening = None if round_sizes is None else opening_of(draws, round_sizes)
    method = method if round_sizes is None else RUNNING
    return analyse_groups([collect(draws)], seed, progress, method, alphabet, opening)[0]


def analyse_groups(
    groups: Sequence[Sequence[Series]],
    seed: int,
    progress: Progress | None,
    method: str = DEFAULT_METHOD,
    alphabet: Alphabet | None = None,
    opening: Sequence[Series] | None = None,
) -> list[Analysis]:
    """Analyse each group as if it were alone, but share the simulations."""
    chosen, report = method_named(method), progress or (lambda share: None)
    if not all(groups):
        raise InputError("There are no numbers to analyse.")
    measured, group_measures = _measure(groups, seed, lambda share: report(0.35 * share))
    judged, evidence = judge(groups, seed, chosen, lambda share: report(0.35 + 0.6 * share))
    everybody = (
        PlayerAnalysis(one.player, len(one), judged[index], measured[index])
        for index, one in enumerate(chain.from_iterable(groups))
    )
    analyses = []
    for series, group_evidence, ranges in zip(groups, evidence, group_measures, strict=True):
        players = tuple(islice(everybody, len(series)))
        statuses = [player.verdict.status for player in players]
        summary = GroupAnalysis(
            length=sum(map(len, series)),
            judged=len(players) - statuses.count("too_few"),
            detected=statuses.count("detected"),
            verdict=group_evidence.running(opening, alphabet)
            if method == RUNNING
            else group_evidence.verdict(alphabet),
            ranges=ranges,
        )
        analyses.append(Analysis(seed, players, summary, method))
    report(1.0)
    return analyses


def judge(
    groups: Sequence[Sequence[Series]],
    seed: int,
    method: VerdictMethod,
    progress: Progress = lambda share: None,
) -> tuple[dict[int, Verdict], list[GroupEvidence]]:
    """Return each player's verdict, by their place among everybody, and each group's evidence."""
    series, judged = list(chain.from_iterable(groups)), dict[int, Verdict]()
    gathered = [GroupEvidence(group, seed, method) for group in groups]
    owners = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    places = list(range(len(series)))
    if method.name == RUNNING:
        series = _with_few_patterns(series)
        # Its group verdict needs no baselines, so a player without a verdict is not simulated.
        places = [place for place in places if len(series[place]) >= FEWEST_DRAWS]
        judged = dict.fromkeys(range(len(series)), Verdict("too_few", TOO_FEW))
    for found in match([series[place] for place in places], method.statistics, seed, progress):
        matched = replace(found, members=[places[member] for member in found.members])
        members = [series[member] for member in matched.members]
        evidence = method.evidence(matched, members[0])
        judged.update(
            zip(matched.members, verdicts(matched, evidence, len(members[0])), strict=True)
        )
        for owner, rows in _rows_by_owner(matched, owners):
            gathered[owner].add(members, matched, evidence, rows)
    return judged, gathered


def _with_few_patterns(series: list[Series]) -> list[Series]:
    """Keep each player's most used range alone, if there are too many mixes to simulate each."""
    long = (one for one in series if len(one) >= FEWEST_DRAWS)
    if len({one.ranges.tobytes() for one in long if np.ptp(one.ranges)}) <= _MOST_PATTERNS:
        return series
    return [next(iter(one.by_range().values())) for one in series]


def _rows_by_owner(matched: Matched, owners: Ints) -> list[tuple[int, Ints]]:
    member_owners = owners[matched.members]
    return [
        (owner, np.flatnonzero(member_owners == owner))
        for owner in np.unique(member_owners).tolist()
    ]


def _measure(
    groups: Sequence[Sequence[Series]], seed: int, progress: Progress
) -> tuple[list[tuple[RangeMeasures, ...]], list[tuple[RangeMeasures, ...]]]:
    """Return the measures of each player, and of each group."""
    splits = [(owner, one.by_range()) for owner, group in enumerate(groups) for one in group]
    parts = [part for _, split in splits for part in split.values()]
    owners = np.array([owner for owner, split in splits for _ in split])
    lengths: dict[tuple[int, int], list[int]] = {}
    for owner, part in zip(owners.tolist(), parts, strict=True):
        lengths.setdefault((owner, int(part.ranges[0])), []).append(len(part))
    if (count := len({size for _, size in lengths})) > MAX_RANGES:
        raise InputError(f"There are {count:,} different ranges. The limit is {MAX_RANGES:,}.")
    pools = {key: SimulatedMeasures(generator(seed, "group measures", key[1])) for key in lengths}
    found: dict[Series, RangeMeasures] = {}
    for matched in match(parts, MEASURE_STATISTICS, seed, progress):
        first = parts[matched.members[0]]
        size = int(first.ranges[0])
        for owner, member_rows in _rows_by_owner(matched, owners):
            pools[owner, size].add(matched.observed[member_rows], matched.simulated)
        rows = _tabulate(matched.observed, matched.simulated, len(first))
        for member, row in zip(matched.members, rows, strict=True):
            found[parts[member]] = RangeMeasures(size, len(first), row, matched.blocks)
    means: list[list[RangeMeasures]] = [[] for _ in groups]
    for owner, size in sorted(lengths, key=lambda key: (-sum(lengths[key]), key)):
        observed, simulated = pools[owner, size].means()
        [row] = _tabulate(observed[None], simulated, max(lengths[owner, size]))
        means[owner].append(RangeMeasures(size, sum(lengths[owner, size]), row))
    players = [tuple(found[part] for part in split.values()) for _, split in splits]
    return players, list(map(tuple, means))


def _tabulate(observed: Floats, simulated: Floats, length: int) -> list[dict[str, Result]]:
    columns = [
        results(observed[:, column], simulated[:, column], measure.why_undefined(length))
        for column, measure in enumerate(MEASURES.values())
    ]
    return [dict(zip(MEASURES, row, strict=True)) for row in zip(*columns, strict=True)]
