"""What a mechanism declares, and the one interface through which everything else uses it."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, ClassVar, Self

from mechgame.mechanisms.checks.properties import is_pareto_optimal_choice
from mechgame.mechanisms.games.modular import GameSet, Numbers, common_game_set
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.reading import MAX_PLAYERS, ScenarioFields, read_times
from mechgame.mechanisms.settings import Fields, Setting, Turns
from mechgame.mechanisms.truth import Amount, Points, Truth, best_first, never_rises, read_points
from mechgame.values.errors import InputError
from mechgame.values.exact import read_quantity, write_quantity, written_quantity

MAX_AVERAGED = 100_000

Residues = Sequence[int]
Outcome = Mapping[str, Any]
"""An outcome is plain data, keyed by names. Each mechanism narrows it to a TypedDict of its own."""
Step = dict[str, Any]
"""A step is one line of working: a `kind`, a `text` for people, and data for pictures."""


class Method(StrEnum):
    GAME_FIRST = "game-first"
    GAME_LAST = "game-last"
    INTERLEAVED = "game-interleaved"


class StepKind(StrEnum):
    """What one step of a round asks of the players."""

    REPORT = "report"
    NUMBERS = "numbers"
    ENTRY = "entry"
    """The step asks for the report and the numbers at once."""
    TASK = "task"
    """The step asks for one number, and with times for that task's time.

    It repeats for each number.
    """
    TURN = "turn"

    @property
    def takes_numbers(self) -> bool:
        return self in (StepKind.NUMBERS, StepKind.ENTRY, StepKind.TASK)


class Report(StrEnum):
    """What a player tells the mechanism, beside their numbers."""

    NONE = "none"
    FAVOURITE = "favourite"
    RANKING = "ranking"
    LOCATION = "location"
    TIMES = "times"

    @property
    def field(self) -> str | None:
        """Return the player's field that holds this report."""
        return {"none": None, "favourite": "ranking"}.get(self.value, self.value)


@dataclass(frozen=True)
class Check:
    """A property of one result. `holds` is None for a comparison, or when too large to check."""

    name: str
    holds: bool | None
    detail: str
    of_the_rule: bool = False
    """It is the same whatever numbers were played, so a reveal need not stop for it."""


