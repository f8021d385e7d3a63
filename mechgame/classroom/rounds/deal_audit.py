"""The checks of a round for points, and of one that keeps another's values and numbers."""

import re
from collections.abc import Mapping, Sequence

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.carried import carried_value, check_rival
from mechgame.classroom.rounds.dealing import checked_deal, dealt_truths
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.revealed import table_truths, unplayed_mechanism
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.truth import Truth
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import write_quantity
from mechgame.values.origins import Origin
from mechgame.values.words import counted


def written_points(round_: Round) -> list[str | None]:
    points = round_points(round_)
    return [write_quantity(points[s]) if s in points else None for s in range(len(round_.seats))]


def check_commitments(round_: Round, deal: Deal, committed: object) -> None:
    if len(round_.truths) != len(round_.seats) or committed != receipts.commitments(round_, deal):
        raise InputError("The opened deal is not the one that the round committed to.")


def check_deal(round_: Round, deal: Deal) -> str:
    if checked_deal(round_, deal) != deal or not re.fullmatch("[0-9a-f]{32}", round_.seed):
        raise InputError("The deal or its seed is not in the form that a round keeps.")
    for name, truth, due in zip(
        round_.names, round_.truths, dealt_truths(round_, deal), strict=True
    ):
        if receipts.canonical(truth) != receipts.canonical(due):
            raise InputError(f"The values of {quoted(name)} do not follow from the deal and seed.")
    return (
        f"Every seat's values follow from the deal of {counted(len(deal.hands), 'hand')} "
        "and its seed, which the first fingerprint vouches for."
    )


def check_points(round_: Round, claimed: object) -> str:
    if written_points(round_) != claimed:
        raise InputError("The stated points are not those that the values and the outcome give.")
    return "The values and the outcome give the stated points."


def check_carrying(round_: Round) -> None:
    """All the numbers of a rival round are carried over, and no other play is."""
    kept = round_.numbers_from is not None
    if kept:
        check_rival(round_.kind, round_.kind)
    for index, step in enumerate(round_.steps):
        for play in step.plays.values():
            if (play.origin == Origin.CARRIED) != (kept and index == 0):
                raise InputError(f"Step {index + 1} is wrong about which plays were carried over.")


def check_kept(round_: Round, first: Round) -> str:
    if round_.numbers_from != (first.number, receipts.end(first)):
        raise InputError("This round does not take its numbers from that one.")
    if (round_.names, round_.truths) != (first.names, first.truths):
        raise InputError("The seats or their values are not those of the first rule's round.")
    ranges = unplayed_mechanism(round_).game_set.ranges
    for seat, play in round_.steps[0].plays.items():
        if play.value != carried_value(first, seat, len(ranges[seat])):
            name = quoted(round_.names[seat])
            raise InputError(f"The numbers of {name} are not those of the first rule's round.")
    return "The seats, values and numbers are those of the round under the first rule."


def _values_text(round_: Round, truth: Truth) -> str:
    if isinstance(truth, str):
        return f"the location {truth}"
    if not isinstance(truth, Mapping):
        return f"the times {', '.join(truth)}"
    thing = "residue {}".format if round_.kind.report == Report.NONE else quoted
    return ", ".join(f"{value} for {thing(name)}" for name, value in truth.items()) or "no values"


def points_lines(round_: Round, names: Sequence[str]) -> list[str]:
    """Tell what each seat earned, and the values that it was dealt."""
    truths, lines = table_truths(round_, range(len(names)), names), []
    for seat, points in round_points(round_).items():
        values = _values_text(round_, truths[seat])
        lines.append(f"{quoted(names[seat])} earned {write_quantity(points)}. Dealt: {values}.")
    return lines
