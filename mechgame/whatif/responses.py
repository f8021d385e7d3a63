"""Is it an equilibrium? Best responses, coalitions, and a last mover who peeks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mechgame.values.errors import InputError
from mechgame.whatif.budget import PAGE_BUDGET, TooLargeError
from mechgame.whatif.deviations import Deviation, SealedChoice, peeking
from mechgame.whatif.effort import ANSWER
from mechgame.whatif.estimate import Estimate, exactly
from mechgame.whatif.profile import Data, Profile, read_profile
from mechgame.whatif.sampling import ExpectedOutcomes, expected_outcomes


@dataclass(frozen=True)
class Response:
    """The best that one player, or several together, can do. Utilities are their total."""

    players: tuple[str, ...]
    numbers: dict[str, tuple[int, ...]] | None
    """These are the numbers to play, or None if none are better or they depend on a peek."""
    now: Estimate
    best: Estimate
    gain: Estimate
    proven: bool
    """If true, nothing does better than `best`. If false, the true gain may be larger."""

    @property
    def profitable(self) -> bool | None:
        """Return whether they gain, or None where the search or the simulation cannot tell."""
        if self.gain.low > 0:
            return True
        return False if self.proven and self.gain.exact else None


@dataclass(frozen=True)
class Equilibrium:
    holds: bool | None
    """This says whether nobody gains by changing their numbers alone. None if that is unsettled."""
    exact: bool
    """This says whether the verdict is proved, and does not rest on a simulation."""
    responses: tuple[Response, ...]
    unexamined: tuple[str, ...]
    """These are the players for whom the budget ran out."""
    utility: str


@dataclass(frozen=True)
class CoalitionMember:
    player: str
    now: Estimate
    after: Estimate


@dataclass(frozen=True)
class Coalition:
    response: Response
    members: tuple[CoalitionMember, ...]
    """The total is what is maximised, so a member can lose."""
    peeks: bool
    controls: tuple[int, ...]
    """These are the games whose residue they can set at will."""
    utility: str


def _response(
    profile: Profile, seats: Sequence[int], before: ExpectedOutcomes, deviation: Deviation | None
) -> Response:
    names = tuple(profile.names[seat] for seat in seats)
    now = before.utility(profile.analyst, seats)
    profile.work.spend(ANSWER)
    if deviation is None:
        return Response(names, None, now, now, exactly(0), proven=True)
    best = deviation.expected.utility(profile.analyst, seats)
    gain = best - now
    if gain.value <= 0:  # they can always carry on as they are
        gain = replace(exactly(0), high=max(gain.high, Fraction(0)), exact=gain.exact)
        return Response(names, None, now, now, gain, deviation.proven)
    shifts = deviation.shifts
    numbers = None if shifts is None else profile.numbers_adding(seats, shifts)
    return Response(names, numbers, now, best, gain, deviation.proven)


def best_responses(scenario: Data, *, budget: int = PAGE_BUDGET, seed: int = 0) -> Equilibrium:
    """Return each player's best numbers against the others' strategies.

    Reports stay as they are.
    """
    profile = read_profile(scenario, budget)
    analyst, work, residues = profile.analyst, profile.work, profile.residues
    before = expected_outcomes(analyst, residues, work.left // 3, seed, analyst.players)
    # A few players examined properly say more than everyone examined too briefly.
    least = 0 if before.exact else work.left // 3
    responses = []
    for seat in range(analyst.players):
        try:
            work.require(1, "examining every player")
            sealed = SealedChoice(profile, [seat], seed)
            allowance = min(work.left, max(least, work.left // (analyst.players - seat)))
            found = None if sealed.powerless else sealed.best(allowance, work.left // 2)
        except TooLargeError:
            break
        responses.append(_response(profile, [seat], before, found))
    unexamined = profile.names[len(responses) :]
    gainers = [response for response in responses if response.profitable]
    settled = not unexamined and all(response.profitable is False for response in responses)
    return Equilibrium(
        holds=False if gainers else settled or None,
        exact=settled or any(response.gain.exact for response in gainers),
        responses=tuple(responses),
        unexamined=unexamined,
        utility=analyst.judged_by,
    )


def coalition(
    scenario: Data,
    players: Sequence[str],
    *,
    peek: bool = False,
    budget: int = PAGE_BUDGET,
    seed: int = 0,
) -> Coalition:
    """Return what these players gain by choosing their numbers together.

    With `peek` they first see everybody else's. One player who peeks is a last mover.
    """
    profile = read_profile(scenario, budget)
    analyst, work, residues = profile.analyst, profile.work, profile.residues
    if isinstance(players, str) or not players:
        raise InputError("players: give a list of at least one name.")
    seats = [profile.seat(name) for name in dict.fromkeys(players)]
    before = expected_outcomes(analyst, residues, work.left // 4, seed, 4 * len(seats))
    controls = profile.games_of(seats)
    deviation: Deviation | None = None
    if peek and controls:
        deviation = peeking(profile, seats, work.left, seed)
    elif not peek:
        others_sums = profile.others_sums(seats).items()
        controls = [
            game
            for game, rest in others_sums
            if rest.distribution and rest.distribution.support == 1
        ]
        sealed = SealedChoice(profile, seats, seed)
        deviation = None if sealed.powerless else sealed.best(work.left, 0)
    response = _response(profile, seats, before, deviation)
    after = deviation.expected if deviation and response.best is not response.now else before
    members = [
        CoalitionMember(
            profile.names[seat], before.utility(analyst, [seat]), after.utility(analyst, [seat])
        )
        for seat in seats
    ]
    return Coalition(response, tuple(members), peek, tuple(controls), analyst.judged_by)
