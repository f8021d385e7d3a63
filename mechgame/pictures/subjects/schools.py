"""Schools as buildings, with a student in each seat that is taken."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from mechgame.pictures.players import Token, dots, is_crowd, players_per_dot
from mechgame.pictures.subjects.people import FEW, dots_note
from mechgame.values.words import counted, listed
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note

_MOST_SCHOOLS = 10
_MOST_FREE_SEATS = 4


def _per_dot(students: int) -> int:
    return players_per_dot(4 * students)


def _seats(students: Sequence[Token], free: int, everyone: int) -> Child:
    if is_crowd(everyone):
        return tag("span.mg-dots", dots(students, _per_dot(everyone)))
    taken = (
        tag(
            f"span.mg-seat.{student.state}",
            tag("span", student.badge) if student.badge and everyone <= FEW else None,
            tag("bdi", student.name),
            title=student.name,
        )
        for student in students
    )
    return [taken, [tag("span.mg-seat.free")] * min(free, _MOST_FREE_SEATS)]


def schools(students: Sequence[Token], capacities: Mapping[str, int], key: str) -> Markup:
    """A student's group is their school, or empty if they have none."""
    held: dict[str, list[Token]] = {name: [] for name in ["", *capacities]}
    for student in students:
        held[student.group].append(student)
    fullest = set(sorted(capacities, key=lambda name: -len(held[name]))[:_MOST_SCHOOLS])

    def building(name: str) -> Markup:
        taken, capacity = len(held[name]), capacities[name]
        fill = f"{taken:,} of {capacity:,}" if taken < capacity else "full"
        return tag(
            ".mg-school",
            tag(".mg-roof"),
            tag(".mg-school-name", tag("bdi", name, title=name), tag("span", fill)),
            tag(".mg-seats", _seats(held[name], capacity - taken, len(students))),
        )

    remarks = [key, dots_note(_per_dot(len(students)))] if is_crowd(len(students)) else [key]
    if others := len(capacities) - len(fullest):
        elsewhere = sum(len(held[name]) for name in capacities if name not in fullest)
        remarks.append(f"{counted(others, 'more school')} took {counted(elsewhere, 'student')}.")
    if held[""]:
        remarks.append(f"No school for {listed((student.name for student in held['']), 3)}.")
    size = "few" if len(students) <= FEW else "many"
    buildings = (building(name) for name in capacities if name in fullest)
    return join(tag(f".mg-schools.{size}", buildings), note(" ".join(remarks)))
