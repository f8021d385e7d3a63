"""Reading numbers and symbols, as people write them, into draws counted from 0."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from mechgame.randomness.sequences.draws import MAX_RANGE, Draw, check_draw_count
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_integer, to_digits

MISSED = frozenset(
    {
        "",
        "-",
        "–",
        "—",
        "?",
        "#n/a",
        "<na>",
        "n/a",
        "na",
        "nan",
        "none",
        "null",
        "missed",
        "missing",
    }
)
MOST_SYMBOLS = 100

# Each game lists its moves in order, with their other spellings.
_GAMES = (
    (("heads", "head", "h"), ("tails", "tail", "t")),
    (("rock", "r"), ("paper", "p"), ("scissors", "scissor", "s")),
    (("even", "e"), ("odd", "o")),
    (("left", "l"), ("right", "r")),
    (("false",), ("true",)),
)
_LONGEST_NUMBER = len(str(MAX_RANGE))
_GAME_WORDS = frozenset(word for game in _GAMES for move in game for word in move)
_WHOLE = re.compile(r"([+-]?\d{1,30})(?:[.,]0{1,2})?")
_NUMBER_LIKE = re.compile(r"[+−-]?[\d.,]*\d(?:e[+-]?\d+)?")


@dataclass(frozen=True)
class Alphabet:
    """Value 0 stands for `minimum`, or for the first of `symbols`."""

    size: int
    minimum: int = 0
    symbols: tuple[str, ...] = ()
    inferred: bool = False

    def label(self, value: int) -> str:
        return self.symbols[value] if self.symbols else str(self.minimum + value)

    def __str__(self) -> str:
        return ", ".join(self.symbols) or f"{self.label(0)} to {self.label(self.size - 1)}"


@dataclass(frozen=True)
class Sequences:
    """Draws as read. `alphabet` is None when each draw came with a range of its own."""

    draws: list[Draw]
    alphabet: Alphabet | None
    missed: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    start: int = 0  # Without an alphabet, value 0 stands for this number.
    people: dict[str, tuple[str, str]] = field(default_factory=dict)
    """With several conditions, this maps each player's name to a person and a condition."""

    @property
    def labels(self) -> Alphabet:
        """Return what the values are called, whatever their range."""
        return self.alphabet or Alphabet(MAX_RANGE, self.start)

    def one_each(self) -> "Sequences":
        """Return a copy in which a different person made every draw."""
        draws = [draw._replace(player=f"Player {n}") for n, draw in enumerate(self.draws, 1)]
        people = {
            new.player: (new.player, self.people[old.player][1])
            for old, new in zip(self.draws, draws, strict=True)
            if self.people
        }
        notes = [*self.notes, "Each number was then taken as a different person's."]
        return replace(self, draws=draws, missed={}, notes=notes, people=people)

    def by_condition(self) -> dict[str, list[Draw]]:
        """Return each condition's draws under people's names, or nothing without conditions."""
        found: dict[str, list[Draw]] = {condition: [] for _, condition in self.people.values()}
        for player, value, size in self.draws if found else ():
            person, condition = self.people[player]
            found[condition].append(Draw(person, value, size))
        return found


def first_number(alphabet: Alphabet | None) -> int | None:
    """Return the number that value 0 stands for, or None where the moves are symbols."""
    if alphabet is None:
        return 0
    return None if alphabet.symbols else alphabet.minimum


def whole_number(token: str) -> int | None:
    """Return the number in "7", or in the "7.0" that a table with gaps gets from pandas."""
    match = _WHOLE.fullmatch(token.replace("−", "-"))
    return int(match[1]) if match else None


def is_move(text: str) -> bool:
    """Return whether text is plainly a number or a known game's move."""
    return text.casefold() in _GAME_WORDS or bool(_NUMBER_LIKE.fullmatch(text.casefold()))


def holds_moves(text: str) -> bool:
    """Return whether text is plainly one move or several."""
    words = [word for word in _words(text[:200]) if word.casefold() not in MISSED]
    return bool(words) and all(is_move(word) or _spells_game(word) for word in words[:20])


def split_moves(text: str, maximum: int | None = None) -> list[str]:
    """Return the moves in "3 1 4", "3,1,4", "314" or "HTTH"."""
    words = _words(text)
    if len(words) == 1 and not _is_single(words[0], maximum):
        return list(words[0])
    return list("".join(words)) if run_together(words, maximum) else words


def run_together(words: Sequence[str], maximum: int | None) -> bool:
    """Return whether most words are strings of one-character moves, such as "HTTH"."""
    sample = [word for word in words[:1_000] if word.casefold() not in MISSED]
    longest = _LONGEST_NUMBER if maximum is None else len(to_digits(abs(maximum))) + 1
    strings = sum(
        len(word) > longest or (maximum is None and len(word) > 3 and word[0] == "0")
        if word.isdecimal()
        else _spells_game(word) and not is_move(word)
        for word in sample
    )
    return 2 * strings > len(sample)


def _is_single(word: str, maximum: int | None) -> bool:
    """Return whether a word that stands alone is one move."""
    if word.isdecimal():
        return maximum is not None and len(word) <= len(to_digits(abs(maximum)))
    return is_move(word) or word.casefold() in MISSED


