"""A class that shares out tasks in pairs, with every pair in each picture."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

from markupsafe import Markup

from mechgame.mechanisms.biased_min_work import Award, BiasedMinWork
from mechgame.pictures.players import Token, cell_width, is_crowd, player_groups
from mechgame.pictures.scene import Frame, Scene, milestones
from mechgame.values.exact import plain, written_quantity
from mechgame.values.words import counted, listed
from mechgame.web.markup import tag

RULE = "The favoured player gets a task unless they are over 4/3 times as slow."


class Pair(Protocol):
    """The pictures need this much of one pair's view."""

    scene: Scene
    mechanism: BiasedMinWork

    @property
    def awards(self) -> list[Award]: ...


def _pairs(tokens: Sequence[Token]) -> Markup:
    """Partners follow one another in `tokens`."""
    if is_crowd(len(tokens)):
        return player_groups(sorted(tokens, key=lambda token: (token.group, token.kind)))
    pairs = (tag(".mg-pair", map(Token.chip, tokens[k : k + 2])) for k in range(0, len(tokens), 2))
    return tag(".mg-players", pairs, style=cell_width(tokens))


def _pay(amount: Fraction) -> str:
    """Twelfths are hard to compare across a room, and each phone has the exact amount."""
    near = round(amount, 1)
    return plain(amount) if near in (amount, 0) else f"≈{plain(near)}"


def _bit(pair: Pair, task: int, seat: int) -> Token:
    bits = [numbers[task] for numbers in pair.scene.scenario.numbers]
    favoured = seat == pair.scene.scenario.residues[task]
    return pair.scene.token_for(seat, task).shown(
        f"bit {bits[seat]}",
        state="new" if favoured else "",
        group=f"{bits[0]} + {bits[1]} is {'odd' if sum(bits) % 2 else 'even'}",
        kind="favoured" if favoured else "partners",
    )


def _award(pair: Pair, task: int, seat: int) -> Token:
    award, favoured = pair.awards[task], pair.scene.scenario.residues[task]
    time = f"time {plain(pair.mechanism.times[seat][task])}"
    said = f"{time}, paid {_pay(award.payment)}" if seat == award.seat else time
    if pair.scene.for_points:  # One's pay would give away the other's report too.
        said = "does it" if seat == award.seat else "does not"
    return pair.scene.token_for(seat, task).shown(
        said,
        state="picked" if seat == award.seat else "new" if seat == favoured else "",
        group="Favoured, and quick enough" if award.seat == favoured else "Favoured, but too slow",
        kind="do it" if seat == award.seat else "do not",
    )


def _total(pair: Pair, seat: int) -> Token:
    tasks = pair.scene.scenario.outcome["assignment"][pair.mechanism.names[seat]]
    paid = written_quantity(pair.scene.scenario.outcome["payments"][pair.mechanism.names[seat]])
    done = listed(tasks) if len(tasks) == 1 else counted(len(tasks), "task")
    pay = "" if pair.scene.for_points else f", paid {_pay(paid)}"
    return pair.scene.tokens[seat].shown(
        f"{done}{pay}" if tasks else "no task",
        state="" if tasks else "faint",
        group=f"Did {len(tasks):>3} of the tasks",
    )


def task_frames(pairs: Sequence[Pair], task: int) -> list[Frame]:
    name = pairs[0].mechanism.options[task]
    seats = [(pair, task, seat) for pair in pairs for seat in range(2)]
    bits = f"{name}: each pair adds its two bits. Even favours the first of them, odd the second."
    bits += "" if is_crowd(len(seats)) else " The favoured are outlined."
    return [
        Frame("Tasks", bits, _pairs([_bit(*seat) for seat in seats])),
        Frame("Tasks", f"{name}: who does it? {RULE}", _pairs([_award(*seat) for seat in seats])),
    ]


def pair_frames(pairs: Sequence[Pair]) -> list[Frame]:
    """Return the whole reveal. The last task always has its frames, as the room has not seen it."""
    totals = _pairs([_total(pair, seat) for pair in pairs for seat in range(2)])
    caption = "Pay follows from the partner's time, so nobody gains by misreporting their own."
    tasks = milestones(len(pairs[0].awards))
    return [*(f for k in tasks for f in task_frames(pairs, k)), Frame("All pairs", caption, totals)]
