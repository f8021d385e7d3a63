"""How well the verdicts and the machine do on people that the model was not fitted to.

Each fifth of the people is judged by a model fitted to the other four. The released method needs
no fit. Without a folder of data, only simulated players are judged.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.people.fit import fit
from benchmarks.people.studies import Studies, read_studies
from mechgame.randomness.model.machine import Machine
from mechgame.randomness.model.styles import Model
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Draw, Ints, Series
from mechgame.randomness.statistics.predictor import Predictor
from mechgame.randomness.verdicts.analysis import judge
from mechgame.randomness.verdicts.methods import HABITS_ONLY, PEOPLE, VerdictMethod, method_named
from mechgame.randomness.verdicts.running import running_verdict

_FOLDS, _CLASS = 5, 30
_OLD, _NEW = method_named(HABITS_ONLY), method_named(PEOPLE)

Folds = Sequence[tuple[Model, Studies]]


def series_of(rows: Ints, size: int) -> list[Series]:
    return [Series(str(i), row, np.full(len(row), size)) for i, row in enumerate(rows)]


def detected(rows: Ints, size: int, method: VerdictMethod) -> list[bool]:
    verdicts, _ = judge([series_of(rows, size)], DEFAULT_SEED, method)
    return [verdict.status == "detected" for verdict in verdicts.values()]


def classes_detected(classes: Ints, size: int, method: VerdictMethod) -> list[bool]:
    found = []
    for start in range(0, len(classes), 100):
        groups = [series_of(rows, size) for rows in classes[start : start + 100]]
        _, judged = judge(groups, DEFAULT_SEED, method)
        found += [group.verdict(Alphabet(size, 1)) for group in judged]
    return [verdict.status == "detected" for verdict in found]


def show(title: str, *shares: Sequence[bool]) -> None:
    print(f"{title:58}", *(f"{np.mean(share):9.1%}" for share in shares), flush=True)


def real_people(folds: Folds) -> None:
    cases = (("digits", 9, (10, 20, 30, 100)), ("hands", 3, (30, 150)))
    for name, size, lengths in cases:
        for length in lengths:
            parts = [(model, getattr(people, name)[:, :length]) for model, people in folds]
            old = detected(np.vstack([rows for _, rows in parts]), size, _OLD)
            new = [d for m, rows in parts for d in detected(rows, size, VerdictMethod(PEOPLE, m))]
            show(f"People, {name}, first {length}", old, new)


def machine_hits(folds: Folds) -> None:
    for length in (10, 50):
        old, new = list[bool](), list[bool]()
        for model, people in folds:
            for moves in people.digits[:, :length].tolist():
                old += map(Predictor(9, len(old)).observe, moves)
                new += map(Machine(9, str(len(new)), model=model).observe, moves)
        show(f"Machine's hits, first {length} digits", old, new)


def one_number_each(folds: Folds, stream: np.random.Generator) -> None:
    """Classes are drawn from the held-out picks that lie in the range."""
    cases = {f"picks up to {size}": size for size in (10, 20, 30, 100)} | {"first digits": 9}
    for name, size in cases.items():
        old, new = [], []
        for model, people in folds:
            picks = people.digits[:, 0] if size == 9 else people.picks[people.picks < size]
            classes = np.array([stream.permutation(picks)[:_CLASS, None] for _ in range(60)])
            old += classes_detected(classes, size, _OLD)
            new += classes_detected(classes, size, VerdictMethod(PEOPLE, model))
        show(f"Classes of {_CLASS}, one number each: {name}", old, new)


def simulated_players(stream: np.random.Generator) -> None:
    favourites = stream.choice(9, size=(2_000, 30), p=[0.4] + [0.075] * 8)
    cases = {
        "a 40% favourite, 30 digits": ((favourites + stream.integers(9, size=(2_000, 1))) % 9, 9),
        "60% alternation, 50 tosses": ((stream.random((2_000, 50)) < 0.6).cumsum(axis=1) % 2, 2),
    }
    for name, (rows, size) in cases.items():
        show(f"Simulated, {name}", *(detected(rows, size, method) for method in (_OLD, _NEW)))


def false_alarms(stream: np.random.Generator) -> None:
    for size in (2, 3, 9, 30):
        for length in (10, 30, 100):
            rows = stream.integers(size, size=(5_000, length))
            title = f"Generators, {length} draws from {size}"
            show(title, *(detected(rows, size, method) for method in (_OLD, _NEW)))
    for size, length in ((10, 1), (100, 1), (2, 5), (9, 12), (100, 10)):
        classes = stream.integers(size, size=(600, _CLASS, length))
        title = f"Generator classes, {length} each from {size}"
        show(title, *(classes_detected(classes, size, method) for method in (_OLD, _NEW)))
    classes = stream.integers(10, size=(300, _CLASS, 10))
    classes[:, 0] = 7
    show("The same with one joker", *(classes_detected(classes, 10, m) for m in (_OLD, _NEW)))
    ever = []
    for values in stream.integers(10, size=(300, 10, _CLASS)).tolist():
        rounds = [[Draw(str(i), value, 10) for i, value in enumerate(row)] for row in values]
        ever.append(any(running_verdict(rounds[:n]).status == "detected" for n in range(1, 11)))
    print(f"Generator classes ever detected in ten looks, by the running test: {np.mean(ever):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="holds the three data sets")
    parser.add_argument("--false-alarms", action="store_true", help="judge generators instead")
    options, stream = parser.parse_args(), np.random.default_rng(1)
    print(f"{'':58} {HABITS_ONLY:>9} {PEOPLE:>9}")
    if options.false_alarms:
        false_alarms(stream)
        return
    simulated_players(stream)
    if options.folder:
        studies = read_studies(options.folder)
        folds = [
            (fit(studies.fold(k, _FOLDS, held_out=False)), studies.fold(k, _FOLDS, held_out=True))
            for k in range(_FOLDS)
        ]
        real_people(folds)
        machine_hits(folds)
        one_number_each(folds, stream)


if __name__ == "__main__":
    main()
