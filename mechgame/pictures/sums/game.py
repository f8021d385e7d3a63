"""The frames that every mechanism shares: the numbers, their sum, and the residue."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from markupsafe import Markup

from mechgame.mechanisms.games.modular import Game
from mechgame.pictures.players import (
    Token,
    crowd_mark,
    is_crowd,
    ledger,
    player_grid,
    player_groups,
)
from mechgame.pictures.scene import Frame, Scene
from mechgame.pictures.sums.clock import clock, pace
from mechgame.pictures.sums.player_sum import LONG, MOST_DIGITS, in_full
from mechgame.values.exact import brief, from_digits, to_digits
from mechgame.values.words import counted
from mechgame.web.markup import join, tag
from mechgame.web.parts import note

_BANDS = 10
_MOST_LISTED = 12
_ROOM_FOR_BOTH = 10**12


def decimal(part: int, whole: int) -> str:
    """Write a decimal cut short and never rounded up, so that its whole part is the true one."""
    scaled, rest = divmod(part * 10_000, whole)
    written = f"{scaled // 10_000}.{scaled % 10_000:04}"
    return f"{written}…" if rest else written.rstrip("0").rstrip(".")


def _bands(bound: int | None) -> list[str]:
    """Return labels for the stretches of a range, or of ranges that differ."""
    if bound is None or bound > LONG:
        return [f"At {100 * k // _BANDS}–{100 * (k + 1) // _BANDS}%" for k in range(_BANDS)]
    count = min(bound, _BANDS)
    edges = [-(-k * bound // count) for k in range(count + 1)]
    pairs = pairwise(edges)
    return [f"Picked {low:,}{f'–{end - 1:,}' if end - low > 1 else ''}" for low, end in pairs]


def _band(number: int, bound: int, bands: Sequence[str]) -> str:
    return bands[number * len(bands) // bound]


def _as_typed(typed: str | None, number: int, modulus: int) -> str:
    """Digits beyond the range are followed by what they leave, where both fit on a line."""
    if modulus > _ROOM_FOR_BOTH:
        return typed if typed and len(typed) <= MOST_DIGITS else in_full(number)
    if typed and from_digits(typed) != number:
        return f"{brief(typed)} → {brief(number)}"
    return brief(number)


def numbers_frame(scene: Scene, games: Sequence[Game], lead: str = "") -> Frame:
    """Draw what was played in these games.

    If they are all the games, those who sat out show too.
    """
    scenario, game_set = scene.scenario, scene.scenario.mechanism.game_set
    everyone = range(len(scenario.numbers) if len(games) == len(game_set.games) else 0)
    slots: dict[int, list[int]] = {seat: [] for seat in everyone}
    for seat, slot in sorted(e for game in games if game.modulus > 1 for e in game.entries):
        slots.setdefault(seat, []).append(slot)
    numbers, modulus, crowd = scenario.numbers, games[0].modulus, is_crowd(len(slots))
    bands = _bands(modulus if len(games) == 1 else None)

    def written(seat: int, slot: int) -> str:
        typed = scene.typed[seat][slot] if scene.typed else None
        return _as_typed(typed, numbers[seat][slot], modulus)

    def token(seat: int, seat_slots: list[int]) -> Token:
        player = scene.number_tokens[seat]
        if not seat_slots:
            return player.shown("sits out", badge=seat, state="faint", group="Sit out", named=True)
        if crowd:
            band = _band(numbers[seat][seat_slots[0]], game_set.ranges[seat][seat_slots[0]], bands)
            return player.shown(group=band)
        badge = None if modulus > LONG else seat
        return player.shown(", ".join(written(seat, slot) for slot in seat_slots), badge=badge)

    tokens = [token(seat, seat_slots) for seat, seat_slots in slots.items()]
    caption = f"Each player picked a number below {brief(modulus)}."
    if modulus > LONG:
        caption = f"The range has {len(to_digits(modulus)):,} digits, so the numbers are long."
    if len(games) > 1:
        caption = "Each player gave two small numbers, and each place has a game of its own."
    if crowd and (len(games) > 1 or modulus > LONG):
        caption += " The rows show how far up its range a player's first number is."
    if any("→" in (token.value or "") for token in tokens):
        caption += " After an arrow is what the digits leave within the range."
    if scenario.absent:
        caption += f" {counted(len(scenario.absent), 'missing play')} counted as 0."
    if crowd:
        picture = player_groups(tokens, dict.fromkeys(bands, ""))
    else:
        picture = ledger(tokens) if modulus > LONG else player_grid(tokens)
    return Frame("Numbers", lead + caption, picture)


def _legs(scene: Scene, game: Game) -> list[tuple[Token, int]]:
    """Return who adds what to the sum. A crowd adds up band by band."""
    played = [(scene.number_tokens[s], scene.scenario.numbers[s][slot]) for s, slot in game.entries]
    if not is_crowd(len(played)):
        return played
    bands = _bands(game.modulus)
    members: dict[str, list[tuple[Token, int]]] = {band: [] for band in bands}
    for token, number in played:
        members[_band(number, game.modulus, bands)].append((token, number))

    def leg(band: str, plays: list[tuple[Token, int]]) -> tuple[Token, int]:
        label = f"{len(plays):,} {band.lower()}"
        return Token(label, crowd_mark([token for token, _ in plays])), sum(n for _, n in plays)

    return [leg(band, plays) for band, plays in members.items() if plays]


def _column_sum(lines: dict[str, int]) -> Markup:
    cells = ((tag("span", label), tag("b", in_full(number))) for label, number in lines.items())
    return tag(".mg-column-sum", cells)


def _sitting_out(scene: Scene, game: Game) -> list[Token]:
    """Return the players who have no number in a mechanism's only game."""
    if len(scene.scenario.mechanism.game_set.games) > 1:
        return []
    playing = {seat for seat, _ in game.entries}
    seats = enumerate(scene.tokens)
    return [token.shown("sits out", state="faint") for seat, token in seats if seat not in playing]


