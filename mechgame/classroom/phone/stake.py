"""What a round for points has at stake for one player, as markup for any screen of theirs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from markupsafe import Markup

from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.base import Report
from mechgame.values.exact import plain, read_quantity
from mechgame.web.markup import Child, tag
from mechgame.web.parts import ordinal

_VALUES_SHOWN = 8
_EARNING = {
    Report.NONE: "You win on:",
    Report.LOCATION: "Each unit from your home to the site costs you a point.",
    Report.TIMES: "A task that you do earns you its pay minus your true time.",
}


@lru_cache(maxsize=1024)
def amount(points: Fraction) -> str:
    """Return points to at most two decimals, as thirds are hard to compare at a glance."""
    return plain(round(points, 2) or points).replace("-", "−")


def points_text(points: Fraction, *, signed: bool = False) -> str:
    sign = "+" if signed and points > 0 else ""
    return f"{sign}{amount(points)} point{'' if abs(points) == 1 else 's'}"


def score_line(points: Fraction, place: tuple[int, int] | None) -> Markup:
    """Return a player's total and their place, which is a rank and how many have one."""
    standing = place and tag("span", tag("b", ordinal(place[0])), f" of {place[1]:,}")
    return tag(".mg-standing", tag("span", "Total ", tag("b", amount(points))), standing)


@dataclass(frozen=True)
class Stake:
    """One seat's dealt values. Until the round finishes, only that seat's player may see them."""

    round: Round
    seat: int
    options: Sequence[str]
    """These are the options as screens name them, which differs where a name is hidden."""

    @classmethod
    def of(cls, round_: Round, seat: int, options: Sequence[str]) -> "Stake | None":
        return cls(round_, seat, options) if round_.truths else None

    @cached_property
    def _values(self) -> dict[str, Fraction]:
        """Map each option, task or residue to its value, under the name that screens show."""
        truth = self.round.truths[self.seat]
        if isinstance(truth, Mapping):
            shown = dict(zip(self.round.options(self.round.names), self.options, strict=True))
            pairs = [(str(shown.get(name, name)), value) for name, value in truth.items()]
        else:
            pairs = list(zip(self.options, truth, strict=False))
        return {name: read_quantity(value, "Value") for name, value in pairs}

    def beside(self, option: int) -> str:
        """Return the words that go beside an option where the player reports on it."""
        value = self._values.get(self.options[option], Fraction(0))
        if self.round.kind.report == Report.TIMES:
            return f"really takes you {plain(value)}"
        return points_text(value)

    def _residue(self, residue: str) -> str:
        if (self.round.settings.get("modulus") or len(self.round.seats)) in (2, "2"):
            return "An odd sum" if residue == "1" else "An even sum"
        return f"Remainder {residue}"

    def _chips(self) -> list[Child]:
        report = self.round.kind.report
        if report == Report.TIMES:
            entries = [(task, plain(time)) for task, time in self._values.items()]
        else:
            best_first = sorted(self._values.items(), key=lambda entry: -entry[1])
            label = self._residue if report == Report.NONE else str
            entries = [(label(name), points_text(value)) for name, value in best_first if value]
        chips: list[Child] = [
            tag("span.mg-value-chip", tag("bdi", name), " ", tag("b", value), " ")
            for name, value in entries[:_VALUES_SHOWN]
        ]
        more = len(entries) - _VALUES_SHOWN
        return [*chips, f"and {more:,} more"] if more > 0 else chips or ["nothing this time"]

    def _home(self) -> Markup:
        home = plain(read_quantity(self.round.truths[self.seat], "Location"))
        return tag("span.mg-value-chip", "You live at ", tag("b", home))

    @property
    def earning(self) -> str:
        """Say how the values turn into points."""
        kind = self.round.kind
        got = "the winner" if kind.decides == "winner" else "what you get"
        return _EARNING.get(kind.report, f"You earn the points of {got}.")

    @property
    def beside_form(self) -> str:
        """Explain a form's values. Nobody votes for themselves, so their own win is added here."""
        words, round_ = f"Only you see your values. {self.earning}", self.round
        if round_.kind.decides == "winner" and [*round_.options(round_.names)] == [*round_.names]:
            words += f" If you win, you earn {self.beside(self.seat)}."
        return words

    def picture(self) -> Markup:
        values = self._home() if self.round.kind.report == Report.LOCATION else self._chips()
        words = tag(".mg-label", f"Only you see this. {self.earning}")
        return tag(".mg-stake", words, tag(".mg-values", values))
