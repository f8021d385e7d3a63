"""Who got what, for the mechanisms that assign schools or items."""

from collections import Counter
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from mechgame.pictures.outcomes.preferences import Bundles, Preferences
from mechgame.pictures.players import Token, player_grid, player_groups
from mechgame.pictures.scene import Scene
from mechgame.values.words import listed
from mechgame.web.markup import join, tag
from mechgame.web.parts import State, ordinal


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
    scene: Scene, bundles: Bundles, room: Sequence[int], nothing: str = "Nothing"
) -> Markup:
    """Draw the allocation by option where several players share each, and otherwise player by
    player.
    """
    options, preferences = scene.scenario.mechanism.options, Preferences(scene.scenario.mechanism)
    ranks = [preferences.rank(seat, bundle) for seat, bundle in enumerate(bundles.values())]
    seats = range(len(ranks))
    best_first = sorted(seats, key=lambda seat: ranks[seat] or len(options) + 1)
    shared = max(room) > 1 and max(map(len, bundles.values())) <= 1
    nothing = spare_label(nothing, options)

    def token(seat: int) -> Token:
        player, rank = scene.tokens[seat], ranks[seat]
        if rank is None:
            return player.shown(state="faint", group=nothing)
        label, bundle = preferences.label(rank), bundles[player.name]
        if shared:
            state: State = "new" if rank == 1 and scene.crowd else ""
            place = None if scene.for_points else ordinal(rank)
            return player.shown(place, state=state, group=bundle[0], kind=f"got {label}")
        return player.shown(listed(bundle, 3), group=f"Got {label}", named=not scene.for_points)

    by_rank = scene.crowd or (shared and not scene.for_points)
    tokens = list(map(token, best_first if by_rank else seats))
    if shared:
        held = Counter(item for bundle in bundles.values() for item in bundle)
        picture = player_groups(tokens, fill_notes(options, held, room))
    else:
        picture = player_grid(tokens)
    counts = Counter(preferences.label(ranks[seat]) for seat in best_first)
    tally = (tag("span", tag("b", f"{n:,}"), f" got {label}") for label, n in counts.items())
    return join(picture, tag(".mg-legend", tally))
