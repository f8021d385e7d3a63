"""The residues that came up, beside chance."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.randomness.charts.sums import residue_chart, residue_frame, short_number
from mechgame.randomness.charts.tallies import tally_chart, tally_frame
from mechgame.randomness.lab.cards import card, p_text
from mechgame.randomness.lab.habits import tenth
from mechgame.randomness.lab.lab_data import LabResults
from mechgame.randomness.sequences.human_numbers import PlayedResidue
from mechgame.randomness.statistics import patterns
from mechgame.randomness.statistics.chance import LEVEL
from mechgame.values.words import counted
from mechgame.web.charts.figure import chart_figure
from mechgame.web.charts.theme import Chart
from mechgame.web.markup import join
from mechgame.web.parts import note

_ENOUGH = 10


def _turn_by_turn(study: LabResults, size: int) -> list[PlayedResidue]:
    """Sum everybody's first numbers, then their second, while two players are left."""
    turns: dict[int, list[int]] = {}
    for values in study.values(size).values():
        for turn, value in enumerate(values):
            turns.setdefault(turn, []).append(value)
    return [PlayedResidue(sum(turn) % size, size) for turn in turns.values() if len(turn) > 1]


def _beside_chance(residues: Sequence[tuple[int, int]], title: str, seed: int) -> tuple[str, Chart]:
    found = patterns.residues(residues, seed)
    fit = "more than chance explains" if found.p <= LEVEL else "no more than chance explains"
    finding = (
        f"{len(residues):,} sums are {found.distance:.2f} from uniform, and a generator's would "
        f"average {found.generator_distance:.2f}. That is {fit} (p = {p_text(found.p)})."
    )
    frame = tally_frame(found.bars, "The sums", short_number if found.modulus else tenth)
    axis = "the residue's place in its range"
    if found.modulus:
        axis = f"residue modulo {short_number(found.modulus)}"
    return finding, tally_chart(frame, title, axis)


def residue_card(study: LabResults, size: int) -> Markup:
    """Chart the residues modulo `size` if there are enough, and otherwise all the residues."""
    played, notes = study.sample.residues, []
    title = "The residues that really came up"
    residues = list(played) if played is not None else _turn_by_turn(study, size)
    if played is None:
        title = "The residues, had they played"
        notes.append("One sum adds everybody's first number, the next their second, and so on.")
    if not residues:
        return join()
    alike = [residue for residue in residues if residue.modulus == size]
    if _ENOUGH <= len(alike) < len(residues):
        notes.append(f"Sums with another modulus are not shown: {len(residues) - len(alike):,}.")
        residues = alike
    if helped := sum(residue.helped for residue in residues):
        notes.append(f"A rolled or simulated number went into {counted(helped, 'sum')}.")
    sums = [(residue.value, residue.modulus) for residue in residues]
    if len(sums) >= _ENOUGH:
        finding, chart = _beside_chance(sums, title, study.seed)
    else:
        finding = (
            "So few cannot show whether the sum is uniform. "
            f"From {_ENOUGH} sums on, they are charted beside a generator's."
        )
        chart = residue_chart(residue_frame(sums), title)
    return card(title, finding, chart_figure(chart), note(" ".join(notes)) if notes else None)
