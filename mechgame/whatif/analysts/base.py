"""How outcomes are valued and searched. The defaults need only a mechanism's declaration."""

import json
from bisect import bisect_right
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, permutations
from math import perm
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from mechgame.mechanisms.base import Mechanism, Outcome, Report
from mechgame.values.errors import InputError
from mechgame.values.words import listed
from mechgame.whatif import effort
from mechgame.whatif.budget import WorkCounter
from mechgame.whatif.distribution import Residue, Starts
from mechgame.whatif.estimate import Amount

M = TypeVar("M", bound=Mechanism)

Point = tuple[int, ...]
"""A point has one residue per game."""
Thing = Any
"""A thing is something hashable that a player can get, such as an item, a winner or a site."""
Allocation = tuple[tuple[Thing, ...], ...]
"""An allocation says what each seat gets. It has a single entry if all get the same."""
Row = Mapping[Thing, int]
"""A row gives each thing's weight."""


class Chances(NamedTuple):
    rows: Sequence[Row]
    total: int


class Misreports(NamedTuple):
    """Reports among which, if any lie pays, one does. The likeliest come first."""

    reports: Iterable[object]
    number: int | None
    """This is None if no finite list is known to be enough."""


class Analyst(Generic[M]):
    utility: ClassVar[str] = (
        "Points for what a player gets: 1 for the last of their ranking, 2 for the one before "
        "and so on, and 0 for anything unranked. Points add up over items."
    )
    """This says how a player is judged whose report has to be taken for their truth."""
    true_utility: ClassVar[str] = "The points that a player's truth gives to what they get."
    cost_name: ClassVar[str] = "Average rank of each player's best result (1 is their favourite)"
    baseline_name: ClassVar[str] = "The seating order decides"
    bound: ClassVar[Fraction | None] = None
    """This is the coin's guarantee, as a multiple of `optimum`."""
    one_to_one = False
    """This is true if different residues always give different outcomes."""

    def __init__(self, mechanism: M, work: WorkCounter) -> None:
        self.mechanism, self.work, self.game_set = mechanism, work, mechanism.game_set
        self.players = len(mechanism.names)
        self.zero: Point = (0,) * len(self.game_set.games)
        self.known: dict[Point, Allocation] = {}
        self._points: dict[int, dict[Thing, Amount]] = {}
        self._ranks: dict[int, dict[Thing, int]] = {}

    # Outcomes

    @cached_property
    def effort(self) -> effort.OutcomeEffort:
        return effort.of_outcomes(self.mechanism, self._refusals)

    def _refusals(self) -> int:
        refusals: Amount = 0
        for seat, bundle in enumerate(self.read(self.outcome(self.zero))):
            reported = self.mechanism.implied_points(seat)
            refusals += len(reported) - min([reported.get(t, 0) for t in bundle], default=0)
        return int(refusals)

    @cached_property
    def _decided(self) -> object:
        return self.outcome(self.zero)[self.mechanism.decides]

    @property
    def shared(self) -> bool:
        """Return whether everyone gets the same, such as a winner."""
        return not isinstance(self._decided, Mapping)

    def outcome(self, point: Point) -> Outcome:
        return self.mechanism.decide(point)

    def key(self, outcome: Outcome) -> Hashable:
        """Return a key that is equal for equal outcomes."""
        return json.dumps(outcome, sort_keys=True)

    def label(self, outcome: Outcome) -> str:
        held = [listed(map(self.name, bundle), 3) for bundle in self.read(outcome)[:6]]
        if self.shared:
            return held[0]
        parts = [
            f"{name}: {things}" for name, things in zip(self.mechanism.names, held, strict=False)
        ]
        return "; ".join(parts) + ("; …" if self.players > len(parts) else "")

    def read(self, outcome: Outcome) -> Allocation:
        decided = outcome[self.mechanism.decides]
        held = map(decided.get, self.mechanism.names) if isinstance(decided, Mapping) else [decided]
        return tuple([tuple(got) if isinstance(got, list) else (got,) for got in held])

    def allocation(self, point: Point) -> Allocation:
        if (found := self.known.get(point)) is None:
            self.work.spend(self.effort.allocation)
            found = self.known[point] = self.read(self.outcome(point))
        return found

    def name(self, thing: Thing) -> str:
        return "no place" if thing is None else str(thing)

    def option(self, seat: int, thing: Thing) -> str | None:
        """Write what the seat gets as a scenario would, or return None for nothing."""
        return None if thing is None else self.name(thing)

    # Utility and cost

    @cached_property
    def judged_by(self) -> str:
        """Say in words what the players' utility is."""
        given = sum(truth is not None for truth in self.mechanism.truths)
        if not given:
            return self.utility
        if given == self.players:
            return self.true_utility
        return f"{self.true_utility} Those without a truth are taken at their word. {self.utility}"

    def _require_payoff(self) -> None:
        if self.mechanism.report is Report.TIMES:
            title = self.mechanism.title
            raise InputError(f"The sandbox has no utility for {title}: only its odds.")

    def ranking(self, seat: int) -> list[str]:
        """Return the ranking that the seat reported."""
        self._require_payoff()
        mechanism = self.mechanism
        return mechanism.ranking_of[mechanism.names[seat]] if mechanism.rankings else []

    def points(self, seat: int) -> dict[Thing, Amount]:
        """Return the worth that the mechanism declares for each thing in the seat's truth."""
        if seat not in self._points:
            self._require_payoff()
            mechanism = self.mechanism
            self._points[seat] = {t: mechanism.worth(seat, t) for t in mechanism.truth_of(seat)}
        return self._points[seat]

    def ranks(self, seat: int) -> dict[Thing, int]:
        """Return each thing's place among the seat's values. Equals share the best place."""
        if seat not in self._ranks:
            points = self.points(seat)
            if self.mechanism.truths[seat] is not None:
                points = {**dict.fromkeys(self.mechanism.options, 0), **points}
            rising = sorted(points.values())
            self._ranks[seat] = {
                thing: 1 + len(rising) - bisect_right(rising, amount)
                for thing, amount in points.items()
            }
        return self._ranks[seat]

    def worth(self, seat: int, row: Row) -> Amount:
        """Return the seat's utility, summed over things with their weights."""
        points = self.points(seat)
        fewer, more = (row, points) if len(row) < len(points) else (points, row)
        return sum([amount * more.get(thing, 0) for thing, amount in fewer.items()])

    def value(self, seats: Iterable[int], allocation: Allocation) -> Amount:
        """Return these seats' total utility for one outcome."""
        width = len(allocation)
        return sum([self.worth(s, dict.fromkeys(allocation[s % width], 1)) for s in seats])

    def ceiling(self, seat: int) -> Amount:
        """Return a utility that no residue can beat, so that a search which reaches it may stop."""
        points, decided = self.points(seat).values(), self._decided
        received = (
            decided.get(self.mechanism.names[seat]) if isinstance(decided, Mapping) else decided
        )
        gains = [amount for amount in points if amount > 0]
        return sum(gains) if isinstance(received, list) else max(gains, default=0)

    def cost(self, allocation: Allocation) -> Amount:
        unranked, total = len(self.mechanism.options) + 1, 0
        for seat in range(self.players):
            ranks, bundle = self.ranks(seat), allocation[seat % len(allocation)]
            total += min([ranks[thing] for thing in bundle if thing in ranks], default=unranked)
        return Fraction(total, self.players)

    def baseline(self) -> Allocation:
        return self.allocation(self.zero)

    def optimum(self) -> Fraction | None:
        """Return the least possible cost, where the paper measures against it."""
        return None

    # Shortcuts and searches

    def starts(self, game: int, *, whole: bool = False) -> Starts:
        """Return where what players get can change; with `whole`, where any of the outcome can."""
        return range(self.game_set.games[game].modulus)

    def reveals(self, game: int) -> bool:
        """Return whether this game's residue can be told from the outcome."""
        return self.one_to_one

    def chances(self, residues: Sequence[Residue]) -> Chances | None:
        """Return everyone's exact chances, if they can be had without listing outcomes."""
        return None

    def coin_cost(self) -> Fraction | None:
        """Return the coin's exact mean cost, if it can be had without listing outcomes."""
        return None

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        """Return residues that should suit these seats, differing from `point` only in `games`."""
        return iter(())

    def best_shifts(
        self, seats: Sequence[int], others_sums: Mapping[int, Residue]
    ) -> dict[int, int] | None:
        """Return what these seats had best add to each game, if that is known without a search."""
        return None

    def misreports(self, seat: int) -> Misreports:
        """List the reports other than the seat's own, which the caller has made sincere."""
        truth, options, report = self.ranking(seat), self.mechanism.options, self.mechanism.report
        if report is not Report.RANKING:  # The report is a favourite, or nothing.
            others = [[option] for option in options if report.field and option != truth[0]]
            return Misreports(others, len(others))
        lengths = range(len(options), -1, -1)
        every = chain.from_iterable(permutations(options, length) for length in lengths)
        return near_first(truth, every, sum(perm(len(options), k) for k in lengths) - 1)


def near_first(truth: list[str], every: Iterable[tuple[str, ...]], number: int) -> Misreports:
    """Return rankings that move one option up or down, and then all the others."""

    def moves() -> Iterator[tuple[str, ...]]:
        for source in range(len(truth)):
            rest = truth[:source] + truth[source + 1 :]
            for target in dict.fromkeys([*range(source), len(rest)]):
                yield (*rest[:target], truth[source], *rest[target:])

    def unseen() -> Iterator[list[str]]:
        seen = {tuple(truth)}
        for ranking in chain(moves(), every):
            if ranking not in seen:
                seen.add(ranking)
                yield list(ranking)

    return Misreports(unseen(), number)
