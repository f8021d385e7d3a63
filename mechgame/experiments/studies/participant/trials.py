"""One part of a study, as data for `trial.js`. The server referees its games."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from mechgame.experiments.experiment import LONGEST_LEAD
from mechgame.experiments.scores import seal
from mechgame.experiments.studies.design import StudyDesign, Task
from mechgame.experiments.studies.instructions import instructions
from mechgame.experiments.studies.opponents import others_numbers
from mechgame.experiments.studies.study import Enrolment, StudyMove, StudyPart
from mechgame.experiments.studies.taking_part import Visitor
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag

_TITLES = {
    Task.SOLO: "On your own",
    Task.MACHINE: "The machine",
    Task.STAKES: "For points",
}
_LONGEST_SUM = 21  # A round's result must fit one line of a phone.


def _hints(design: StudyDesign, part: StudyPart, seed: str) -> str:
    lines = [f"First, {counted(part.length, 'move')} to practise."] * part.practice
    lines.append("Tap the numbers, or type them.")
    # The pad waits while another digit could follow, as after the 1 of 10.
    if 10 * (first := max(design.minimum, 1)) <= design.maximum:
        lines.append(f"After typing a short number such as {first}, press Enter.")
    if part.condition == Task.MACHINE and not part.practice:
        lines.append(
            f"The machine draws lots from a seed, sealed as {seal(seed)} and shown afterwards."
        )
    return " ".join(lines)


def _hits(moves: Sequence[StudyMove]) -> int:
    return sum(move.value == move.against for move in moves)


def _board(ours: tuple[int, str], theirs: tuple[int, str], *news: Child) -> Markup:
    sides = (tag("div", tag("b", score), tag("span", name)) for score, name in (ours, theirs))
    return join(tag(".mg-score", sides), tag("p.mg-news.tall", news, aria_live="polite"))


def _machine_board(design: StudyDesign, moves: Sequence[StudyMove]) -> Markup:
    news = "Its guess is down."
    if moves:
        played, guess = (
            design.minimum + (value or 0) for value in (moves[-1].value, moves[-1].against)
        )
        news = f"{played}, and it guessed {guess}: a point to {'it' if played == guess else 'you'}."
    return _board((len(moves) - _hits(moves), "You"), (_hits(moves), "The machine"), news)


def _stakes_board(design: StudyDesign, moves: Sequence[StudyMove], seed: str) -> Markup:
    wins = _hits(moves)
    scores = (wins * design.points, "Your points"), (len(moves) - wins, "Rounds lost")
    if not moves:
        return _board(*scores, "The simulated players have chosen.")
    played = design.minimum + moves[-1].value
    others = others_numbers(design, moves[-1].against or 0, seed, len(moves) - 1)
    if len(theirs := " + ".join(map(str, others))) > _LONGEST_SUM:
        theirs = f"total {sum(others):,}"
    total = played + sum(others)
    won = total % design.size == 0
    return _board(
        *scores,
        tag("span", "Your ", tag("b", played), f" + their {theirs} = {total:,}"),
        tag(
            "b",
            f"Remainder {total % design.size}: ",
            "you win!" if won else "a simulated player wins.",
        ),
    )


def recap(visitor: Visitor, person: Enrolment, part: StudyPart) -> str:
    """Return how a game that has ended went."""
    if part.condition == Task.SOLO or part.practice:
        return ""
    hits = _hits(visitor.store.moves(visitor.study.code, person, part))
    if part.condition == Task.STAKES:
        return f"You won {hits} of {part.length} rounds, and {counted(person.points, 'point')}."
    seed = visitor.study.seed(person, part)
    return f"The machine guessed {hits} of your {part.length} numbers. Its seed was {seed}."


def study_trial(visitor: Visitor, person: Enrolment, part: StudyPart) -> dict[str, Any]:
    study, design, condition = visitor.study, visitor.study.design, part.condition
    moves, seed = visitor.store.moves(study.code, person, part), study.seed(person, part)
    order, title = person.conditions, _TITLES[condition]
    if part.practice:
        title = f"Practice: {title.lower()}"
    elif len(order) > 1:
        title = f"Part {order.index(condition) + 1} of {len(order)}: {title.lower()}"
    step = f"{study.code}:{person.pseudonym}:{part.number}"
    data: dict[str, Any] = {
        "type": "trial",
        "step": step,
        "experiment": step,
        "part": part.number,
        "condition": condition,
        "title": title,
        "instruction": f"{instructions(design, condition)}\n\n{_hints(design, part, seed)}",
        "recap": recap(visitor, person, study.parts(person)[part.number - 1]) * bool(part.number),
        "labels": [str(number) for number in range(design.minimum, design.maximum + 1)],
        "length": part.length,
        "history": design.history,
        "beat": design.beat_ms if condition == Task.SOLO else None,
        "players": [{"place": 0, "name": "", "moves": [move.value for move in moves]}],
        "participant": person.pseudonym,
        "hidden": person.hidden,
    }
    if condition != Task.SOLO:
        stakes = condition == Task.STAKES
        data |= {
            "board": _stakes_board(design, moves, seed)
            if stakes
            else _machine_board(design, moves),
            "replies": [move.against for move in moves],
            "lead": LONGEST_LEAD,
        }
    return data
