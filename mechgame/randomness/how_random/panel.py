"""How random were we? The numbers that people typed, beside as many from a generator."""

import json
from collections.abc import Sequence
from functools import cache, lru_cache
from zlib import crc32

from markupsafe import Markup

from mechgame.randomness.charts.players import MOST_PLAYERS
from mechgame.randomness.how_random.frame import PanelChoice
from mechgame.randomness.how_random.views import BY_PLAYER, IN_SEQUENCE, VIEWS, ShownNumbers
from mechgame.randomness.sequences.draws import Draw, collect
from mechgame.randomness.sequences.example import simulated_class
from mechgame.randomness.sequences.human_numbers import HumanNumbers, RoundCount
from mechgame.randomness.statistics import twins
from mechgame.randomness.verdicts.giveaways import favourite_giveaway
from mechgame.randomness.verdicts.running import RunningVerdict, running_verdict
from mechgame.values.words import counted
from mechgame.web.charts.figure import chart_figure
from mechgame.web.markup import Child, tag
from mechgame.web.parts import note, notice

_FEWEST_STEPS = 10
_EXAMPLE = " This is a simulated example: a program with people's habits chose the numbers below."
_HOW_TO_COUNT = " Type over the table's numbers or, for a file, tick “People chose these numbers”."


@lru_cache(maxsize=8)
def _verdict(numbers: HumanNumbers) -> RunningVerdict:
    """Judge all the rounds at once, since a second test of each would add false alarms."""
    return running_verdict([numbers.draws[span] for span in numbers.spans.values()])


@cache
def _example() -> HumanNumbers:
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


def _sentences(numbers: HumanNumbers, one_round: Sequence[Draw] | None, where: str) -> Markup:
    """The large sentence is about what the chart shows. The verdict is always of every round."""
    verdict = _verdict(numbers)
    basis = f"Over all {numbers.rounds:,} rounds {where}"
    said = [tag("p", verdict.sentence)]
    if one_round and len(one_round) < len(numbers.draws):
        said = [tag("p", _this_round(one_round)), tag("", tag("b", f"{basis}. "), verdict.sentence)]
    elif numbers.rounds > 1:
        said.insert(0, tag(".mg-label", basis))
    elif numbers is _example():
        said = [tag("p", f"Example. {verdict.sentence}")]
    return tag(f".mg-how-verdict.{verdict.status}", said)


def _tabs(choice: PanelChoice, views: Sequence[str], rounds: int) -> Markup:
    scopes = [
        _button(name, choice._replace(all_rounds=every), "tab", every == choice.all_rounds)
        for every, name in enumerate(("This round", f"All {rounds:,} rounds"))
    ]
    tabs = [_button(name, choice._replace(view=name), "tab", name == choice.view) for name in views]
    return tag(".mg-how-bar", tag("", scopes) if rounds > 1 else None, tag("", tabs))


def _panel(
    numbers: HumanNumbers, this: RoundCount, choice: PanelChoice, where: str, names: bool
) -> Child:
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

    # Each class has a generator of its own, which every screen that shows the class shares.
    seed = crc32(numbers.by_round[0].id.encode()) + choice.draw
    generated = twins.twin_draws(numbers.draws, seed)[span]
    who = "Simulated players" if numbers is _example() else "People"
    digits = any(round_.digits for round_ in rounds)
    chart, words = VIEWS[view](ShownNumbers(draws, generated, who, digits, choice.page))

    buttons = [_button("Draw the PRNG again", choice._replace(draw=choice.draw + 1), "again")]
    if pages > 1 and view == BY_PLAYER:
        buttons.insert(0, _button("More players", choice._replace(page=choice.page + 1)))
    words += _uncounted(sum(round_.left_out for round_ in rounds))
    return [
        _sentences(numbers, None if whole else draws, where),
        _tabs(choice, views, numbers.rounds if this.draws else 1),
        chart_figure(chart),
        tag(".mg-how-foot", note(words), tag("", buttons)),
    ]


def how_random_panel(
    numbers: HumanNumbers,
    round_id: str | None,
    choice: PanelChoice,
    *,
    in_room: bool,
    names: bool = True,
) -> Markup:
    """Draw the panel for a round, or an example if `round_id` is None.

    Without `names`, the view by player is offered only for that round.
    """
    this = next((round_ for round_ in numbers.by_round if round_.id == round_id), None)
    remark = ""
    if this and not this.draws:
        remark = f"Nobody typed a number of their own in this round.{_uncounted(this.left_out)}"
        remark += "" if in_room else _HOW_TO_COUNT
    damage = numbers.damage_note
    if this is None or not numbers.draws:
        numbers = _example()
        this, remark = numbers.by_round[0], remark + _EXAMPLE
    return tag(
        ".mg-how-random",
        notice(damage, "warning") if damage else None,
        notice(remark.strip(), "warning") if remark else None,
        _panel(numbers, this, choice, "in this room" if in_room else "on this device", names),
    )