class Mechanism(ABC):
    """A mechanism with its settings and everyone's reports: all but the numbers."""

    key: ClassVar[str]
    title: ClassVar[str]
    steps: ClassVar[tuple[StepKind, ...]]
    """These are the steps of a round in a room."""
    report: ClassVar[Report]
    option_list: ClassVar[OptionList] = OptionList()
    settings: ClassVar[tuple[Setting, ...]] = ()
    decides: ClassVar[str] = "assignment"
    """This is the outcome's field that players get: either one value for all, or one per name."""
    min_players: ClassVar[int] = 1
    max_players: ClassVar[int] = MAX_PLAYERS
    max_ranked: ClassVar[int | None] = None
    """This is the limit on all the rankings' lengths together."""
    needs_every_report: ClassVar[bool] = False
    """No report can stand in for a missing one, so only those who report hold seats."""
    ranges_follow_reports: ClassVar[bool] = False
    """The modulus is unknown until the reports are in."""

    # These follow from the declaration above.
    method: ClassVar[Method]
    turns: ClassVar[Turns | None]
    ranks_peers: ClassVar[bool]
    """This says whether the players can be the options."""
    table_size: ClassVar[int | None]
    """With a fixed number of players, a room splits into tables of that many."""

    def __init_subclass__(cls) -> None:
        cls.method = Method.GAME_FIRST if cls.steps[0] is StepKind.NUMBERS else Method.GAME_LAST
        if StepKind.TASK in cls.steps:
            cls.method = Method.INTERLEAVED
        listing = cls.option_list
        cls.turns = next((s for s in cls.settings if isinstance(s, Turns)), None)
        cls.ranks_peers = cls.report.field == "ranking" and (listing.optional or not listing.field)
        cls.table_size = cls.max_players if cls.min_players == cls.max_players else None

    def __init__(self, source: ScenarioFields) -> None:
        for setting in self.settings:
            setting.read(source.fields)
        self.names = source.names
        self.options = tuple(self.option_names(source.fields, self.names))
        """This is what the players report on: options, schools, tasks, or each other."""
        report, as_made = self.report, self.turns is not None and self.turns.made(source.fields)
        self.locations = source.locations() if report is Report.LOCATION else ()
        self.times = source.times(self.options) if report is Report.TIMES else ()
        self.rankings = (
            source.rankings(self.options, self.max_ranked, required=not as_made)
            if report.field == "ranking"
            else ()
        )
        if report is Report.FAVOURITE and not all(self.rankings):
            where = source.where(self.rankings.index(()), "ranking")
            raise InputError(f"{where}: a voter needs a favourite.")
        self._source, self._implied = source, dict[int, Points]()
        named = dict.fromkeys(self.options or self.names)
        self.truths: tuple[Any, ...] = tuple(
            None
            if player.get("truth") is None
            else source.once(seat, "truth", lambda given, at: self.read_truth(given, named, at))
            for seat, player in enumerate(source.players)
        )
        """This holds each seat's exact truth, or None. No truth ever changes an outcome."""

    @classmethod
    def option_names(cls, fields: Fields, players: Sequence[str]) -> Sequence[str]:
        return cls.option_list.names(fields) or (players if cls.ranks_peers else ())

    @classmethod
    def completed(cls, fields: Fields, players: int) -> dict[str, Any]:
        """Return a form's fields, with each setting that was left blank suited to the class."""
        suited = {setting.name: setting.suited(fields, players) for setting in cls.settings}
        return {**fields, **{n: v for n, v in suited.items() if v and fields.get(n) is None}}

    def candidates_for(self, seat: int) -> range:
        """Return the options on which this seat's ranking counts."""
        return range(len(self.options))

    def named_options(self, by_seat: Sequence[Sequence[int]]) -> dict[str, list[str]]:
        return {
            name: [self.options[option] for option in options]
            for name, options in zip(self.names, by_seat, strict=True)
        }

    @cached_property
    def ranking_of(self) -> dict[str, list[str]]:
        return self.named_options(self.rankings)

    def moduli(self) -> Sequence[int]:
        """Return the modulus of each game that everyone plays. By default one game picks a seat."""
        return [len(self.names)]

    @cached_property
    def game_set(self) -> GameSet:
        """Return the games to play, and the range of every number."""
        return common_game_set(len(self.names), self.moduli())

    @abstractmethod
    def decide(self, residues: Residues) -> Outcome:
        """Return the outcome for one residue per game."""

    @cached_property
    def number_labels(self) -> Sequence[str]:
        """Say what each of a player's numbers is for, where that needs saying."""
        return [""] * len(self.game_set.ranges[0])

    def received(self, outcome: Outcome) -> dict[str, tuple[Any, ...]]:
        """Return what each player gets, by name and in seating order."""
        decided = outcome[self.decides]
        if not isinstance(decided, Mapping):
            return dict.fromkeys(self.names, (decided,))
        held = ((name, decided[name]) for name in self.names)
        return {
            name: tuple(share) if isinstance(share, list) else () if share is None else (share,)
            for name, share in held
        }

    def movers(self, residues: Residues) -> list[int]:
        """Return the seat that moves on each turn, for a mechanism with a `Turns` setting."""
        return []

    @abstractmethod
    def explain(self, residues: Residues) -> list[Step]:
        """Return the working that leads from the residues to the outcome."""

    def preview(self) -> list[Step]:
        """Return the working that is known from the reports alone, before any number."""
        return []

    @abstractmethod
    def check(self, outcome: Outcome) -> list[Check]:
        """Return the properties of an outcome, and its baselines."""

    def check_winner(self, winner: str) -> Check:
        """Check an outcome in which one option wins for all."""
        holds = is_pareto_optimal_choice(dict(enumerate(self.rankings)), self.options.index(winner))
        which = f"{'No' if holds else 'Some'} {self.option_list.noun.lower()}"
        return Check("Pareto efficient", holds, f"{which} is preferred to {winner} by everyone.")

    def check_plays(self, numbers: Numbers) -> list[Check]:
        """Return what each player could have changed alone, while the others played as they did."""
        return []

    def check_rule(self) -> list[Check]:
        """Return the properties of these reports' odds, which no single result can show."""
        return []

    # Payoffs. Where a player has no truth, these take the report for it.

    @classmethod
    def read_truth(cls, given: object, options: Collection[str], where: str) -> Any:
        """Return a truth exactly: points by option, a location, or a list of times."""
        if cls.report is Report.LOCATION:
            return read_quantity(given, where)
        if cls.report is Report.TIMES:
            return read_times(given, list(options), where)
        return read_points(given, options, where)

    def truth_of(self, seat: int) -> Any:
        """Return the seat's truth, or else the one that its report implies."""
        if self.truths[seat] is not None:
            return self.truths[seat]
        if reports := self.locations or self.times:
            return reports[seat]
        if seat not in self._implied:
            self._implied[seat] = self.implied_points(seat)
        return self._implied[seat]

    def implied_points(self, seat: int) -> Points:
        """Give 1 for the last of a ranking, 2 for the one before, and so on.

        A player who reports nothing would like to be the one chosen.
        """
        if not self.rankings:
            return {self.names[seat]: 1}
        return {self.options[o]: n for n, o in enumerate(reversed(self.rankings[seat]), 1)}

    def worth(self, seat: int, thing: Any) -> Amount:
        """Return what one thing that the seat can get is worth: an option, or an exact site."""
        if self.report is Report.TIMES:
            raise InputError(f"{self.title} declares no payoff, so it has only odds.")
        truth = self.truth_of(seat)
        amount: Amount = -abs(thing - truth) if self.locations else truth.get(thing, 0)
        return amount

    def payoff(self, seat: int, outcome: Outcome) -> Fraction:
        """Return the seat's points: the worth of all that it gets."""
        got = outcome[self.decides]
        got = got[self.names[seat]] if isinstance(got, Mapping) else got
        things = got if isinstance(got, list) else [got]
        exact = map(written_quantity, things) if self.locations else things
        return Fraction(sum(self.worth(seat, thing) for thing in exact))

    def expected_payoff(self, seat: int) -> Fraction:
        """Return the seat's mean payoff if a fair coin drew every residue."""
        moduli = [game.modulus for game in self.game_set.games]
        if prod(moduli) > MAX_AVERAGED:
            raise InputError(f"{self.title} has too many outcomes here to average them exactly.")
        every = product(*map(range, moduli))
        return Fraction(sum(self.payoff(seat, self.decide(r)) for r in every), prod(moduli))

    @classmethod
    def sincere_for(cls, truth: Any, options: Sequence[str], given: Sequence[str] = ()) -> Truth:
        """Return the sincere report for an exact truth, as a scenario holds it.

        Equals keep their order in `given`. Where each player gets their own, a ranking leaves
        out what is worse than nothing.
        """
        if cls.report is Report.LOCATION:
            return write_quantity(truth)
        if cls.report is Report.TIMES:
            return [write_quantity(time) for time in truth]
        if cls.report is Report.NONE:
            return []
        ranking = best_first(truth, options, given)
        if cls.report is Report.FAVOURITE:
            return ranking[:1]
        return [o for o in ranking if cls.decides != "assignment" or truth.get(o, 0) >= 0]

    def report_of(self, seat: int) -> Truth:
        """Return what the seat reported, as a scenario holds it."""
        if self.locations:
            return write_quantity(self.locations[seat])
        if self.times:
            return [write_quantity(time) for time in self.times[seat]]
        return [self.options[option] for option in self.rankings[seat]] if self.rankings else []

    def sincere_report(self, seat: int) -> Truth:
        """Return the sincere report that is nearest to the seat's own."""
        if self.truths[seat] is None:
            return self.report_of(seat)
        given = self.ranking_of[self.names[seat]] if self.rankings else []
        return self.sincere_for(self.truths[seat], self.options, given)

    def is_sincere(self, seat: int, residues: Residues = ()) -> bool:
        """Judge the seat's play. The residues matter only where turns were made live."""
        return self.reports_sincerely(seat)

    def reports_sincerely(self, seat: int) -> bool:
        """Any order among equals is sincere, and so is leaving out what is worth nothing."""
        truth = self.truths[seat]
        if truth is None or self.report is Report.NONE:
            return True
        if reports := self.locations or self.times:
            return bool(reports[seat] == truth)
        worths, ranking = [truth.get(option, 0) for option in self.options], self.rankings[seat]
        if self.report is Report.FAVOURITE:
            return bool(worths[ranking[0]] == max(worths))
        ranked = [worths[option] for option in ranking]
        rest = [worths[option] for option in sorted(set(range(len(worths))).difference(ranking))]
        if self.decides == "assignment":
            return never_rises([*ranked, 0, max(rest, default=0)])
        return never_rises(ranked + rest)

    def reporting(self, seat: int, report: object) -> Self:
        """Return this mechanism with one report changed."""
        return type(self)(self._source.changed(seat, self.report.field or "", report))

    def played_sincerely(self, seat: int, residues: Residues) -> Self:
        """Return this mechanism as it would be had this seat alone been sincere."""
        return self.reporting(seat, self.sincere_report(seat))

    @property
    def rerun_size(self) -> int:
        """Estimate the work of one rerun, in steps of about a tenth of a microsecond."""
        return 40 * len(self.names) + sum(map(len, self.rankings))


def step(kind: str, text: str, **data: Any) -> Step:
    return {"kind": kind, "text": text, **data}
