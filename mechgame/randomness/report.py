"""The JSON report on randomness, made from plain data."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from dataclasses import asdict, replace
from itertools import islice
from typing import Any

from mechgame.randomness.sequences.alphabet import (
    Alphabet,
    Sequences,
    encode,
    read_bound,
    split_moves,
)
from mechgame.randomness.sequences.draws import DEFAULT_SEED, MAX_DRAWS, check_draw_count
from mechgame.randomness.statistics.differences import Difference
from mechgame.randomness.verdicts.analysis import (
    Analysis,
    PlayerAnalysis,
    RangeMeasures,
    analyse_draws,
)
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.conditions import Comparison, analyse_conditions
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import to_digits, write_integer

FORMAT = 1


def analyse(
    players: Mapping[str, Iterable[object]] | Iterable[object],
    minimum: int | None = None,
    maximum: int | None = None,
    *,
    seed: int = DEFAULT_SEED,
    progress: Progress | None = None,
    method: str = DEFAULT_METHOD,
) -> dict[str, Any]:
    """How random were these players? Returns what `mechgame analyse --json` prints.

    `players` maps names to sequences, or is a list of sequences, or is one sequence. A sequence
    is a list of numbers or symbols, with None for a missed move, or text such as "31415" or "HTH".
    """
    sequences = _encode(_named(players).items(), minimum, maximum)
    return report_of(sequences, seed=seed, progress=progress, method=method)


def compare(
    conditions: Mapping[str, Mapping[str, Iterable[object]] | Iterable[object]],
    minimum: int | None = None,
    maximum: int | None = None,
    *,
    seed: int = DEFAULT_SEED,
    method: str = DEFAULT_METHOD,
) -> dict[str, Any]:
    """Return the report of `analyse`, with each condition's group and their comparisons.

    Each condition holds players as for `analyse`. A name in two conditions is one person, and
    players without names are all different people.
    """
    people, moves = {}, list[tuple[str, object]]()
    for condition, players in conditions.items():
        for person, sequence in _named(players, len(moves) + 1).items():
            moves.append((f"{person} ({condition})", sequence))
            people[moves[-1][0]] = (str(person), str(condition))
    sequences = replace(_encode(moves, minimum, maximum), people=people)
    return report_of(sequences, seed=seed, method=method)


def report_of(
    sequences: Sequences,
    *,
    seed: int = DEFAULT_SEED,
    progress: Progress | None = None,
    method: str = DEFAULT_METHOD,
) -> dict[str, Any]:
    """With conditions, `players` and `group` hold all the sequences, whatever their condition."""
    draws, labels = sequences.draws, sequences.labels
    if not (sequences.people and draws):
        return to_json(
            analyse_draws(draws, seed, progress, method=method, alphabet=labels), sequences
        )
    findings = analyse_conditions(
        sequences.by_condition(), seed, progress, method=method, alphabet=labels, pooled=draws
    )
    assert findings.pooled
    report = to_json(findings.pooled, sequences)
    report["group"]["players"] = findings.people
    missed = Counter[str]()
    for name, count in sequences.missed.items():
        missed[sequences.people[name][1]] += count
    return report | {
        "notes": [*sequences.notes, *findings.notes],
        "conditions": [
            {"name": name, **_group(analysis, missed[name], labels)}
            for name, analysis in findings.analyses.items()
        ],
        "comparisons": list(map(_comparison, findings.comparisons)),
    }


def _encode(
    players: Iterable[tuple[object, object]], minimum: int | None, maximum: int | None
) -> Sequences:
    minimum, maximum = read_bound(minimum, "minimum"), read_bound(maximum, "maximum")
    moves, count = {}, 0
    for name, sequence in players:
        if str(name) in moves:
            raise InputError(f"Two players are called {quoted(str(name))}.")
        moves[str(name)] = _moves(str(name), sequence, maximum)
        count += len(moves[str(name)])
        check_draw_count(count)
    return encode(moves, minimum, maximum)


def _named(players: object, first: int = 1) -> Mapping[Any, object]:
    if isinstance(players, Mapping):
        return players
    if isinstance(players, str) or not isinstance(players, Iterable):
        return {f"Player {first}": players}
    items = list(islice(players, MAX_DRAWS + 1))
    if any(isinstance(item, Iterable) and not isinstance(item, str) for item in items):
        return {f"Player {number}": item for number, item in enumerate(items, first)}
    return {f"Player {first}": items}


def _moves(name: str, sequence: object, maximum: int | None) -> list[str]:
    if isinstance(sequence, str):
        return split_moves(sequence, maximum)
    if not isinstance(sequence, Iterable) or isinstance(sequence, Mapping | Set | bytes):
        raise InputError(f"Player {quoted(name)}: the moves must be a list or text.")
    return [_text(name, move) for move in islice(sequence, MAX_DRAWS + 1)]


def _text(name: str, move: object) -> str:
    if isinstance(move, list | tuple | dict):
        raise InputError(f"Player {quoted(name)}: {quoted(move)} is not a number or a symbol.")
    return to_digits(move) if isinstance(move, int) else str(move)


def to_json(analysis: Analysis, sequences: Sequences) -> dict[str, Any]:
    alphabet = sequences.alphabet
    return {
        "format": FORMAT,
        "method": analysis.method,
        "seed": analysis.seed,
        "alphabet": alphabet
        and {
            "size": alphabet.size,
            "min": None if alphabet.symbols else write_integer(alphabet.minimum),
            "max": None
            if alphabet.symbols
            else write_integer(alphabet.minimum + alphabet.size - 1),
            "symbols": list(alphabet.symbols) or None,
            "inferred": alphabet.inferred,
        },
        "notes": sequences.notes,
        "players": [_player(player, sequences) for player in analysis.players],
        "group": _group(analysis, sum(sequences.missed.values()), sequences.labels),
        "conditions": [],
        "comparisons": [],
    }


def _group(analysis: Analysis, missed: int, labels: Alphabet) -> dict[str, Any]:
    group, verdict = analysis.group, analysis.group.verdict
    effects = [asdict(effect) for effect in verdict.effects]
    return {
        "players": len(analysis.players),
        "length": group.length,
        "missed": missed,
        "judged": group.judged,
        "detected": group.detected,
        "p": verdict.p,
        "status": verdict.status,
        "verdict": verdict.text,
        "favourites": [
            {"label": labels.label(one.value), **asdict(one)} for one in verdict.favourites
        ],
        "standouts": list(verdict.standouts),
        "effect": effects[0] if effects else None,
        "effects": effects,
        **_measures(group.ranges),
    }


def _comparison(comparison: Comparison) -> dict[str, Any]:
    return {
        "conditions": list(comparison.names),
        "design": "within" if comparison.within else "between",
        "conclusion": comparison.conclusion,
        "adjusted_p": comparison.adjusted_p,
        "score": _difference(comparison.score),
        "measures": {
            key: _difference(difference) for key, difference in comparison.measures.items()
        },
        "left_out": list(comparison.left_out),
    }


def _difference(difference: Difference) -> dict[str, Any]:
    return asdict(difference) | {"counts": list(difference.counts)}


def _player(player: PlayerAnalysis, sequences: Sequences) -> dict[str, Any]:
    verdict = player.verdict
    person, condition = sequences.people.get(player.name, (player.name, None))
    return {
        "name": player.name,
        "person": person,
        "condition": condition,
        "length": player.length,
        "missed": sequences.missed.get(player.name, 0),
        "p": verdict.p,
        "status": verdict.status,
        "verdict": verdict.text,
        "habits": list(verdict.habits),
        "score": verdict.score,
        "simulations": verdict.simulations,
        **_measures(player.ranges),
    }


def _measures(ranges: tuple[RangeMeasures, ...]) -> dict[str, Any]:
    main, *others = ranges
    return {
        **_range(main),
        "other_ranges": [{"length": other.length, **_range(other)} for other in others],
    }


def _range(measured: RangeMeasures) -> dict[str, Any]:
    return {
        "range": measured.range,
        "blocks": measured.blocks,
        "measures": {
            key: {
                "value": result.value,
                "p": result.p,
                "expected": result.expected,
                "band": None if result.low is None else [result.low, result.high],
                "simulations": result.simulations,
                "reason": result.reason or None,
            }
            for key, result in measured.measures.items()
        },
    }
