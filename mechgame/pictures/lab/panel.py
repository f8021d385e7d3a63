"""How random were we? The numbers that people typed, beside as many from a generator."""

import json
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from zlib import crc32

from markupsafe import Markup

from mechgame.charts.players import MOST_PLAYERS, player_chart, player_frame
from mechgame.charts.tallies import tally_chart, tally_frame
from mechgame.charts.theme import Chart
from mechgame.mechanisms.base import counted, listed
from mechgame.pictures.chart import chart_figure
from mechgame.pictures.how_random import TITLE, PanelChoice
from mechgame.pictures.lab.cards import share
from mechgame.pictures.lab.habits import PLACE_AXIS, signed, tenth
from mechgame.pictures.markup import Child, tag
from mechgame.pictures.parts import note, notice
from mechgame.randomness import patterns, twins
from mechgame.randomness.draws import Draw
from mechgame.randomness.example import simulated_class
from mechgame.randomness.running import RunningVerdict, running_verdict
from mechgame.rooms.human_numbers import HumanNumbers, RoundCount

_FEWEST_STEPS = 10
_BAND = "Chance keeps a bar in the grey 19 times in 20."
_EXAMPLE = "A simulated example: a program with people's habits chose these numbers."


@dataclass(frozen=True)
class _Shown:
    draws: Sequence[Draw]
    twins: Sequence[Draw]
    who: str
    digits: bool
    """Whether any of the draws are the digits of a long number."""
    page: int

    @property
    def players(self) -> list[str]:
        return list(dict.fromkeys(draw.player for draw in self.draws))


def _ranges(draws: Sequence[Draw]) -> str:
    sizes = sorted({draw.range for draw in draws})
    if len(sizes) > 3:
        return f"{len(sizes):,} ranges, the widest 0 to {sizes[-1] - 1:,}"
    return listed(f"0 to {size - 1:,}" for size in sizes)


def _favourites(shown: _Shown) -> tuple[Chart, str]:
    bars = twins.beside(twins.choices, shown.draws, shown.twins)
    by_place = twins.by_place(shown.draws)
    axis = PLACE_AXIS if by_place else "number typed"
    frame = tally_frame(bars, shown.who, tenth if by_place else str)
    words = f"{counted(len(shown.draws), 'number')} from {_ranges(shown.draws)}"
    words += ", counting each digit of a long one." if shown.digits else "."
    if len({draw.range for draw in shown.draws}) > 1:
        words += " Each is compared with its own range."
    return tally_chart(frame, TITLE, axis), f"{words} {_BAND}"


