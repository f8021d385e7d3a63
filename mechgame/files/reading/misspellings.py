"""Options that may be misspellings of others, where no list says which options there are."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import combinations

from mechgame.files.reading.ballots import Ballots
from mechgame.files.reading.column_map import Fix
from mechgame.files.reading.headings import words_of
from mechgame.files.reading.table import Table
from mechgame.values.errors import quoted

_MOST_COMPARED = 80  # Only this many options are compared.
_JOINS = r"(?i)[/,;&>]|\b(?:or|and|then|the|please)\b"


def doubt_misspellings(table: Table, ballots: Ballots) -> None:
    """Ask about a rare name that is close to a common one. Other close pairs get a note."""
    spelt = ballots.options.spelt()[:_MOST_COMPARED]
    words = [words_of(name).split() for name in spelt]
    rankers: list[set[int]] = [set() for _ in ballots.options.first]
    for seat, tiers in enumerate(ballots.rankings):
        for option in (option for tier in tiers for option in tier):
            rankers[option].add(seat)
    _doubt_compounds(table, ballots, words, rankers)
    by_use = sorted(range(len(spelt)), key=lambda option: -len(rankers[option]))
    for common, rare in combinations(by_use, 2):
        cell, usual = ballots.options.first[rare], spelt[common]
        one, other = (
            "".join(word for word in words[option] if word not in words[rival])
            for option, rival in ((common, rare), (rare, common))
        )
        # Two that one person ranks differ on purpose.
        if rankers[common] & rankers[rare] or table.is_settled(cell.text):
            continue
        if not _are_close(one, other):
            continue
        is_rare = 2 * len(rankers[rare]) ** 2 <= len(rankers[common])
        # Swapped or doubled letters are a slip even in a small class.
        is_slip = len(rankers[rare]) == 1 and set(one) == set(other)
        if (is_rare or is_slip) and one[0] == other[0]:
            table.complain(
                cell,
                f"is {quoted(cell.text)} a misspelling of {quoted(usual)}?",
                Fix(f"Read it as {quoted(usual)}", {"read_as": {cell.text: usual}}),
                Fix("They are different", {"read_as": {cell.text: cell.text}}),
            )
        else:
            pair = f"{quoted(usual)} and {quoted(spelt[rare])}"
            table.notes.append(f"{pair} were kept apart. Is one misspelt?")


def _doubt_compounds(
    table: Table, ballots: Ballots, words: Sequence[list[str]], rankers: Sequence[set[int]]
) -> None:
    """Ask about a rare name that is made of others, as "Zoo or Farm" and "The zoo" are."""
    places = {" ".join(name): option for option, name in enumerate(words)}
    for option, cell in enumerate(ballots.options.first[: len(words)]):
        parts = [words_of(part) for part in re.split(_JOINS, cell.text)]
        others = [places.get(part, option) for part in parts if part and parts[1:]]
        is_rare = len(rankers[option]) == 1 or all(
            2 * len(rankers[option]) <= len(rankers[other]) for other in others
        )
        is_apart = not any(rankers[option] & rankers[other] for other in others)
        if others and is_rare and is_apart and not table.is_settled(cell.text):
            first = ballots.options.spelt()[others[0]]
            table.complain(
                cell,
                f"is {quoted(cell.text)} an option of its own?",
                Fix(f"Read it as {quoted(first)}", {"read_as": {cell.text: first}}),
                Fix("It is an option", {"read_as": {cell.text: cell.text}}),
            )


def _are_close(one: str, other: str) -> bool:
    """Return whether two names are one letter apart, or two if they are long.

    Short labels and numbers differ on purpose.
    """
    longest = max(len(one), len(other))
    if one == other or longest < 4 or not (one + other).isalpha():
        return False
    shared = sum(block.size for block in SequenceMatcher(None, one, other).get_matching_blocks())
    return longest - shared <= (2 if longest > 6 else 1)
