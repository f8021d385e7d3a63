"""A study as files that are fit to publish."""

from collections.abc import Iterator
from datetime import UTC, datetime

from mechgame.experiments.export import named_measures_sheet
from mechgame.experiments.studies.codebook import COMPARISON, DRAWS, PARTICIPANTS, codebook_sheet
from mechgame.experiments.studies.dataset import Dataset, arm_name
from mechgame.experiments.studies.design import Task, write_design
from mechgame.experiments.studies.methods import methods_paragraph
from mechgame.experiments.studies.study import Enrolment, StudyMove
from mechgame.experiments.studies.taking_part import KEPT_PARAMETERS
from mechgame.randomness.verdicts.conditions import Findings
from mechgame.values.errors import InputError
from mechgame.web.sheets import Sheet, Value, to_csv


def _moment(seconds: float | None) -> str | None:
    return None if seconds is None else f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%dT%H:%M:%SZ}"


def _result(condition: Task, move: StudyMove) -> str | None:
    if move.against is None:
        return None
    return "win" if (move.value == move.against) == (condition == Task.STAKES) else "loss"


def _draw_rows(dataset: Dataset, names: dict[str, str], *, practice: bool) -> Iterator[list[Value]]:
    design = dataset.study.design
    for person, part, moves in dataset.sequences(practice=practice):
        block, status = person.conditions.index(part.condition) + 1, dataset.standing(person).value
        for index, move in enumerate(moves, 1):
            row: list[Value] = [names[person.pseudonym], part.condition.value, index, move.value]
            row += [design.size, move.response_ms, "practice" if practice else "human"]
            row += [design.minimum + move.value, block, move.beat_offset_ms, move.against]
            yield [*row, _result(part.condition, move), move.seen, status]


def _participant_row(dataset: Dataset, person: Enrolment) -> list[Value]:
    row: list[Value] = [person.id, person.pseudonym, arm_name(person.conditions)]
    row += [_moment(person.consented), dataset.standing(person).value, " ".join(person.inputs)]
    row += [person.hidden, _moment(person.finished), person.moves, person.points]
    answers = person.answers or [""] * len(dataset.study.design.questions)
    return [*row, *(person.recruitment.get(name) for name in KEPT_PARAMETERS), *answers]


def participants_sheet(dataset: Dataset) -> Sheet:
    questions = [f"answer_{at}" for at in range(1, len(dataset.study.design.questions) + 1)]
    rows = [_participant_row(dataset, person) for person in dataset.people]
    return Sheet("participants", [*PARTICIPANTS, *questions], rows)


def _machine_seeds(dataset: Dataset) -> dict[tuple[str, str], str]:
    return {
        (person.pseudonym, part.condition.value): dataset.study.seed(person, part)
        for person, part, _ in dataset.sequences(practice=False)
        if part.condition != Task.SOLO
    }


def _comparison_sheet(findings: Findings) -> Sheet:
    rows: list[list[Value]] = []
    for comparison in findings.comparisons:
        pair = [*comparison.names, "within" if comparison.within else "between"]
        for measure, difference in {"score": comparison.score, **comparison.measures}.items():
            means = (
                difference.first,
                difference.second,
                difference.value,
                difference.low,
                difference.high,
                difference.p,
            )
            size = (
                difference.standardised,
                difference.standardised_low,
                difference.standardised_high,
            )
            rows.append([*pair, measure, *difference.counts, *means, *size])
    return Sheet("comparison", list(COMPARISON), rows)


def export_files(dataset: Dataset, *, ids: bool = False) -> dict[str, bytes]:
    """Return the files by name. Only `participants.csv` holds IDs, unless they are asked for."""
    design = dataset.study.design
    names = {person.pseudonym: person.id if ids else person.pseudonym for person in dataset.people}
    sheets = {
        name: Sheet(name, list(DRAWS), list(_draw_rows(dataset, names, practice=practice)))
        for name, practice in [("draws", False), *[("practice", True)] * bool(design.practice)]
    }
    sheets["participants"] = participants_sheet(dataset)
    try:
        findings = dataset.findings()
        sheets["measures"] = named_measures_sheet(findings, names, _machine_seeds(dataset))
        if len(design.conditions) > 1:
            sheets["comparison"] = _comparison_sheet(findings)
    except InputError as error:  # Moves that are too many to analyse are still exported.
        sheets["measures"] = Sheet("measures", ["reason"], [[str(error)]])
    sheets["codebook"] = codebook_sheet(design)
    return {
        **{f"{name}.csv": to_csv(sheet) for name, sheet in sheets.items()},
        "design.json": write_design(design).encode(),
        "methods.txt": f"{methods_paragraph(dataset)}\n".encode(),
    }
