"""What a researcher should know about a valid design, before it is too late to change it."""

from collections.abc import Iterator

from mechgame.experiments.studies.design import StudyDesign, Task
from mechgame.randomness.sequences.draws import MAX_DRAWS

_FEWEST_WINS = 2


def design_cautions(design: StudyDesign, now: float) -> Iterator[str]:
    if design.is_past(now):
        yield "The closing date has passed, so nobody can take part."
    if Task.STAKES in design.conditions and design.length < _FEWEST_WINS * design.size:
        yield (
            f"In stakes, random play wins 1 round in {design.size:,}, so little is at stake in "
            f"{design.length:,} rounds. Offer fewer numbers, or more rounds."
        )
    most = MAX_DRAWS // (design.length * len(design.arms[0]))
    if most < design.max_participants:
        yield (
            f"Past {most:,} participants there will be over {MAX_DRAWS:,} moves. They are all "
            "kept and exported, but must be analysed in parts."
        )
