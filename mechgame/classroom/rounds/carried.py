"""A round that keeps an earlier one's values and numbers, to try another rule on them."""

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.revealed import unplayed_mechanism
from mechgame.classroom.rounds.round import Link, Round, Status, StepKind, Value
from mechgame.mechanisms.base import Mechanism
from mechgame.values.errors import InputError


def check_rival(first: type[Mechanism], rival: type[Mechanism]) -> None:
    """Numbers can be kept only where they are picked before any report is known."""
    for kind in (first, rival):
        if kind.steps != (StepKind.NUMBERS, StepKind.REPORT):
            raise InputError(
                f"rival: {kind.title} cannot share its numbers with another rule. "
                "Both rules must start with a game that sets an ordering."
            )


def keep_from(round_: Round, first: Round) -> None:
    """Give a new round the values of a finished one, and a link to it."""
    check_rival(first.kind, round_.kind)
    if first.status != Status.FINISHED or first.names != round_.names:
        raise InputError("A rival rule needs a finished round with the same seats.")
    if list(first.options(first.names)) != list(round_.options(round_.names)):
        raise InputError("rival: both rules need the same options.")
    if unplayed_mechanism(first).game_set != unplayed_mechanism(round_).game_set:
        raise InputError(f"rival: {round_.kind.title} asks for other numbers than the first rule.")
    round_.numbers_from = Link(first.number, receipts.end(first))
    round_.deal, round_.seed, round_.truths = first.deal, first.seed, list(first.truths)


def carried_value(first: Round, seat: int, slots: int) -> Value:
    """A missing number counted as 0, and is carried over as that."""
    return {"numbers": list(first.steps[0].plays[seat].value.get("numbers") or ["0"] * slots)}
