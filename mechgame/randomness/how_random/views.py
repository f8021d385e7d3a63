"""The charts of "How random were we?", each with the words that go under it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mechgame.randomness.charts.few_numbers import are_few, dots_chart, dots_frame
from mechgame.randomness.charts.players import (
    MOST_PLAYERS,
    has_few_each,
    player_chart,
    player_frame,
)
from mechgame.randomness.charts.tallies import tally_chart, tally_frame
from mechgame.randomness.how_random.frame import TITLE
from mechgame.randomness.lab.cards import share
from mechgame.randomness.lab.habits import PLACE_AXIS, signed, tenth
from mechgame.randomness.sequences.draws import Draw
from mechgame.randomness.statistics import twins
from mechgame.values.words import counted, listed
from mechgame.web.charts.theme import Chart

IN_SEQUENCE, BY_PLAYER = "In sequence", "Player by player"
_BAND = "Chance keeps a bar in the grey 19 times in 20."


@dataclass(frozen=True)
class ShownNumbers:
    draws: Sequence[Draw]
    twins: Sequence[Draw]
    who: str
    digits: bool
    """This says whether any of the draws are the digits of a long number."""
    page: int

    @property
    def players(self) -> list[str]:
        return list(dict.fromkeys(draw.player for draw in self.draws))


def _ranges(draws: Sequence[Draw]) -> str:
    sizes = sorted({draw.range for draw in draws})
    if len(sizes) > 3:
        return f"{len(sizes):,} ranges, the widest 0 to {sizes[-1] - 1:,}"
    return listed(f"0 to {size - 1:,}" for size in sizes)


def favourites(shown: ShownNumbers) -> tuple[Chart, str]:
    words = f"{counted(len(shown.draws), 'number')} from {_ranges(shown.draws)}"
    words += ", counting each digit of a long one." if shown.digits else "."
    if len({draw.range for draw in shown.draws}) > 1:
        words += " Each is compared with its own range."
    if are_few(shown.draws):
        dots = dots_chart(dots_frame(shown.draws, shown.twins, shown.who), TITLE)
        return dots, f"{words} A generator picked as many, below the line. Chance makes clumps too."
    bars = twins.choices(shown.draws, shown.twins)
    by_place = twins.by_place(shown.draws)
    grouped = any(bar.span[0] != bar.span[1] for bar in bars)
    axis = PLACE_AXIS if by_place else "number typed" + ", in groups" * grouped
    frame = tally_frame(bars, shown.who, tenth if by_place else str)
    return tally_chart(frame, TITLE, axis), f"{words} {_BAND}"


def _order(shown: ShownNumbers) -> tuple[Chart, str]:
    size, steps = twins.most_followed_range(shown.draws)
    bars = twins.steps(shown.draws, shown.twins, size)
    same = bars[len(bars) // 2]
    words = (
        f"The same number came twice running {counted(same.human, 'time')} in {steps:,} "
        f"({share(same.human / steps)}). From 0 to {size - 1:,}, chance does it "
        f"{share(1 / size)} of the time. {_BAND}"
    )
    frame = tally_frame(bars, shown.who, signed)
    return tally_chart(frame, TITLE, "change from the number before", centred=True), words


def _by_player(shown: ShownNumbers) -> tuple[Chart, str]:
    players, first = shown.players, shown.page * MOST_PLAYERS
    page = set(players[first : first + MOST_PLAYERS])
    human, generated = (
        [d for d in side if d.player in page] for side in (shown.draws, shown.twins)
    )
    words = "Each line is a player's range. A generator chose as many numbers from it."
    frame = player_frame(human, generated, shown.who)
    if not has_few_each(frame):
        words += " A longer bar is a number chosen more often."
    if len(page) < len(players):
        words += f" These are players {first + 1:,} to {first + len(page):,} of {len(players):,}."
    return player_chart(frame, f"{TITLE} By player"), words


VIEWS: dict[str, Callable[[ShownNumbers], tuple[Chart, str]]] = {
    "Favourites": favourites,
    IN_SEQUENCE: _order,
    BY_PLAYER: _by_player,
}
