"""What the host set before anyone played, in plain sentences."""

from collections.abc import Sequence
from itertools import chain

from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.settings import Choice
from mechgame.values.errors import quoted
from mechgame.values.words import listed

Tiers = list[list[int]]


def priority_tiers(round_: Round) -> dict[str, Tiers]:
    """Return all the seats in tiers, highest first, for each option that gives any priority."""
    listing, seat_of = round_.kind.option_list, {name: at for at, name in enumerate(round_.names)}
    found = {}
    for option in listing.entries(round_.settings) if listing.priorities else ():
        tiers = [[seat_of[name] for name in tier] for tier in option.priorities if tier]
        if tiers and (rest := set(seat_of.values()).difference(*tiers)):
            tiers.append(sorted(rest))
        if len(tiers) > 1:
            found[option.name] = tiers
    return found


def favoured(tiers: Tiers) -> list[int]:
    return list(chain(*tiers[:-1]))


def _in_order(tiers: Tiers, names: Sequence[str], limit: int) -> str:
    parts, left = [], limit
    for tier in tiers[:-1]:
        if left > 0:
            parts.append(listed([quoted(names[seat]) for seat in tier], left))
        left -= len(tier)
    unnamed = len(parts) < len(tiers) - 1
    return ", then ".join([*parts, "others in a set order" if unnamed else "everyone else"])


def option_terms(round_: Round, names: Sequence[str], most_names: int | None = None) -> list[str]:
    """Return each option's places and priorities. The options share `most_names` between them."""
    listing = round_.kind.option_list
    if not listing.capacities:
        return []
    places = (
        f"{1 if option.capacity is None else option.capacity:,} for {quoted(option.name)}"
        for option in listing.entries(round_.settings)
    )
    terms = [f"Places: {', '.join(places)}."]
    priorities = priority_tiers(round_)
    for option, tiers in priorities.items():
        limit = max(1, most_names // len(priorities)) if most_names else len(names)
        terms.append(f"Priority at {quoted(option)}: {_in_order(tiers, names, limit)}.")
    return terms + ["Nobody has priority."] * (listing.priorities and not priorities)


def all_terms(round_: Round, names: Sequence[str]) -> list[str]:
    """Return the mechanism, its settings and its options, with every name."""
    kind, fields = round_.kind, round_.settings
    wording = {"Title": round_.title, "Question": round_.question}
    terms = [f"{label}: {quoted(text, 500)}" for label, text in wording.items() if text]
    terms.append(f"Mechanism: {kind.title}.")
    for setting in kind.settings:
        value = fields.get(setting.name)
        if isinstance(value, str | int):
            labels = setting.choices if isinstance(setting, Choice) else {}
            terms.append(f"{setting.label}: {labels.get(str(value), value)}.")
    if (options := kind.option_list.names(fields)) and not kind.option_list.capacities:
        terms.append(f"{kind.option_list.noun}s: {', '.join(map(quoted, options))}.")
    return terms + option_terms(round_, names)
