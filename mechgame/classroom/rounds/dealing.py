"""Each seat's values, from a round's deal, its place in a series and its secret seed.

The manual specifies this rule, as an audit deals again.
"""

from collections.abc import Mapping, Sequence

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.deals import Deal, read_deal
from mechgame.classroom.rounds.revealed import unplayed_mechanism
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.truth import Truth
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_quantity, write_quantity


def first_hand(hands: int, seats: int, rounds_before: int) -> int:
    """Return the hand of the first seat. The other seats take the hands that follow.

    A series rotates the seats. After each full turn the table moves on to the next hands, so all
    its players have had the same ones by then, whoever their partners were.
    """
    return (rounds_before - rounds_before % seats) % hands


def _order(seed: str, table: int, count: int) -> list[int]:
    return sorted(range(count), key=lambda at: receipts.digest("shuffle", seed, table, at))


def _location(hand: str, deal: Deal, order: Sequence[int]) -> str:
    if order[0] == 0:
        return hand
    places = [read_quantity(place, "deal") for place in deal.hands]
    return write_quantity(min(places) + max(places) - read_quantity(hand, "deal"))


def _by_option(hand: Mapping[str, int | str], names: Sequence[str], order: Sequence[int]) -> Truth:
    swapped = dict(zip(names, (names[at] for at in order), strict=True))
    points = {swapped[name]: value for name, value in hand.items()}
    # The hand's own order of keys would show how the options were swapped.
    return {name: points[name] for name in names if name in points}


def _by_seat(
    hand: Mapping[str, int | str], seat: int, names: Sequence[str], order: Sequence[int]
) -> Truth:
    """Count round a ring of the players in this order. A step past a full turn is left out."""
    start, count = order.index(seat), len(order)
    points = {order[(start + int(on)) % count]: v for on, v in hand.items() if int(on) < count}
    return {names[at]: points[at] for at in sorted(points)}


def _by_residue(hand: Mapping[str, int | str], seat: int, modulus: int, shift: int) -> Truth:
    points = {}
    for name, value in sorted(hand.items()):
        if int(name) >= modulus:
            raise InputError(
                f"deal: a hand has points for “{name}”, but the residues end at {modulus - 1}."
            )
        points[(int(name) + seat * name.startswith("+") + shift) % modulus] = value
    return {str(residue): points[residue] for residue in sorted(points)}


def checked_deal(round_: Round, deal: Deal) -> Deal:
    """Return the deal in the form that a round keeps, if it fits this one."""
    kind = round_.kind
    if not deal.as_given:
        return read_deal(deal.written(), kind, kind.option_list.names(round_.settings))
    if len(deal.hands) != len(round_.seats) or deal.shuffle_options:
        raise InputError("deal: truths that are given go one to each seat, unshuffled.")
    options = dict.fromkeys(round_.options(round_.names))
    for name, truth in zip(round_.names, deal.hands, strict=True):
        if truth is not None:
            kind.read_truth(truth, options, f"Player {quoted(name)}, truth")
    return Deal.from_written(deal.written())


def dealt_truths(round_: Round, deal: Deal) -> list[Truth]:
    if deal.as_given:
        return list(deal.hands)
    kind, seats = round_.kind, len(round_.seats)
    first = first_hand(len(deal.hands), seats, round_.place.round - 1 if round_.place else 0)
    listed = kind.option_list.names(round_.settings)
    count = 2 if kind.report == Report.LOCATION else len(listed) or seats
    size = kind.table_size or seats
    orders = [
        _order(round_.seed, table, count) if deal.shuffle_options else range(count)
        for table in range(-(-seats // size))
    ]
    modulus = unplayed_mechanism(round_).moduli()[0] if kind.report == Report.NONE else 0
    shift = int(receipts.digest("shift", round_.seed), 16) * deal.shuffle_options
    truths: list[Truth] = []
    for seat in range(seats):
        hand, order = deal.hands[(first + seat) % len(deal.hands)], orders[seat // size]
        if isinstance(hand, str):
            truths.append(_location(hand, deal, order))
        elif not isinstance(hand, Mapping):
            truths.append([hand[order.index(task)] for task in range(count)])
        elif modulus:
            truths.append(_by_residue(hand, seat, modulus, shift))
        elif listed:
            truths.append(_by_option(hand, listed, order))
        else:
            truths.append(_by_seat(hand, seat, round_.names, order))
    return truths