def _order(shown: _Shown) -> tuple[Chart, str]:
    size, steps = twins.most_followed_range(shown.draws)
    bars = twins.beside(partial(patterns.step_sizes, size=size), shown.draws, shown.twins)
    same = bars[len(bars) // 2]
    words = (
        f"The same number came twice running {counted(same.human, 'time')} in {steps:,} "
        f"({share(same.human / steps)}). From 0 to {size - 1:,}, chance does it "
        f"{share(1 / size)} of the time. {_BAND}"
    )
    frame = tally_frame(bars, shown.who, signed)
    return tally_chart(frame, TITLE, "change from the number before", centred=True), words


def _by_player(shown: _Shown) -> tuple[Chart, str]:
    players, first = shown.players, shown.page * MOST_PLAYERS
    page = set(players[first : first + MOST_PLAYERS])
    own, generated = ([d for d in side if d.player in page] for side in (shown.draws, shown.twins))
    words = "Each line is a player's range. A generator chose as many numbers from it."
    if max(Counter((draw.player, draw.value) for draw in own).values()) > 1:
        words += " Bigger is more often."
    if len(page) < len(players):
        words += f" These are players {first + 1:,} to {first + len(page):,} of {len(players):,}."
    return player_chart(player_frame(own, generated, shown.who), f"{TITLE} By player"), words


_VIEWS: dict[str, Callable[[_Shown], tuple[Chart, str]]] = {
    "Favourites": _favourites,
    "In sequence": _order,
    "Player by player": _by_player,
}


@lru_cache(maxsize=8)
def _verdict(numbers: HumanNumbers) -> RunningVerdict:
    """One for all the rounds: a second test of each round would add false alarms."""
    return running_verdict([numbers.draws[span] for span in numbers.spans.values()])


@cache
def _example() -> HumanNumbers:
    firsts = {draw.player: draw for draw in reversed(simulated_class())}
    draws = tuple(reversed(firsts.values()))
    return HumanNumbers(draws, (), (RoundCount("", len(draws)),))


def _button(label: str, choice: PanelChoice, style: str = "", current: bool = False) -> Markup:
    return tag(
        f"button.mg-button.{style}",
        label,
        type="button",
        aria_current="true" if current else None,
        data_choice=json.dumps(choice._asdict()),
    )


def _uncounted(count: int) -> str:
    return f"Not counted: {counted(count, 'number')} rolled, prefilled or simulated." * bool(count)


def how_random_panel(
    numbers: HumanNumbers,
    round_id: str | None,
    choice: PanelChoice,
    where: str,
    *,
    names: bool = True,
) -> Markup:
    """For one of the rounds, or None before the first. Without `names`, only its own are shown."""
    this = next((own for own in numbers.by_round if own.id == round_id), None)
    remark, simulated = "", this is None or not numbers.draws
    if this and not this.draws:
        remark = f"Nobody typed a number of their own in this round. {_uncounted(this.left_out)}"
    if this is None or simulated:
        numbers = _example()
        this, remark = numbers.by_round[0], f"{remark} {_EXAMPLE}"
    several = numbers.rounds > 1
    whole = not this.draws or (several and bool(choice.all_rounds))
    span = slice(None) if whole else numbers.spans[this.id]
    rounds = numbers.by_round if whole else (this,)
    draws = numbers.draws[span]

    views = list(_VIEWS)
    if twins.most_followed_range(draws)[1] < _FEWEST_STEPS:
        views.remove("In sequence")
    if whole and not names:
        views.remove("Player by player")
    pages = -(-len({draw.player for draw in draws}) // MOST_PLAYERS)
    view = choice.view if choice.view in views else views[0]
    choice = PanelChoice(view, int(whole), choice.draw, choice.page % pages)
    # Each class has a generator of its own, which every screen that shows the class shares.
    seed = crc32(numbers.by_round[0].id.encode()) + choice.draw
    generated = twins.twin_draws(numbers.draws, seed)[span]
    who = "Simulated players" if simulated else "People"
    shown = _Shown(draws, generated, who, any(own.digits for own in rounds), choice.page)
    chart, words = _VIEWS[view](shown)

    scopes = ["This round", f"All {numbers.rounds:,} rounds"] * (several and this.draws > 0)
    tabs = [_button(name, choice._replace(view=name), "tab", name == view) for name in views]
    scope_tabs = [
        _button(name, choice._replace(all_rounds=every), "tab", every == whole)
        for every, name in enumerate(scopes)
    ]
    more: Child = None
    if pages > 1 and _VIEWS[view] is _by_player:
        more = _button("More players", choice._replace(page=choice.page + 1))
    again = _button("Draw the PRNG again", choice._replace(draw=choice.draw + 1), "again")
    verdict = _verdict(numbers)
    basis = f"Over all {numbers.rounds:,} rounds {where}" if several else None
    return tag(
        f".mg-how-random.{verdict.status}",
        notice(remark.strip(), "warning") if remark else None,
        tag(".mg-how-verdict", basis and tag(".mg-label", basis), tag("p", verdict.sentence)),
        tag(".mg-how-bar", tag("", scope_tabs) if scopes else None, tag("", tabs)),
        chart_figure(chart),
        tag(
            ".mg-how-foot",
            note(f"{words} {_uncounted(sum(own.left_out for own in rounds))}".strip()),
            tag("", more, again),
        ),
    )
