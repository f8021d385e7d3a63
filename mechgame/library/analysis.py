"""How random people were, from lists, arrays, Series and DataFrames."""

from collections.abc import Iterable, Mapping
from typing import Any

from mechgame.files.reading.sequences import ReadingOptions, read_sequences
from mechgame.library.inputs import read_seed
from mechgame.library.results import AnalysisResult
from mechgame.randomness import report
from mechgame.randomness.sequences.alphabet import holds_moves, read_bound, run_together
from mechgame.randomness.sequences.draws import DEFAULT_SEED
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.values.errors import InputError, quoted
from mechgame.values.plain_values import as_label, as_list, as_mapping, as_scalar, is_a
from mechgame.values.words import listed

_NEEDED = ("player", "value")


def _long_frame(frame: Any) -> Any:
    """Return the frame with one `player` and one `value` column, and no player missing."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    frame = frame.rename(columns=lambda name: str(name).strip().lower())
    headings = list(frame.columns)
    if len(set(headings)) < len(headings) or not set(_NEEDED) <= set(headings):
        raise InputError(
            "A DataFrame needs one “player” column and one “value” column, with a row for each "
            f"move. This one has {listed(map(quoted, headings), 6)}. Rename them, or if each "
            'column is a player, pass frame.melt(var_name="player").'
        )
    for column in filter(headings.__contains__, ("player", "condition")):
        labels = list(map(as_label, frame[column].array))
        if None in labels and (column == "player" or any(labels)):
            raise InputError(f"Row {labels.index(None) + 1:,} of the DataFrame has no {column}.")
        frame = frame.assign(**{column: labels})
    return _in_order(frame.reset_index(drop=True))


def _in_order(frame: Any) -> Any:
    """Sort by a column that numbers each player's moves, even with gaps."""
    whose = [column for column in ("player", "condition") if column in frame]
    for column in ("trial", "round", "order"):
        counts = (
            column in frame and frame[column].dtype.kind in "iuf" and frame[column].notna().all()
        )
        if counts and not frame.duplicated([*whose, column]).any():
            first_seen = frame.groupby(whose, sort=False, dropna=False).ngroup()
            order = frame[[column]].assign(player=first_seen).sort_values(["player", column])
            return frame.loc[order.index].drop(columns=column)
    return frame


def _texts_are_sequences(cells: list[Any], maximum: int | None) -> bool:
    texts = [cell.strip() for cell in cells if isinstance(cell, str)]
    return run_together(texts, maximum) or any(
        holds_moves(text) and {*text} & {*" ,;"} for text in texts
    )


def _sequence(given: Any) -> Any:
    entries = as_list(given)
    return given if entries is None else list(map(as_scalar, entries))


def _by_player(frame: Any) -> dict[str, list[Any]]:
    moves: dict[str, list[Any]] = {}
    for player, cell in zip(frame["player"], frame["value"].array, strict=True):
        several = as_list(cell)
        moves.setdefault(player, []).extend(map(as_scalar, [cell] if several is None else several))
    return moves


def _from_series(series: Any, maximum: int | None) -> Any:
    """A Series holds a sequence for each player, or else the moves of one player."""
    cells, index = list(series.array), series.index
    nested = any(as_list(cell) is not None for cell in cells)
    if nested or index.inferred_type == "string" or _texts_are_sequences(cells, maximum):
        named = as_mapping(series, "The Series' index") or {}
        return {name: [] if as_scalar(moves) is None else moves for name, moves in named.items()}
    if index.nlevels > 1 or not index.is_unique:
        raise InputError(
            "This Series may hold the moves of several players. Give a DataFrame with “player” "
            "and “value” columns, or for one player's moves, list(series)."
        )
    return cells


def _plain_players(players: Any, maximum: int | None) -> Any:
    if is_a(players, "pandas", "Series"):
        players = _from_series(players, maximum)
    if isinstance(players, Mapping):
        return {as_scalar(name): _sequence(moves) for name, moves in players.items()}
    entries = as_list(players)
    return players if entries is None else [as_scalar(_sequence(entry)) for entry in entries]


