"""What a participant sees, as data for `trial.js`."""

from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup

from mechgame.classroom.experiment.experimenter import MoveBatch
from mechgame.experiments.design import FIRST_MACHINE, Condition, Design, MoveSet
from mechgame.experiments.experiment import LONGEST_LEAD, Experiment, Participant
from mechgame.experiments.scores import (
    machine_guesses,
    machine_seed,
    payoffs,
    score,
    scored_moves,
    seal,
)
from mechgame.mechanisms.reading import read_count
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin
from mechgame.web.markup import join, tag


def read_batch(action: Mapping[str, Any]) -> MoveBatch:
    if action.get("condition") not in list(Condition):
        raise InputError("There is no such condition.")
    start = read_count(action.get("start"), "The first move's index", 0)
    return MoveBatch(
        str(action.get("experiment")), Condition(action["condition"]), start, action.get("moves")
    )


def invitation(design: Design) -> Markup:
    twice = ", twice" if len(design.conditions) > 1 else ""
    recorded = "Your moves and their timing are recorded."
    return join(
        tag("p", f"You will make {design.length} quick choices{twice}. {recorded}"),
        tag("p.mg-consent", design.consent) if design.consent else None,
    )


def _instruction(design: Design, condition: Condition) -> str:
    if condition == Condition.SOLO:
        pace = "one on each beat" if design.beat_ms else "at your own pace"
        return f"Make {design.length} choices, {pace}, as if each were drawn from a hat."
    if condition == Condition.MACHINE:
        return (
            "Before each move, the machine lays down its guess, made from your earlier moves "
            "alone. It scores if it is right, and you score if it is wrong."
        )
    if design.alphabet == MoveSet.HANDS:
        return "Rock beats scissors, scissors beat paper, and paper beats rock."
    return "Your two numbers are added. One of you wants an even sum, and the other an odd one."


def recap(experiment: Experiment, player: Participant) -> str:
    """Return the score of the match, once this player has made all their moves in it."""
    match = experiment.design.conditions[-1]
    if match == Condition.SOLO or len(player.moves[match]) < experiment.design.length:
        return ""
    wins, losses = score(scored_moves(experiment, player, match))
    partner = experiment.partner(player)
    result = f"{player.name} {wins}, {partner.name if partner else 'the machine'} {losses}."
    if match == Condition.MACHINE and experiment.design.machine != FIRST_MACHINE:
        seed = machine_seed(experiment, player)
        result += f" Its seed was {seed}, whose SHA-256 begins with the seal {seal(seed)}."
    return result


def _machine(experiment: Experiment, player: Participant, instruction: str) -> dict[str, Any]:
    design = experiment.design
    if design.machine == FIRST_MACHINE:
        return {"opening": machine_guesses(experiment, player, (0,))[0]}
    # This loads NumPy, which other phones' screens do not need.
    from mechgame.randomness.model.machine import browser_machine

    seed = machine_seed(experiment, player)
    promise = f"It draws lots from a seed, sealed as {seal(seed)} and shown when you finish."
    return {
        "machine": browser_machine(design.size, seed, design.length),
        "instruction": f"{instruction} {promise}",
    }


def trial(
    experiment: Experiment, condition: Condition, players: Sequence[Participant]
) -> dict[str, Any]:
    """Return one condition, for the one or two players who are at this screen."""
    design, first = experiment.design, players[0]
    order = design.order(first.place)
    part = f"Part {order.index(condition) + 1} of 2: " if len(order) > 1 else ""
    data: dict[str, Any] = {
        "type": "trial",
        "step": f"{experiment.id}:{first.place}:{condition}",
        "experiment": experiment.id,
        "condition": condition,
        "title": part + Design((condition,), design.alphabet, design.length).title,
        "instruction": _instruction(design, condition),
        "recap": recap(experiment, first),
        "labels": design.labels,
        "length": design.length,
        "history": design.history,
        "beat": design.beat_ms if condition == Condition.SOLO else None,
        "players": [
            {"place": p.place, "name": p.name, "moves": [move.value for move in p.moves[condition]]}
            for p in players
        ],
    }
    if condition == Condition.MACHINE:
        data |= _machine(experiment, first, data["instruction"])
    if condition == Condition.CLASSMATE:
        partner, replies = experiment.partner(first), experiment.replies(first)
        data |= {
            "partner": partner and partner.name,
            "replies": [reply.value for reply in replies],
            "simulated": any(reply.source == Origin.SIMULATED for reply in replies),
            "payoffs": payoffs(experiment, first.place),
            "parity": design.alphabet == MoveSet.BITS,
            "lead": LONGEST_LEAD,
        }
    return data
