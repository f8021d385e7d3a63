"""Each good as a pie, cut into the slices that players ate of it."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from markupsafe import Markup

from mechgame.mechanisms.algorithms.eating import Meal
from mechgame.pictures.scene import Scene
from mechgame.values.words import counted, listed
from mechgame.web.markup import Child, join, percent, tag
from mechgame.web.parts import note

_FEW_GOODS, _MOST_GOODS = 6, 16
_MOST_SLICES, _MOST_LISTED = 40, 3


def _pie(eaten: Mapping[int, int], whole: int, winners: Collection[int]) -> Markup:
    """Draw the winners' slices first. What nobody ate stays on the plate."""
    won = [amount for seat, amount in eaten.items() if seat in winners]
    lost = [amount for seat, amount in eaten.items() if seat not in winners]
    if len(eaten) > _MOST_SLICES:
        won, lost = [sum(won)], [sum(lost)]
    slices = [(a, "orange") for a in won if a] + [(a, "blue") for a in lost if a]
    stops, end = [], 0
    for amount, colour in slices:
        end += amount
        at, gap = percent(end, whole), "0%" if amount == whole else ".8%"
        stops.append(f"var(--{colour}) 0 calc({at} - {gap}),var(--paper) 0 {at}")
    return tag(
        "i.mg-pie", style=f"background:conic-gradient({','.join([*stops, 'var(--panel) 0'])})"
    )


def _share(amount: int, scale: int) -> str:
    share = Fraction(amount, scale)
    return f"{round(100 * share)}%" if 100 * share >= 1 else "<1%"


def goods(
    scene: Scene, meal: Meal, copies: Sequence[int], bundles: Mapping[str, Sequence[str]]
) -> Markup:
    names, options = scene.scenario.mechanism.names, scene.scenario.mechanism.options
    eaten: list[dict[int, int]] = [{} for _ in options]
    for seat, courses in enumerate(meal.courses):
        for course in courses:
            eaten[course.item][seat] = meal.amount(course)
    holders: dict[str, list[int]] = {option: [] for option in options}
    for seat, bundle in enumerate(bundles.values()):
        for option in bundle:
            holders[option].append(seat)
    few = len(options) <= _FEW_GOODS

    def good(item: int, option: str) -> Markup:
        winners, shares = holders[option], eaten[item]
        to = listed(names[seat] for seat in winners) if winners else "nobody"
        eaters: Child = None
        if few and not scene.reports_unnamed and len(shares) <= _MOST_LISTED:
            eaters = [
                tag("div", tag("bdi", names[seat]), tag("span", _share(amount, meal.scale)))
                for seat, amount in shares.items()
            ]
        elif few:
            eaters = f"{len(shares):,} ate some"
        return tag(
            ".mg-good",
            tag("bdi", option),
            _pie(shares, copies[item] * meal.scale, () if scene.for_points else set(winners)),
            tag("b", "→ ", tag("bdi", to if len(winners) < 3 else counted(len(winners), "player"))),
            tag(".mg-eaters", eaters) if eaters else None,
            title=f"{option}: {to}",
        )

    shown = [good(item, option) for item, option in enumerate(options[:_MOST_GOODS])]
    more = len(options) - len(shown)
    key = "What a player ate of an item is their chance of getting it."
    if not scene.for_points:  # A winner's slice would show what they reported.
        key += " Orange slices won."
    return join(
        tag(f".mg-goods.{'few' if few else 'many'}", shown),
        note(f"{key} Not shown: {counted(more, 'more item')}." if more else key),
    )
