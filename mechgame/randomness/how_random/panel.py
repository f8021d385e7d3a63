"""How random were we? The numbers that people typed, beside as many from a generator."""

import json
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple
from zlib import crc32

from markupsafe import Markup

from mechgame.randomness.charts.players import MOST_PLAYERS
from mechgame.randomness.how_random.frame import PanelChoice
from mechgame.randomness.how_random.views import (
    BY_PLAYER,
    IN_SEQUENCE,
    VIEWS,
    ShownNumbers,
    favourites,
)
from mechgame.randomness.sequences.draws import Draw, collect
from mechgame.randomness.sequences.example import simulated_class
from mechgame.randomness.sequences.human_numbers import HumanNumbers, RoundCount
from mechgame.randomness.statistics import twins
from mechgame.randomness.verdicts.giveaways import favourite_giveaway
from mechgame.randomness.verdicts.running import RunningVerdict, running_verdict
from mechgame.values.words import counted
from mechgame.web.charts.figure import chart_figure
from mechgame.web.charts.theme import Chart
from mechgame.web.markup import join, tag
from mechgame.web.parts import note, notice

AGAIN, MORE_PLAYERS = "Draw the PRNG again", "More players"
_FEWEST_STEPS = 10
_OF_EXAMPLE = " This is a simulated example: these are the numbers of the example's players."
_OF_CLASS = " This is a simulated example: a program with people's habits chose the numbers below."
_HOW_TO_COUNT = " Type over the table's numbers or, for a file, tick “People chose these numbers”."


class Panel(NamedTuple):
    """What the panel says and offers, for a page or a wall to lay out with its own controls."""

    choice: PanelChoice
    """This is the reader's choice, as far as it applies."""
    heading: Markup
    scopes: list[str]
    views: list[str]
    chart: Chart
    words: str
    paged: bool


@lru_cache(maxsize=8)
def _verdict(numbers: HumanNumbers) -> RunningVerdict:
    """Judge all the rounds at once, since a second test of each would add false alarms."""
    return running_verdict([numbers.draws[span] for span in numbers.spans.values()])


@cache
def _simulated_class() -> HumanNumbers:
    """A room has no example of its own, so this stands in."""
    firsts = {draw.player: draw for draw in reversed(simulated_class())}
    draws = tuple(reversed(firsts.values()))
    return HumanNumbers(draws, (), (RoundCount("example", len(draws)),))


def _button(label: str, choice: PanelChoice, style: str = "", current: bool = False) -> Markup:
    return tag(
        f"button.mg-button.{style}",
        label,
        type="button",
        aria_current="true" if current else None,
        data_choice=json.dumps(choice._asdict()),
    )


def _uncounted(count: int) -> str:
    return f" Not counted: {counted(count, 'number')} rolled, prefilled or simulated." * bool(count)


def _this_round(draws: Sequence[Draw]) -> str:
    """Describe one round by plain counts, which are no second test."""
    found = favourite_giveaway(collect(draws), None)
    if found is None:
        return "In this round, no number stood out."
    return f"In this round, {found.words}{', but that may be luck' * found.may_be_luck}."


def _sentences(
    numbers: HumanNumbers, one_round: Sequence[Draw] | None, where: str, *, simulated: bool
) -> Markup:
    """The large sentence is about what the chart shows. The verdict is always of every round."""
    verdict = _verdict(numbers)
    basis = f"Over all {numbers.rounds:,} rounds {where}"
    said = [tag("p", verdict.sentence)]
    if one_round and len(one_round) < len(numbers.draws):
        said = [tag("p", _this_round(one_round)), tag("", tag("b", f"{basis}. "), verdict.sentence)]
    elif numbers.rounds > 1:
        said.insert(0, tag(".mg-label", basis))
    elif simulated:
        said = [tag("p", f"Example. {verdict.sentence}")]
    return tag(f".mg-how-verdict.{verdict.status}", said)


def _beside_generator(
    numbers: HumanNumbers, span: slice, who: str, digits: bool, choice: PanelChoice
) -> ShownNumbers:
    # Each class has a generator of its own, which every screen that shows the class shares.
    seed = crc32(numbers.by_round[0].id.encode()) + choice.draw
    generated = twins.twin_draws(numbers.draws, seed)[span]
    return ShownNumbers(numbers.draws[span], generated, who, digits, choice.page)


