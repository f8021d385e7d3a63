"""An experiment as tidy tables, with a codebook."""

from collections.abc import Iterator
from random import Random

from mechgame.experiments.design import FIRST_MACHINE, Condition
from mechgame.experiments.experiment import Experiment, Participant
from mechgame.experiments.scores import machine_seed, scored_moves
from mechgame.randomness.sequences.draws import DEFAULT_SEED
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.verdicts.conditions import Findings
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.web.sheets import Sheet, Value

FORMAT = 1
_RESULTS = {1: "win", 0: "draw", -1: "loss"}
_BLANKS: list[Value] = [None, None]
_DRAWS = {
    "player": "A nickname, or a pseudonym that is the same in every table of this experiment.",
    "condition": "solo, machine (a predictor guesses each move) or classmate.",
    "index": "The move's place in its sequence, from 1.",
    "value": "The move, from 0 to range - 1.",
    "range": "How many moves were on offer.",
    "time": "Milliseconds since the move before, or since the start, by the player's browser. "
    "Empty for the first move after a reload, and for a simulated move.",
    "source": "human, simulated (a stand-in for a missing partner) or test (the host rehearsing).",
    "label": "The move as the player saw it.",
    "block": "1 if this was the player's first condition, and 2 if it was the second.",
    "beat_offset": "Milliseconds after the nearest beat (negative: before it).",
    "partner": "The classmate.",
    "partner_source": "The source of the partner's move.",
    "against": "The partner's move or the machine's guess, coded like value.",
    "result": "win, draw or loss. Empty where the partner never answered.",
    "results_seen": "How many results of the match the player had seen. It is below index - 1 "
    "when they ran ahead of their partner.",
}
_VERDICTS = {
    "length": "How many moves a person made. Only those are measured.",
    "p": "The p-value of the verdict, which combines all habits and the model of people.",
    "score": "The evidence of habits, in standard deviations above a generator's mean.",
    "verdict": "The verdict at the 5% level, in words.",
}
MEASURE_MEANINGS = {
    **_VERDICTS,
    **{measure.key: f"{measure.title}. {measure.meaning}" for measure in MEASURES.values()},
    "KEY_p": "That measure's two-sided p-value, against a generator.",
    "machine_seed": "The seed of the machine's lots for this player.",
}


def _names(experiment: Experiment, pseudonyms: bool) -> dict[str, str]:
    names = [participant.name for participant in experiment.participants]
    if not pseudonyms:
        return dict(zip(names, names, strict=True))
    # Shuffled, as people remember who joined first.
    Random(experiment.seed).shuffle(names)
    return {name: f"P{number:03}" for number, name in enumerate(names, 1)}


def _draw_rows(
    experiment: Experiment, player: Participant, names: dict[str, str]
) -> Iterator[list[Value]]:
    labels, partner = experiment.design.labels, experiment.partner(player)
    for block, condition in enumerate(experiment.design.order(player.place), 1):
        played = scored_moves(experiment, player, condition)
        replies = experiment.replies(player) if condition == Condition.CLASSMATE else []
        for at, move in enumerate(player.moves[condition]):
            row: list[Value] = [names[player.name], condition.value, at + 1, move.value]
            row += [len(labels), move.response_ms, move.source.value, labels[move.value], block]
            row.append(move.beat_offset_ms)
            reply = replies[at] if at < len(replies) else None
            scored = played[at] if at < len(played) else None
            row += [names[partner.name], reply.source.value] if partner and reply else _BLANKS
            row += [scored.against, _RESULTS[scored.result]] if scored else _BLANKS
            yield [*row, move.seen]


def draws_sheet(experiment: Experiment, *, pseudonyms: bool) -> Sheet:
    names = _names(experiment, pseudonyms)
    players = sorted(experiment.participants, key=lambda player: names[player.name])
    rows = [row for player in players for row in _draw_rows(experiment, player, names)]
    return Sheet("Draws", list(_DRAWS), rows)


def measures_sheet(experiment: Experiment, findings: Findings, *, pseudonyms: bool) -> Sheet:
    names = _names(experiment, pseudonyms)
    seeds = {
        (player.name, Condition.MACHINE.value): machine_seed(experiment, player)
        for player in experiment.participants
        if experiment.design.machine != FIRST_MACHINE
    }
    return named_measures_sheet(findings, names, seeds)


def named_measures_sheet(
    findings: Findings, names: dict[str, str], seeds: dict[tuple[str, str], str]
) -> Sheet:
    """Tabulate the measures under `names`, with the machine's `seeds` by player and condition."""
    rows: list[list[Value]] = []
    for condition, analysis in findings.analyses.items():
        for player in sorted(analysis.players, key=lambda player: names[player.name]):
            verdict, seed = player.verdict, seeds.get((player.name, condition))
            measured = [x for m in player.measures.values() for x in (m.value, m.p)]
            row: list[Value] = [names[player.name], condition, player.length]
            rows.append([*row, verdict.p, verdict.score, verdict.text, *measured, seed])
    keys = [f"{key}{suffix}" for key in MEASURES for suffix in ("", "_p")]
    return Sheet("Measures", ["player", "condition", *_VERDICTS, *keys, "machine_seed"], rows)


def codebook_sheet(experiment: Experiment) -> Sheet:
    design = experiment.design
    facts: dict[str, Value] = {
        "format": FORMAT,
        "conditions": ", ".join(design.conditions),
        "order": "Reversed for every second participant or pair, in order of enrolment.",
        "moves": design.choices,
        "length": design.length,
        "history": "shown" if design.history else "hidden",
        "beat_ms": design.beat_ms,
        "consent": design.consent or None,
        "analysis_seed": DEFAULT_SEED,
        "analysis_method": DEFAULT_METHOD,
        "machine_version": design.machine,
    }
    rows: list[list[Value]] = [["Design", name, value] for name, value in facts.items()]
    rows += [["Draws", name, meaning] for name, meaning in _DRAWS.items()]
    rows += [["Measures", name, meaning] for name, meaning in MEASURE_MEANINGS.items()]
    return Sheet("Codebook", ["table", "name", "meaning"], rows)