def _words(text: str) -> list[str]:
    return re.findall(r"[^\s,;\[\]]+", text)


def _spells_game(word: str) -> bool:
    return _find_game(set(word.casefold()) - MISSED) is not None


def encode(
    moves: Mapping[str, Sequence[str]], minimum: int | None = None, maximum: int | None = None
) -> Sequences:
    """Return each player's moves as draws. Missed moves are left out and counted."""
    check_draw_count(sum(map(len, moves.values())))
    written = set(chain.from_iterable(moves.values()))
    spellings = {move: unicodedata.normalize("NFKC", move).strip().casefold() for move in written}
    tokens = set(spellings.values()) - MISSED
    if not tokens:
        raise InputError("There are no numbers to analyse.")
    numbers = {token: n for token in tokens if (n := whole_number(token)) is not None}
    if numbers or any(map(_NUMBER_LIKE.fullmatch, tokens)):
        _refuse_first(moves, spellings, tokens - numbers.keys(), "is not a whole number")
        alphabet = _number_alphabet(set(numbers.values()), minimum, maximum)
        codes = {token: number - alphabet.minimum for token, number in numbers.items()}
        outside = {token for token, code in codes.items() if not 0 <= code < alphabet.size}
        _refuse_first(moves, spellings, outside, f"is outside the range {alphabet}")
    elif minimum is None and maximum is None:
        strays = _strays(Counter(spellings[move] for one in moves.values() for move in one))
        _refuse_first(moves, spellings, strays, "is not a move of the game that the rest are from")
        alphabet, codes = _symbol_alphabet(tokens)
    else:
        raise InputError(
            f"A minimum and maximum apply to numbers, and {quoted(min(tokens))} is not one."
        )
    draws = [
        Draw(player, codes[spellings[move]], alphabet.size)
        for player, one in moves.items()
        for move in one
        if spellings[move] in codes
    ]
    made = Counter(draw.player for draw in draws)
    missed = {name: len(one) - made[name] for name, one in moves.items() if len(one) > made[name]}
    notes = missed_notes(missed, [name for name in moves if not made[name]])
    if alphabet.inferred:
        advice = "" if alphabet.symbols else " If more were allowed, state the minimum and maximum."
        notes.insert(0, f"The alphabet was inferred from the data: {alphabet}.{advice}")
    return Sequences(draws, alphabet, missed, notes)


def missed_notes(missed: Mapping[str, int], silent: Sequence[str]) -> list[str]:
    notes = [f"Missed moves left out: {sum(missed.values()):,}."] if missed else []
    if silent:
        names = ", ".join(map(quoted, silent[:5])) + (", …" if len(silent) > 5 else "")
        notes.append(f"Players left out because they made no move: {len(silent):,} ({names}).")
    return notes


def read_bound(value: object, name: str) -> int | None:
    return None if value is None else read_integer(value, f"The {name}")


def _refuse_first(
    moves: Mapping[str, Sequence[str]], spellings: Mapping[str, str], bad: set[str], why: str
) -> None:
    for player, one in moves.items() if bad else ():
        for place, move in enumerate(one, 1):
            if spellings[move] in bad:
                raise InputError(f"Player {quoted(player)}, move {place}: {quoted(move)} {why}.")


def _number_alphabet(seen: set[int], minimum: int | None, maximum: int | None) -> Alphabet:
    low = min(seen) if minimum is None else minimum
    high = max(seen) if maximum is None else maximum
    inferred = minimum is None or maximum is None
    if inferred and low == high:
        raise InputError(f"Every number is {quoted(low)}, so state the minimum and maximum.")
    if low >= high:
        raise InputError(f"The minimum, {quoted(low)}, must be below the maximum, {quoted(high)}.")
    if high - low >= MAX_RANGE:
        raise InputError(
            f"The range from {quoted(low)} to {quoted(high)} holds more than {MAX_RANGE:,} values, "
            "which is the limit."
        )
    return Alphabet(high - low + 1, low, inferred=inferred)


def _find_game(tokens: set[str]) -> tuple[tuple[str, ...], ...] | None:
    fits = (game for game in _GAMES if tokens <= {word for move in game for word in move})
    return next(fits, None)


def _strays(counts: Counter[str]) -> set[str]:
    """Return rare words among a game's moves: each would pass for a move that everybody avoids."""
    for game in _GAMES:
        strays = counts.keys() - MISSED - {word for move in game for word in move}
        if 5 * sum(counts[word] for word in strays) < sum(counts[w] for w in chain(*game)):
            return strays
    return set()


def _symbol_alphabet(tokens: set[str]) -> tuple[Alphabet, dict[str, int]]:
    """Return a known game's moves, even unplayed ones, or else the symbols that were seen."""
    game = _find_game(tokens) or tuple((token,) for token in sorted(tokens))
    if not 2 <= len(game) <= MOST_SYMBOLS:
        raise InputError(
            f"Moves must be numbers, or from 2 to {MOST_SYMBOLS} different symbols. "
            f"There are {len(game):,}, such as {quoted(game[0][0])}."
        )
    codes = {word: code for code, move in enumerate(game) for word in move}
    return Alphabet(len(game), symbols=tuple(move[0] for move in game), inferred=True), codes
