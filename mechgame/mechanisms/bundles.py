"""What both ways of allocating items share: their supply, and the checks of a result."""

from collections.abc import Sequence

from mechgame.mechanisms.base import Check, Mechanism, Outcome
from mechgame.mechanisms.checks.properties import is_envy_free_up_to_one, is_pareto_efficient
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.reading import positions, read_count, read_object, read_picks
from mechgame.mechanisms.settings import Count, Fields
from mechgame.values.errors import InputError, quoted

ITEMS = OptionList("options", "Item", capacities=True)
PER_PLAYER = Count("per_player", "Items per player", least=1)


def read_supply(fields: Fields, items: Sequence[str]) -> tuple[int | None, tuple[int, ...]]:
    """Return `per_player`, if it is given or implied, and the copies of each item."""
    per_player, copies = PER_PLAYER.read(fields), [1] * len(items)
    if fields.get("capacities") is not None:
        capacities = read_object(fields["capacities"], "capacities")
        for item in read_picks(list(capacities), positions(items), "capacities"):
            where = f"capacities, {quoted(items[item])}"
            copies[item] = read_count(capacities[items[item]], where, 0)
    if max(copies) > 1:
        if per_player not in (None, 1):
            raise InputError("capacities above 1 need per_player to be 1.")
        per_player = 1
    return per_player, tuple(copies)


def check_bundles(
    mechanism: Mechanism, outcome: Outcome, copies: Sequence[int], per_player: int | None
) -> list[Check]:
    rankings, assignment = mechanism.ranking_of, outcome["assignment"]
    capacities = dict(zip(mechanism.options, copies, strict=True))
    efficient = is_pareto_efficient(rankings, assignment, capacities, per_player)
    modest = is_envy_free_up_to_one(rankings, assignment)
    return [
        Check(
            "Pareto efficient",
            efficient,
            f"{'No' if efficient else 'A'} spare item or ring of one-for-one swaps would help "
            "everyone involved.",
        ),
        Check(
            "Envy-free up to one item",
            modest,
            f"{'Nobody envies' if modest else 'Somebody may envy'} another player by more than "
            "one item.",
        ),
    ]
