"""A methods paragraph, filled in from a study's design and data."""

from collections import Counter
from datetime import UTC, datetime
from importlib.metadata import version

from mechgame.experiments.studies.dataset import Dataset
from mechgame.experiments.studies.design import Assignment, StudyDesign, Task
from mechgame.experiments.studies.study import ParticipantStatus
from mechgame.randomness.sequences.draws import DEFAULT_SEED
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.values.words import counted, listed


def _people(dataset: Dataset) -> str:
    if not dataset.people:
        return "Nobody has taken part yet."
    times = [person.consented for person in dataset.people]
    first, last = (f"{datetime.fromtimestamp(at, UTC):%Y-%m-%d}" for at in (min(times), max(times)))
    counts = Counter(map(dataset.standing, dataset.people))
    phrases = {
        ParticipantStatus.FINISHED: "finished",
        ParticipantStatus.DROPPED_OUT: "dropped out",
        ParticipantStatus.WITHDRAWN: "withdrew, which deleted their moves",
        ParticipantStatus.IN_PROGRESS: "had yet to finish",
    }
    told = listed(
        f"{counts[standing]:,} {phrase}" for standing, phrase in phrases.items() if counts[standing]
    )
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
    opening = "In each condition they" if len(design.conditions) > 1 else "They"
    return (
        f"{opening} chose {design.length:,} numbers from {design.minimum} to "
        f"{design.maximum} by touch, mouse or keyboard{practice}, with their recent choices "
        f"{'shown' if design.history else 'hidden'}."
    )


def _condition(design: StudyDesign, condition: Task) -> str:
    if condition == Task.SOLO:
        pace = f"to a beat of {design.beat_ms:,} ms" if design.beat_ms else "at their own pace"
        reworded = condition in design.instructions
        asked = "made their choices" if reworded else "were asked to choose at random,"
        return f"In the solo condition they {asked} {pace}."
    if condition == Task.MACHINE:
        return (
            "In the machine condition a predictor guessed each move from their earlier ones, and "
            "they scored when it was wrong. They saw each guess after their move."
        )
    return (
        "In the stakes condition each move was a round of the modular game (Toby Walsh, "
        "“Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024) against "
        f"{counted(design.size - 1, 'simulated player')}, described as such. The sum of all "
        f"numbers modulo {design.size} named the winner, and a win earned "
        f"{counted(design.points, 'point')}. The simulated players learned each participant's "
        "habits and favoured sums at which an unlikely move would win, so that uniform play won "
        f"1 round in {design.size}. The sum and the outcome were shown after each round."
    )


def _analysis(design: StudyDesign) -> str:
    return (
        f"Data were analysed with mechgame {version('mechgame')} (method {DEFAULT_METHOD}, seed "
        f"{DEFAULT_SEED}). {'Practice moves were left out. ' * bool(design.practice)}Every "
        f"sequence of at least {FEWEST_DRAWS} moves, finished or not, was given a habit score: a "
        "combination of tests for habits with the likelihood ratio of a model of human choices, "
        "in standard deviations above the mean of simulated uniform sequences of the same length "
        "and range. Its p-value is its rank among those simulations."
    )


def _comparison(design: StudyDesign) -> str:
    if len(design.conditions) == 1:
        return ""
    if design.assignment == Assignment.WITHIN:
        test = (
            "Mean scores were compared within participants by a two-sided sign-flip permutation "
            "test, after cutting each participant's two sequences to the shorter. The 95% "
            "interval inverts that test, and the effect size is Cohen's d_z."
        )
    else:
        test = (
            "Mean scores were compared between conditions by Welch's two-sided t-test, with its "
            "95% interval and Cohen's d. Sequences were first cut to the one length that kept the "
            "most moves, and shorter ones were left out."
        )
    several = " The p-values were Bonferroni-corrected for the three pairs of conditions."
    return test + several * (len(design.conditions) > 2)


def methods_paragraph(dataset: Dataset) -> str:
    design, made = dataset.study.design, dataset.study.version
    sentences = [
        f"The study ran unattended in participants' own browsers, and was made in mechgame {made}.",
        _people(dataset),
        _assignment(design),
        _task(design),
        *(_condition(design, condition) for condition in design.conditions),
        _analysis(design),
        _comparison(design),
    ]
    return " ".join(filter(None, sentences))