def favourites_chart(numbers: HumanNumbers, who: str) -> tuple[Chart, str]:
    """Return the first chart of all these numbers, and the words that go under it."""
    digits = any(round_.digits for round_ in numbers.by_round)
    return favourites(_beside_generator(numbers, slice(None), who, digits, PanelChoice()))


def _remark(this: RoundCount | None, *, in_room: bool) -> str:
    if this is None or this.draws:
        return ""
    remark = f"Nobody typed a number of their own in this round.{_uncounted(this.left_out)}"
    return remark if in_room else remark + _HOW_TO_COUNT


def panel_for(
    numbers: HumanNumbers,
    round_id: str | None,
    choice: PanelChoice,
    *,
    in_room: bool,
    names: bool = True,
    example: HumanNumbers | None = None,
) -> Panel:
    """Return the panel for a round. With no numbers to show, it is about the example's.

    Without `names`, the view by player is offered only for that round.
    """
    this = next((round_ for round_ in numbers.by_round if round_.id == round_id), None)
    remark, damage, simulated = _remark(this, in_room=in_room), numbers.damage_note, False
    if this is None or not numbers.draws:
        numbers = example if example and example.draws else _simulated_class()
        remark += _OF_EXAMPLE if numbers is example else _OF_CLASS
        this, simulated = numbers.by_round[0], True
    who = "Simulated players" if simulated else "People"
    whole = not this.draws or (numbers.rounds > 1 and bool(choice.all_rounds))
    span, rounds = (slice(None), numbers.by_round) if whole else (numbers.spans[this.id], (this,))
    draws = numbers.draws[span]
    offered = {
        IN_SEQUENCE: twins.most_followed_range(draws)[1] >= _FEWEST_STEPS,
        BY_PLAYER: names or not whole,
    }
    views = [name for name in VIEWS if offered.get(name, True)]
    view = choice.view if choice.view in views else views[0]
    pages = -(-len({draw.player for draw in draws}) // MOST_PLAYERS)
    choice = PanelChoice(view, int(whole), choice.draw, choice.page % pages)
    digits = any(round_.digits for round_ in rounds)
    chart, words = VIEWS[view](_beside_generator(numbers, span, who, digits, choice))
    where = "in this room" if in_room else "on this device"
    heading = join(
        notice(damage, "warning") if damage else None,
        notice(remark.strip(), "warning") if remark else None,
        _sentences(numbers, None if whole else draws, where, simulated=simulated),
    )
    several = numbers.rounds > 1 and this.draws
    scopes = ["This round", f"All {numbers.rounds:,} rounds"] if several else []
    words += _uncounted(sum(round_.left_out for round_ in rounds))
    return Panel(choice, heading, scopes, views, chart, words, pages > 1 and view == BY_PLAYER)


def how_random_panel(
    numbers: HumanNumbers,
    round_id: str | None,
    choice: PanelChoice,
    *,
    in_room: bool,
    names: bool = True,
) -> Markup:
    """Draw the panel as markup for a wall, where each button carries the choice that it makes."""
    panel = panel_for(numbers, round_id, choice, in_room=in_room, names=names)
    choice = panel.choice
    scopes = [
        _button(name, choice._replace(all_rounds=every), "tab", every == choice.all_rounds)
        for every, name in enumerate(panel.scopes)
    ]
    tabs = [_button(v, choice._replace(view=v), "tab", v == choice.view) for v in panel.views]
    buttons = [_button(AGAIN, choice._replace(draw=choice.draw + 1), "again")]
    if panel.paged:
        buttons.insert(0, _button(MORE_PLAYERS, choice._replace(page=choice.page + 1)))
    return tag(
        ".mg-how-random",
        panel.heading,
        tag(".mg-how-bar", tag("", scopes) if scopes else None, tag("", tabs)),
        chart_figure(panel.chart),
        tag(".mg-how-foot", note(panel.words), tag("", buttons)),
    )
