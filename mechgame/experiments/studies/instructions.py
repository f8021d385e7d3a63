"""What participants are told before each condition. The export quotes it."""

from mechgame.experiments.studies.design import StudyDesign, Task
from mechgame.values.words import counted


def _standard(design: StudyDesign, condition: Task) -> str:
    numbers = f"from {design.minimum} to {design.maximum}"
    if condition == Task.SOLO:
        return (
            f"Choose numbers {numbers} as randomly as you can, as if each were drawn from a hat "
            f"and put back.{'' if design.beat_ms else ' Go at your own pace.'}"
        )
    if condition == Task.MACHINE:
        return (
            f"Choose numbers {numbers}. Before each, a machine lays down its guess, made from your "
            "earlier numbers. It scores if it is right, and you score if it is wrong."
        )
    return (
        f"In each round, you and the other players each choose a number {numbers}. The numbers "
        f"are added, and the sum is divided by {design.size}. If the remainder is 0, you win "
        f"{counted(design.points, 'point')}."
    )


def instructions(design: StudyDesign, condition: Task) -> str:
    """The beat and the simulated players are explained under the researcher's own words too."""
    paragraphs = [design.instructions.get(condition) or _standard(design, condition)]
    if condition == Task.SOLO and design.beat_ms:
        paragraphs.append("A dot flashes and ticks. Choose one number on each beat.")
    if condition == Task.STAKES:
        paragraphs.append(
            f"You play against {counted(design.size - 1, 'simulated player')}, not people. "
            "Simulated players cannot see your next number, but they learn your habits and use "
            "them against you."
        )
    return "\n\n".join(paragraphs)
