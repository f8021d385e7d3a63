"""Spot the human: a player's numbers among a generator's."""

from collections.abc import Callable, Sequence
from typing import Any

from markupsafe import Markup

from mechgame.randomness.lab.lab_data import LabResults, shown_name
from mechgame.randomness.sequences.draws import generator
from mechgame.randomness.statistics.patterns import line_up
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.web.markup import tag

_MOST_PUZZLES = 20


def _strip(values: Sequence[int], label: Callable[[int], str]) -> Markup:
    """Repeats are marked, for lighting up once the answer is out."""
    return tag(
        "span.lab-strip",
        (
            tag(f"bdi.{'again' if i and value == values[i - 1] else ''}", label(value))
            for i, value in enumerate(values)
        ),
    )


def puzzles(study: LabResults, size: int) -> list[dict[str, Any]]:
    """Return a puzzle for each of a few players.

    If nobody gave enough numbers, return one puzzle made of everybody's first number.
    """
    label, values = study.short_labels(size), study.values(size)
    kind = "a simulated player" if study.sample.simulated else "a person"
    players = [p for p in study.analysis.players if len(values.get(p.name, ())) >= FEWEST_DRAWS]
    found = []
    for index in generator(study.seed, "puzzles").permutation(len(players))[:_MOST_PUZZLES]:
        player = players[index]
        shown = line_up(values[player.name], size, study.seed)
        found.append(
            {
                "question": f"One row is from {kind}, and the rest from a generator. Which?",
                "rows": [_strip(sequence, label) for sequence in shown.sequences],
                "answer": shown.human,
                "name": shown_name(player.name),
                "verdict": f"The lab's verdict on that player: {player.verdict.text}.",
            }
        )
    if not found and len(values) >= FEWEST_DRAWS:
        shown = line_up([moves[0] for moves in values.values()], size, study.seed, length=40)
        found.append(
            {
                "question": "One row holds one number from each of "
                f"{len(shown.sequences[0])} players, sorted. The rest are a generator's. Which?",
                "rows": [_strip(sorted(sequence), label) for sequence in shown.sequences],
                "answer": shown.human,
                "name": "The players",
                "verdict": f"The group's verdict: {study.analysis.group.verdict.text}.",
            }
        )
    return found
