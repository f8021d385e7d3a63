"""A whole result in one picture: the numbers, their sum on the clock, and what that picked.

chain.css styles it.
"""

from collections import Counter
from collections.abc import Mapping

from markupsafe import Markup

from mechgame.mechanisms.games.modular import Game
from mechgame.pictures.players import crowd_mark
from mechgame.pictures.rules import why_range
from mechgame.pictures.scene import Scene
from mechgame.pictures.sums.clock import clock
from mechgame.pictures.sums.player_sum import LONG, in_full, shortened
from mechgame.pictures.views import view_of
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note

__all__ = ["chain_picture", "subject_picture", "why_range"]

_MOST_NAMED = 6
_MOST_LETTERS = 125
"""A sum's terms are listed until they have taken this much room."""
_MOST_GAMES = 3


def _step(number: int, title: Child, *body: Child) -> Markup:
    heading = tag(".mg-chain-title", tag("span.mg-chain-count", number), tag("span", title))
    return tag(f".mg-chain-step.step{number}", heading, body)


def _terms(scene: Scene, game: Game, room: int = _MOST_LETTERS) -> Markup:
    """Draw a few numbers on cards with their players' names, and more as a plain sum."""
    named = len(scene.tokens) <= _MOST_NAMED
    terms: list[Child] = []
    for index, (seat, slot) in enumerate(game.entries):
        number, name = scene.scenario.numbers[seat][slot], scene.tokens[seat].name
        written = shortened(number)
        room -= len(written) + 2
        if room < 0 and not named:
            terms.append(tag("span.mg-more", f"+ {len(game.entries) - index:,} more"))
            break
        term = tag("b", written), tag("bdi", name) if named else None
        terms.append(tag("span.mg-term", term, title=f"{name}: {in_full(number)}"))
    return tag(f".mg-terms.{'named' if named else ''}", terms)


def _origins(scene: Scene) -> Markup | None:
    """Count the numbers that no person picked."""
    marks = Counter(mark for token in scene.number_tokens for mark in token.mark.split(", "))
    counts = [f"{count:,} {mark}" for mark, count in marks.items() if mark]
    zero = " A missing number counts as 0." if any("missing" in mark for mark in marks) else ""
    return note(f"Of the players: {', '.join(counts)}.{zero}") if counts else None


def _clock(scene: Scene, game: Game, most_marks: int) -> Markup:
    numbers = [scene.scenario.numbers[seat][slot] for seat, slot in game.entries]
    # A crowd's legs would blot the face out, so its sum is one leg.
    legs = [sum(numbers)] if scene.crowd else numbers
    return clock(legs, game.modulus, walking=False, most_marks=most_marks)


def _one_game(scene: Scene, game: Game) -> Markup:
    total, modulus = game.total(scene.scenario.numbers), game.modulus
    turns, remainder = divmod(total, modulus)
    who = "Everyone picks" if len(game.entries) == len(scene.tokens) else "The others pick"
    picks = f"{who} 0 or 1" if modulus == 2 else f"{who} from 0 to {shortened(modulus - 1)}"
    left = f"what is left after {counted(turns, 'full turn')} of {shortened(modulus)}"
    if modulus > LONG:
        picks = f"{who} a long number"
        left = f"what is left after {counted(turns, 'full turn')} of the clock"
    reading = tag(
        ".mg-chain-reading",
        tag("div", "Sum ", tag("b", shortened(total))),
        tag("div", "Remainder ", tag("b.mg-remainder", shortened(remainder))),
        note(left),
    )
    return join(
        _step(1, picks, _terms(scene, game), _origins(scene)),
        _step(2, "Add them round a clock", tag(".mg-chain-sum", _clock(scene, game, 8), reading)),
    )


def _several_games(scene: Scene, games: Mapping[int, Game], purposes: Mapping[int, str]) -> Markup:
    rows, clocks = [], []
    for index, purpose in purposes.items():
        game, remainder = games[index], scene.scenario.residues[index]
        rows.append(join(tag("bdi", purpose, title=purpose), _terms(scene, game, 24)))
        total = shortened(scene.scenario.totals[index])
        reading = tag("div", f"{total} leaves ", tag("b.mg-remainder", shortened(remainder)))
        clocks.append(tag(".small", _clock(scene, game, 4), reading))
    more = len(games) - len(purposes)
    return join(
        _step(
            1,
            f"They play {len(games):,} games",
            tag(".mg-chain-games", rows),
            note(f"And {counted(more, 'more game')}.") if more else None,
            _origins(scene),
        ),
        _step(
            2,
            "Add each game round a clock",
            tag(".mg-chain-clocks", clocks),
            note("The remainder is what a sum leaves after full turns."),
        ),
    )


def chain_picture(scene: Scene) -> Markup:
    """Draw the numbers, their sum on the clock, and what its remainder picked."""
    view = view_of(scene)
    every = enumerate(scene.scenario.mechanism.game_set.games)
    games = {index: game for index, game in every if game.modulus > 1 and game.entries}
    if len(games) > 1:
        shown = list(games)[:_MOST_GAMES]
        purposes = {index: view.purpose(index) or f"Game {index + 1}" for index in shown}
        sums = _several_games(scene, games, purposes)
    elif games:
        sums = _one_game(scene, *games.values())
    else:
        sums = join(
            _step(1, "No number is needed", _origins(scene)), _step(2, "Nothing is left to chance")
        )
    picked = view.picked() if games else view.headline()
    return tag(".mg-chain", sums, _step(3, picked, tag(".mg-subject", view.subject())))


def subject_picture(scene: Scene) -> Markup:
    """Draw the outcome alone, as the thing that it is about."""
    mark = crowd_mark(scene.tokens)
    simulated = note(f"Of the players: {mark}.") if mark else None
    return tag(".mg-subject", view_of(scene).subject(), simulated)
