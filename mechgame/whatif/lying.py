"""Would lying help? The scenario's reports are taken as the truth, and every strategy is kept."""

from dataclasses import dataclass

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
    """Both `truthful` and `lying` are expected utility by the true report."""
    gain: Estimate
    changes: tuple[Change, ...]
    games_change: bool
    """If true, the lie changes a modulus or who plays, and fixed numbers wrap round."""
    utility: str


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
        utility=analyst.utility,
    )


def try_report(
    scenario: Data, player: str, report: object, *, budget: int = PAGE_BUDGET, seed: int = 0
) -> Lie:
    """Value a player's outcome if they give `report` (a ranking, a location or times)."""
    truth = read_profile(scenario, budget)
    return _compare(truth, truth.seat(player), report, seed)


def find_lie(scenario: Data, player: str, *, budget: int = PAGE_BUDGET, seed: int = 0) -> LieSearch:
    """Search for a report that would serve the player better than the truth."""
    truth = read_profile(scenario, budget)
    analyst, work, seat = truth.analyst, truth.work, truth.seat(player)
    reports, possible = analyst.misreports(seat)
    residues = truth.residues
    allowance = work.left // (
        min(_FEWEST_TRIED if possible is None else possible, _FEWEST_TRIED) + 4
    )
    before = expected_outcomes(analyst, residues, allowance, seed)
    # This much is kept back to value the best lie again, on draws that did not choose it.
    reserve = max(3 * (budget - work.left), budget // 10)
    best, most, tried, exact = None, before.gain_over(before, analyst, seat).value, 0, before.exact
    for report in reports:
        if tried and work.left < (0 if best is None else reserve):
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
        tried, exact = tried + 1, exact and after.exact
        if gain > most:
            best, most = report, gain
            reserve = max(reserve, 3 * (left - work.left))
    found = None
    if best is not None:
        work.left = max(work.left, reserve)
        found = _compare(truth, seat, best, seed + 1)
    pays = found is not None and found.gain.low > 0
    return LieSearch(player, found if pays else None, tried, possible, exact, analyst.utility)