def _adding(legs: Sequence[tuple[Token, int]], idle: list[Token], modulus: int) -> Markup:
    numbers = [number for _, number in legs]
    if modulus > LONG:
        lines = [token.shown(in_full(number)) for token, number in legs]
        return join(ledger(lines), _column_sum({"Their sum": sum(numbers)}))
    tokens = [
        token.shown(f"+{number:,} = {total:,}")
        for (token, number), total in zip(legs, accumulate(numbers), strict=True)
    ] + idle
    walk = (tag(f"li.leg{k % 2}", t.chip(), style=f"--leg:{k}") for k, t in enumerate(tokens))
    listing = tag("ol.mg-walk", walk, style=pace(len(legs)))
    body = listing if len(legs) <= _MOST_LISTED else player_grid(tokens)
    return tag(".mg-beside", clock(numbers, modulus, walking=True), body)


def sum_frames(scene: Scene, game: Game, lead: str = "") -> list[Frame]:
    legs, modulus = _legs(scene, game), game.modulus
    numbers = [number for _, number in legs]
    total = sum(numbers)
    turns, residue = divmod(total, modulus)
    marks = "one mark" if modulus == 1 else f"{brief(modulus)} marks"
    adding = f"The numbers walk round a clock with {marks}. They add up to {brief(total)}."
    stop = f"After {counted(turns, 'full turn')} the walk stops at {brief(residue)}."
    equation = join(
        tag("div", f"{brief(total)} = {turns:,} × {brief(modulus)} +"),
        tag(".mg-residue", brief(residue)),
        note("the remainder"),
    )
    if modulus > LONG:
        adding = "Each number is cut down to what it leaves within the range. Then they are added."
        stop = (
            f"On a clock with the range as one turn, the sum makes {counted(turns, 'full turn')} "
            f"and {decimal(residue, modulus)} of another."
        )
        equation = _column_sum(
            {
                "The range": modulus,
                "The sum": total,
                f"less {turns:,} × the range": turns * modulus,
                "leaves the remainder": residue,
            }
        )
    face = clock(numbers, modulus, walking=False)
    return [
        Frame("Sum", lead + adding, _adding(legs, _sitting_out(scene, game), modulus)),
        Frame(
            "Remainder",
            f"{lead}{stop} Any one player in this game could have moved it to any other mark.",
            tag(".mg-beside", face, tag(".mg-equation", equation)),
        ),
    ]


def game_frames(scene: Scene) -> list[Frame]:
    """Return the frames for a mechanism with one game."""
    games = scene.scenario.mechanism.game_set.games
    return [numbers_frame(scene, games), *sum_frames(scene, games[0])]
