"""Would lying help? A player's report is taken for their truth only if they have none."""

from dataclasses import dataclass
from itertools import chain

from mechgame.values.errors import InputError
from mechgame.whatif.budget import PAGE_BUDGET, TooLargeError
from mechgame.whatif.effort import ANSWER
from mechgame.whatif.estimate import Estimate
from mechgame.whatif.profile import Data, Profile, read_profile
from mechgame.whatif.sampling import expected_outcomes

_FEWEST_TRIED = 10


@dataclass(frozen=True)
class Change:
    """The liar's chance of one thing."""

    label: str
    truthful: Estimate
    lying: Estimate


@dataclass(frozen=True)
class Lie:
    player: str
    report: object
    truthful: Estimate
    lying: Estimate
    """Both `truthful` and `lying` are expected utility by the player's truth."""
    gain: Estimate
    changes: tuple[Change, ...]
    games_change: bool
    """If true, the lie changes a modulus or who plays, and fixed numbers wrap round."""
    utility: str
    has_truth: bool


@dataclass(frozen=True)
class LieSearch:
    player: str
    lie: Lie | None
    """This is the most profitable lie that was found."""
    tried: int
    possible: int | None
    """It takes this many different reports to settle the question, if any number does."""
    exact: bool
    """This says whether each report tried was valued exactly."""
    utility: str

    @property
    def exhaustive(self) -> bool:
        """Return whether finding no lie proves that none pays."""
        return self.exact and self.tried == self.possible


def _made_sincere(given: Profile, seat: int) -> Profile:
    """Return the profile in which this seat is sincere, and all else is as it was."""
    mechanism = given.analyst.mechanism
    if mechanism.reports_sincerely(seat):
        return given
    return given.reporting(seat, mechanism.sincere_report(seat))


def _compare(truth: Profile, seat: int, report: object, seed: int) -> Lie:
    lie, analyst = truth.reporting(seat, report), truth.analyst
    allowance, sides = truth.work.left // 2, [(p.analyst, p.residues) for p in (truth, lie)]
    before, after = (expected_outcomes(*side, allowance, seed, 8) for side in sides)
    honest, lying = before.weights(seat, analyst.name), after.weights(seat, analyst.name)
    changes = [Change(k, before.chance(honest[k]), after.chance(lying[k])) for k in honest | lying]
    return Lie(
        player=truth.names[seat],
        report=report,
        truthful=before.utility(analyst, [seat]),
        lying=after.utility(analyst, [seat]),
        gain=after.gain_over(before, analyst, seat),
        changes=tuple(changes),
        games_change=lie.game_set != truth.game_set,
        utility=analyst.judged_by,
        has_truth=analyst.mechanism.truths[seat] is not None,
    )


def try_report(
    scenario: Data, player: str, report: object, *, budget: int = PAGE_BUDGET, seed: int = 0
) -> Lie:
    """Value a player's outcome if they give `report` (a ranking, a location or times)."""
    given = read_profile(scenario, budget)
    seat = given.seat(player)
    return _compare(_made_sincere(given, seat), seat, report, seed)


def find_lie(scenario: Data, player: str, *, budget: int = PAGE_BUDGET, seed: int = 0) -> LieSearch:
    """Search for a report that would serve the player better than a sincere one."""
    given = read_profile(scenario, budget)
    seat = given.seat(player)
    truth = _made_sincere(given, seat)
    analyst, work = truth.analyst, truth.work
    # The lie that was told comes first, so that a search which is cut short cannot miss it.
    told = [] if truth is given else [given.analyst.mechanism.report_of(seat)]
    reports, possible = analyst.misreports(seat)
    residues = truth.residues
    allowance = work.left // (
        min(_FEWEST_TRIED if possible is None else possible, _FEWEST_TRIED) + 4
    )
    before = expected_outcomes(analyst, residues, allowance, seed)
    # This much is kept back to value the best lie again, on draws that did not choose it.
    reserve = max(3 * (budget - work.left), budget // 10)
    best, most, tried, exact = None, before.gain_over(before, analyst, seat).value, 0, before.exact
    for place, report in enumerate(chain(told, reports)):
        if place and work.left < (0 if best is None else reserve):
            break
        left = work.left
        try:
            lie = truth.reporting(seat, report)
            after = expected_outcomes(lie.analyst, lie.residues, allowance, seed)
        except TooLargeError:
            break
        except InputError:
            # The lie is past the engine's limits, which leaves the search short of exhaustive.
            continue
        gain = after.gain_over(before, analyst, seat).value
        work.spend(ANSWER)
        tried, exact = tried + (place >= len(told)), exact and after.exact
        if gain > most:
            best, most = report, gain
            reserve = max(reserve, 3 * (left - work.left))
    found = None
    if best is not None:
        work.left = max(work.left, reserve)
        found = _compare(truth, seat, best, seed + 1)
    pays = found is not None and found.gain.low > 0
    return LieSearch(player, found if pays else None, tried, possible, exact, analyst.judged_by)
