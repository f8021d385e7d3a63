"""A methods paragraph, filled in from a study's design and data."""

from collections import Counter
from datetime import UTC, datetime
from importlib.metadata import version

from mechgame.mechanisms.base import counted, listed
from mechgame.randomness.draws import DEFAULT_SEED
from mechgame.randomness.methods import DEFAULT_METHOD
from mechgame.studies.dataset import Dataset
from mechgame.studies.design import Assignment, StudyDesign, Task
from mechgame.studies.study import Standing


def _people(dataset: Dataset) -> str:
    if not dataset.people:
        return "Nobody has taken part yet."
    times = [person.consented for person in dataset.people]
    first, last = (f"{datetime.fromtimestamp(at, UTC):%Y-%m-%d}" for at in (min(times), max(times)))
    counts = Counter(map(dataset.standing, dataset.people))
    fates = {
        Standing.FINISHED: "finished",
        Standing.DROPPED_OUT: "dropped out",
        Standing.WITHDRAWN: "withdrew, which deleted their moves",
        Standing.IN_PROGRESS: "had yet to finish",
    }
    told = listed(f"{counts[own]:,} {fate}" for own, fate in fates.items() if counts[own])
    when = f"on {first}" if first == last else f"from {first} to {last}"
    return f"{counted(len(dataset.people), 'participant')} consented {when}: {told}."


def _assignment(design: StudyDesign) -> str:
    if len(design.conditions) == 1:
        return ""
    names = listed(design.conditions)
    blocks = f"at random in blocks of {len(design.arms)} (seed {design.seed})"
    if design.assignment == Assignment.BETWEEN:
        return f"Each was assigned to one of the conditions {names}, {blocks}."
    return f"Each took the conditions {names}, in an order assigned {blocks}."


def _task(design: StudyDesign) -> str:
    practice = f", after {counted(design.practice, 'practice move')}" if design.practice else ""
    return (
        f"In a condition they chose {design.length:,} numbers from {design.minimum} to "
        f"{design.maximum}{practice}, with their recent choices "
        f"{'shown' if design.history else 'hidden'}."
    )


def _condition(design: StudyDesign, condition: Task) -> str:
    if condition == Task.SOLO:
        pace = f"to a beat of {design.beat_ms:,} ms" if design.beat_ms else "at their own pace"
        own = condition in design.instructions
        asked = "made their choices" if own else "were asked to choose at random,"
        return f"In the solo condition they {asked} {pace}."
    if condition == Task.MACHINE:
        return (
            "In the machine condition a predictor guessed each move from their earlier ones, and "
            "they scored when it was wrong."
        )
    return (
        "In the stakes condition each move was a round of the modular game (Toby Walsh, "
        "“Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024) against "
        f"{counted(design.size - 1, 'simulated player')}, described as such. The sum of all "
        f"numbers modulo {design.size} named the winner, and a win earned "
        f"{counted(design.points, 'point')}. The simulated players learned each participant's "
        "habits and favoured sums at which an unlikely move would win, so that uniform play won "
        f"1 round in {design.size}."
    )


def methods_paragraph(dataset: Dataset) -> str:
    design, made, now = dataset.study.design, dataset.study.version, version("mechgame")
    analysis = (
        "All moves but those of practice, unfinished sequences included, were compared with a "
        f"random number generator's by mechgame {now} "
        f"(method {DEFAULT_METHOD}, seed {DEFAULT_SEED})."
    )
    sentences = [
        f"The study ran unattended in participants' own browsers, and was made in mechgame {made}.",
        _people(dataset),
        _assignment(design),
        _task(design),
        *(_condition(design, condition) for condition in design.conditions),
        analysis,
    ]
    return " ".join(filter(None, sentences))