def analyse(
    players: Mapping[Any, Iterable[object]] | Iterable[object],
    minimum: int | None = None,
    maximum: int | None = None,
    *,
    seed: int = DEFAULT_SEED,
    progress: Progress | None = None,
    method: str = DEFAULT_METHOD,
) -> AnalysisResult:
    """Measure how random each player's moves were.

    Parameters
    ----------
    players : mapping, list, Series or DataFrame
        Sequences by name, a list or Series of sequences, one sequence, or a DataFrame with `player`
        and `value` columns. A sequence is a list of numbers or symbols, with None or NaN for a
        missed move, or text such as "31415" or "HTH". A DataFrame's `condition` column gives a
        comparison of the conditions.
    minimum, maximum : int, optional
        The ends of the range that the players chose from. They are inferred if left out.
    seed : int
        The seed of any simulation.
    progress : callable, optional
        It is told how far a long analysis has come.
    method : str
        "people-1", "running-1" for data that you look at as it arrives, or "habits-1".

    Returns
    -------
    AnalysisResult
        What `mechgame analyse --json` prints: a verdict for each of the `players` and for the
        `group`, and any `notes`.

    Raises
    ------
    InputError
        If the moves cannot be read or lie outside the range, or the method is unknown.

    Examples
    --------
    >>> import mechgame
    >>> [ana] = mechgame.analyse({"Ana": "HT" * 20})["players"]
    >>> ana["p"] < 0.05
    True
    """
    minimum = read_bound(as_scalar(minimum), "minimum")
    maximum, seed = read_bound(as_scalar(maximum), "maximum"), read_seed(seed)
    given: Any = players
    if is_a(given, "pandas", "Series") and "player" in given.index.names:
        given = given.to_frame("value")
    if is_a(given, "pandas", "DataFrame"):
        frame = _long_frame(given)
        if frame.shape[1] > 2 or _texts_are_sequences(list(frame["value"]), maximum):
            # Other columns can say in what order, range or condition a move was made.
            options = ReadingOptions(minimum, maximum, *_NEEDED)
            sequences = read_sequences(frame.reset_index(drop=True), options)
            found = report.report_of(sequences, seed=seed, progress=progress, method=method)
            return AnalysisResult(found)
        given = _by_player(frame)
    plain = _plain_players(given, maximum)
    return AnalysisResult(
        report.analyse(plain, minimum, maximum, seed=seed, progress=progress, method=method)
    )


def compare(
    conditions: Mapping[Any, Mapping[Any, Iterable[object]] | Iterable[object]],
    minimum: int | None = None,
    maximum: int | None = None,
    *,
    seed: int = DEFAULT_SEED,
    method: str = DEFAULT_METHOD,
) -> AnalysisResult:
    """Compare how random players were under two or more conditions.

    Parameters
    ----------
    conditions : mapping or DataFrame
        Each condition maps names to sequences, and a name in two conditions is one person.
        Sequences in a list are all of different people. A DataFrame is read as `analyse` reads it.
    minimum, maximum : int, optional
        The ends of the range that the players chose from. They are inferred if left out.
    seed : int
        The seed of any simulation.
    method : str
        "people-1", "running-1" for data that you look at as it arrives, or "habits-1".

    Returns
    -------
    AnalysisResult
        What `analyse` returns, with the `conditions` and their `comparisons`.

    Raises
    ------
    InputError
        If there are fewer than two conditions, or `analyse` would refuse the moves.

    Examples
    --------
    >>> import mechgame
    >>> found = mechgame.compare({"fast": {"Ana": "HT" * 20}, "slow": {"Ana": "HHTHT" * 8}})
    >>> len(found["conditions"])
    2
    """
    if is_a(conditions, "pandas", "DataFrame"):
        found = analyse(conditions, minimum, maximum, seed=seed, method=method)
        if not found["conditions"]:
            raise InputError("The DataFrame needs a “condition” column with two or more values.")
        return found
    minimum = read_bound(as_scalar(minimum), "minimum")
    maximum, seed = read_bound(as_scalar(maximum), "maximum"), read_seed(seed)
    if not isinstance(conditions, Mapping) or len(conditions) < 2:
        raise InputError("Give a mapping from two or more conditions to their players.")
    plain = {as_scalar(name): _plain_players(moves, maximum) for name, moves in conditions.items()}
    return AnalysisResult(report.compare(plain, minimum, maximum, seed=seed, method=method))
