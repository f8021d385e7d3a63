"""The residues that came up, beside chance."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.exact import brief
from mechgame.mechanisms.base import counted
from mechgame.pictures.lab.habits import paired_bars, tenth
from mechgame.pictures.lab.plot import card, p_text
from mechgame.pictures.lab.study import LabResults
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import note, pin, row, rows
from mechgame.randomness import patterns
from mechgame.randomness.chance import LEVEL
from mechgame.rooms.human_numbers import PlayedResidue

_ENOUGH = 10


def _turn_by_turn(study: LabResults, size: int) -> list[PlayedResidue]:
    """Everybody's first numbers added, then their second, while two players are left."""
    turns: dict[int, list[int]] = {}
    for values in study.values(size).values():
        for turn, value in enumerate(values):
            turns.setdefault(turn, []).append(value)
    return [PlayedResidue(sum(turn) % size, size) for turn in turns.values() if len(turn) > 1]


def _one_by_one(residues: Sequence[PlayedResidue]) -> Markup:
    def draw(index: int) -> Markup:
        value, modulus, _ = residues[index]
        track = tag(".lab-rail", pin(value, modulus - 1, "dot"))
        return row(f"Sum {index + 1}", track, [tag("b", _short(value)), f" mod {_short(modulus)}"])

    return rows(len(residues), draw, _ENOUGH)


def _short(number: int) -> str:
    text = brief(number)
    return text if len(text) < 10 else f"{text.replace(',', '')[:4]}…"


def _beside_chance(residues: Sequence[PlayedResidue], seed: int) -> tuple[str, Markup]:
    found = patterns.residues([residue[:2] for residue in residues], seed)
    fit = "more than chance explains" if found.p <= LEVEL else "no more than chance explains"
    finding = (
        f"{len(residues):,} sums are {found.distance:.2f} from uniform, and a generator's would "
        f"average {found.generator_distance:.2f}. That is {fit} (p = {p_text(found.p)})."
    )
    if found.modulus:
        axis = f"residue modulo {_short(found.modulus)}"
        return finding, paired_bars(found.bars, "The sums", _short, axis)
    axis = "the residue's place in its range"
    return finding, paired_bars(found.bars, "The sums", tenth, axis)


def residue_chart(study: LabResults, size: int) -> Markup:
    """Those of one modulus if there are enough, and otherwise all of them."""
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
    if len(residues) >= _ENOUGH:
        finding, picture = _beside_chance(residues, study.seed)
    else:
        finding = (
            "So few cannot show whether the sum is uniform. "
            f"From {_ENOUGH} sums on, they are charted beside a generator's."
        )
        picture = _one_by_one(residues)
    return card(title, finding, picture, note(" ".join(notes)) if notes else None)
