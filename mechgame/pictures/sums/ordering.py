"""How residues become an order: each digit picks one of the players who are still waiting."""

from collections.abc import Sequence
from math import factorial

from markupsafe import Markup

from mechgame.mechanisms.ordered import Ordering
from mechgame.pictures.players import is_crowd, player_grid
from mechgame.pictures.scene import Frame, Scene
from mechgame.pictures.sums.game import decimal, numbers_frame, sum_frames
from mechgame.pictures.sums.player_sum import LONG
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import ordinal, pin

_PLACES_STEPPED = 3
_PLACES_NAMED = 10
_MOST_ORDERINGS = 12


def _blocks(count: int, picked: int, at: int, whole: int) -> Markup:
    """Draw the range in one block per waiting player, with a pointer at `at` of `whole`."""
    blocks: Child = (tag(f"span.{'picked' if k == picked else ''}", k) for k in range(count))
    if is_crowd(count):
        before, after = (tag("span", style=f"flex:{n}") for n in (picked, count - 1 - picked))
        blocks = before, tag("span.picked.alone", f"{picked:,}"), after
    pointer = None if is_crowd(count) else pin(2 * at + 1, 2 * whole, "pointer")
    return tag(f".mg-blocks.{'many' if count > 12 else ''}", blocks, pointer)


def _divided(scene: Scene, draw: Ordering, place: int) -> tuple[str, Markup]:
    """Draw what the earlier places left of the residue, divided among those still waiting."""
    waiting, digit = len(draw.seats) - place, draw.digits[place]
    whole = factorial(waiting)
    left, block = scene.scenario.residues[draw.games[0]] % whole, whole // waiting
    cut = f"Cut the range into {waiting:,} equal blocks, one per player."
    if place:
        cut = f"Zoom into block {draw.digits[place - 1]:,}, and cut it into {waiting:,}."
    sum_: Child = f"{left:,} = ", tag("b", digit), f" × {block:,} + {left % block:,}"
    if factorial(len(draw.seats)) > LONG:
        rest = decimal(left % block, block).removeprefix("0")
        along = f"{decimal(left, whole)} of the way along × {waiting:,} blocks = "
        sum_ = along, tag("b", f"{digit:,}"), rest
    picture = join(tag("p.mg-pick-sum", sum_), _blocks(waiting, digit, left, whole))
    return f"{cut} The remainder is in block {digit:,}", picture


def _added(scene: Scene, draw: Ordering, place: int) -> tuple[str, Markup]:
    """Draw the small game that this place has in the compact ordering."""
    game, digit = scene.scenario.mechanism.game_set.games[draw.games[place]], draw.digits[place]
    numbers = scene.scenario.numbers
    players = [scene.number_tokens[s].shown(f"{numbers[s][slot]:,}") for s, slot in game.entries]
    terms = (("+" if index else None, token.chip()) for index, token in enumerate(players))
    total = tag("span", f"= {game.total(numbers):,}, which leaves ", tag("b", f"{digit:,}"))
    picture = tag("p.mg-pick-sum.terms", terms, total, f"modulo {game.modulus:,}")
    caption = f"The game for {ordinal(place + 1)} place leaves {digit:,}"
    return caption, join(picture, _blocks(game.modulus, digit, digit, game.modulus))


def _pick_frame(scene: Scene, draw: Ordering, place: int) -> Frame:
    placed = {seat: ordinal(k + 1) for k, seat in enumerate(draw.order[:place])}
    picked, tokens, number = draw.order[place], [], 0
    for seat in draw.seats:
        player = scene.tokens[seat]
        if seat in placed:
            token = player.shown(badge=placed[seat], state="faint", group="Placed", named=True)
        elif seat == picked:
            token = player.shown(badge=number, state="picked", group=f"Goes {ordinal(place + 1)}")
        else:
            token = player.shown(badge=number, group="Still waiting")
        tokens.append(token)
        number += seat not in placed
    if is_crowd(len(tokens)):
        tokens.sort(key=lambda token: ("faint", "picked", "").index(token.state))
    reason, working = (_added if draw.compact else _divided)(scene, draw, place)
    caption = (
        f"{draw.lead}{reason}, so number {draw.digits[place]:,} of those waiting goes "
        f"{ordinal(place + 1)}: {scene.tokens[picked].name}."
    )
    return Frame("Order", caption, join(working, player_grid(tokens)))


def _whole_order(scene: Scene, draw: Ordering) -> Frame:
    first, rest = f"The first {_PLACES_NAMED}", f"Places {_PLACES_NAMED + 1} to {len(draw.seats):,}"
    tokens = [
        scene.tokens[seat].shown(
            f"#{digit}",
            badge=ordinal(place + 1),
            group=first if place < _PLACES_NAMED else rest,
            named=place < _PLACES_NAMED,
        )
        for place, (seat, digit) in enumerate(zip(draw.order, draw.digits, strict=True))
    ]
    caption = (
        f"{draw.lead}This is the whole order of {counted(len(tokens), 'player')}. "
        "Each # is the number that was picked among those still waiting."
    )
    return Frame("Order", caption, player_grid(tokens))


def _working(scene: Scene, draw: Ordering) -> list[Frame]:
    """Show the working from the numbers to the picks of the first few places."""
    games = scene.scenario.mechanism.game_set.games
    if draw.compact:
        frames = [numbers_frame(scene, [games[index] for index in draw.games], draw.lead)]
    else:
        size, game = len(draw.seats), games[draw.games[0]]
        orders = f"{size:,}!" if game.modulus > LONG else f"{game.modulus:,}"
        lead = f"{draw.lead}{orders} orders are possible, one for each remainder. "
        frames = [numbers_frame(scene, [game], lead), *sum_frames(scene, game, draw.lead)]
    places = range(min(len(draw.seats) - 1, _PLACES_STEPPED))
    return [*frames, *(_pick_frame(scene, draw, place) for place in places)]


def order_frames(scene: Scene, draws: Sequence[Ordering]) -> list[Frame]:
    """Of several orderings, the largest is worked through, and the others follow it."""
    largest = max(draws, key=lambda draw: len(draw.seats))
    others = [draw for draw in draws if draw is not largest and len(draw.seats) > 1]
    # Where priorities leave no tie, nobody plays, so there is no working.
    working = _working(scene, largest) if len(largest.seats) > 1 else []
    frames = [*working, _whole_order(scene, largest)]
    for draw in others[:_MOST_ORDERINGS]:
        games = [scene.scenario.mechanism.game_set.games[index] for index in draw.games]
        numbers = numbers_frame(scene, games, draw.lead)
        frames += [f._replace(chapter="Other groups") for f in (numbers, _whole_order(scene, draw))]
    return frames
