"""The frames that every mechanism shares: the numbers, their sum, and the residue."""

from itertools import accumulate

from markupsafe import Markup

from mechgame.exact import brief, from_digits
from mechgame.games.modular import Game
from mechgame.mechanisms.base import counted
from mechgame.pictures.clock import clock, legs
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import chip, chips, note
from mechgame.pictures.scene import Frame, Scene

_SHORT = 10**7


def _compactly(number: int) -> str:
    return brief(number).partition(" ")[0]


def numbers_frame(scene: Scene) -> Frame:
    scenario = scene.scenario
    names, draw = scenario.mechanism.names, scenario.mechanism.game_set
    in_play = draw.slots_in_play()
    reduced: list[int] = []

    def shown(seat: int, slot: int) -> str:
        number = scenario.numbers[seat][slot]
        typed = scene.typed[seat][slot] if scene.typed else None
        if typed and from_digits(typed) != number:
            reduced.append(seat)
            return f"{_compactly(from_digits(typed))} → {_compactly(number)}"
        return _compactly(number)

    def seat_chip(seat: int) -> Markup:
        if not in_play[seat]:
            return chip(names[seat], "sits out", badge=seat, state="faint")
        value = ", ".join(shown(seat, slot) for slot in in_play[seat])
        return chip(names[seat], value, badge=seat, mark=scene.mark(seat))

    long_numbers = draw.games[0].modulus > _SHORT
    picture = chips(len(names), seat_chip, scene.limit // 3 if long_numbers else scene.roll)
    caption = "Each player gave small numbers for separate games."
    if len(draw.games) == 1:
        caption = f"Each player picked a number below {brief(draw.games[0].modulus)}."
    if scenario.absent:
        caption += f" {counted(len(scenario.absent), 'missing play')} counted as 0."
    if reduced:
        picture += note("→ marks a long string of digits and its remainder within the range.")
    return Frame("Numbers", caption, picture)


def _walk(scene: Scene, game: Game, numbers: list[int]) -> Markup:
    names = [scene.scenario.mechanism.names[seat] for seat, _ in game.entries]
    walk = legs(numbers, game.modulus)
    if len(walk) < len(numbers):
        names[len(walk) - 1] = f"{len(numbers) - len(walk) + 1:,} others"

    def line(index: int, leg: int, total: int) -> Markup:
        said = f"+{brief(leg)} → {brief(total % game.modulus)}"
        if game.modulus > _SHORT:
            said = f"+{leg / game.modulus:.2f} of a turn"
        body = tag("bdi", names[index]), tag("b", said)
        return tag(f"li.leg{index % 2}", body, style=f"--leg:{index}")

    return tag("ol.mg-walk", map(line, range(len(walk)), walk, accumulate(walk)))


def sum_frames(scene: Scene, game: Game, lead: str = "") -> list[Frame]:
    numbers = [scene.scenario.numbers[seat][slot] for seat, slot in game.entries]
    turns, residue = divmod(sum(numbers), game.modulus)
    equation = tag(
        ".mg-equation",
        tag("div", f"{brief(sum(numbers))} = {turns:,} × {brief(game.modulus)} +"),
        tag(f".mg-residue.{'long' if residue >= _SHORT else ''}", brief(residue)),
        note("the residue"),
    )
    return [
        Frame(
            "Sum",
            f"{lead}The numbers walk round a clock with {_marks(game.modulus)}. "
            f"They add up to {brief(sum(numbers))}.",
            tag(
                ".mg-beside",
                clock(numbers, game.modulus, walking=True),
                _walk(scene, game, numbers),
            ),
        ),
        Frame(
            "Residue",
            f"After {counted(turns, 'full turn')} the walk stops at {brief(residue)}. "
            "Any one player in this game could have moved it to any other mark.",
            tag(".mg-beside", join(clock(numbers, game.modulus, walking=False), equation)),
        ),
    ]


def _marks(modulus: int) -> str:
    return "one mark" if modulus == 1 else f"{brief(modulus)} marks"


def game_frames(scene: Scene) -> list[Frame]:
    """For a mechanism with one game."""
    return [numbers_frame(scene), *sum_frames(scene, scene.scenario.mechanism.game_set.games[0])]
