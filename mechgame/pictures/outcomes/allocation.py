"""Who got what, for the mechanisms that assign schools or items."""

from collections import Counter
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from mechgame.pictures.players import Token, player_grid, player_groups
from mechgame.pictures.scene import Scene
from mechgame.values.words import listed
from mechgame.web.markup import join, tag
from mechgame.web.parts import State, ordinal

Rankings = Mapping[str, Sequence[str]]
Bundles = Mapping[str, Sequence[str]]
_RANKS_SHOWN = 4


def _best_rank(ranking: Sequence[str], bundle: Sequence[str]) -> int | None:
    return min((ranking.index(item) + 1 for item in bundle), default=None)


def _rank_label(rank: int | None) -> str:
    if rank is None:
        return "nothing"
    return f"their {ordinal(rank)} choice" if rank <= _RANKS_SHOWN else "a lower one"


def first_choices(rankings: Rankings, bundles: Bundles) -> str:
    firsts = sum(_best_rank(rankings[name], bundle) == 1 for name, bundle in bundles.items())
    return f"{firsts:,} of {len(bundles):,} got their first choice"


def spare_label(label: str, options: Sequence[str]) -> str:
    """Return a label for a group that is not an option, whatever the options are called."""
    while label in options:
        label = f"({label})"
    return label


def fill_notes(
    options: Sequence[str], held: Mapping[str, int], room: Sequence[int]
) -> dict[str, str]:
    """Say how full each option is, such as "8 of 10"."""
    return {name: f"{held.get(name, 0):,} of {n:,}" for name, n in zip(options, room, strict=True)}


def allocation(
    scene: Scene,
    rankings: Rankings,
    bundles: Bundles,
    room: Sequence[int],
    nothing: str = "Nothing",
) -> Markup:
    """Draw the allocation by option where several players share each, and otherwise player by
    player.
    """
    options = scene.scenario.mechanism.options
    ranks = [_best_rank(rankings[name], bundle) for name, bundle in bundles.items()]
    best_first = sorted(range(len(ranks)), key=lambda seat: ranks[seat] or len(options) + 1)
    shared = max(room) > 1 and max(map(len, bundles.values())) <= 1
    nothing = spare_label(nothing, options)

    def token(seat: int) -> Token:
        player, rank = scene.tokens[seat], ranks[seat]
        if rank is None:
            return player.shown(state="faint", group=nothing)
        if shared:
            [item] = bundles[player.name]
            state: State = "new" if rank == 1 and scene.crowd else ""
            kind = f"got {_rank_label(rank).removeprefix('their ')}"
            return player.shown(ordinal(rank), state=state, group=item, kind=kind)
        group = f"Got {_rank_label(rank)}"
        return player.shown(listed(bundles[player.name], 3), group=group, named=True)

    if shared:
        held = Counter(item for bundle in bundles.values() for item in bundle)
        picture = player_groups(list(map(token, best_first)), fill_notes(options, held, room))
    else:
        picture = player_grid(list(map(token, best_first if scene.crowd else range(len(ranks)))))
    counts = Counter(_rank_label(ranks[seat]) for seat in best_first)
    tally = (tag("span", tag("b", f"{n:,}"), f" got {label}") for label, n in counts.items())
    return join(picture, tag(".mg-legend", tally))


def you_got(ranking: Sequence[str], bundle: Sequence[str]) -> str:
    if len(bundle) == 1:
        return f"You got {bundle[0]}, your {ordinal(ranking.index(bundle[0]) + 1)} choice"
    return f"You got {listed(bundle, 5)}"


def passed_over(ranking: Sequence[str], bundle: Sequence[str]) -> Sequence[str]:
    """Return what a player ranked above the best that they got."""
    rank = _best_rank(ranking, bundle)
    return ranking if rank is None else ranking[: rank - 1]
