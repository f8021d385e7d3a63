"""A row for each student, with the rounds that they played and their points."""

from collections import Counter
from fractions import Fraction

from mechgame.classroom.exports.archive import Archive, ArchivedActivity, heading
from mechgame.classroom.rooms.room import Member
from mechgame.classroom.rooms.store.roster_details import load_details
from mechgame.classroom.rounds.round import Play
from mechgame.values.origins import Origin, Role
from mechgame.values.typed_text import name_key
from mechgame.web.sheets import Sheet, Value

_DECIMALS = 4


def addable(points: Fraction | None) -> int | float | None:
    """A spreadsheet would take 1/3 for text or a date, and leave it out of a sum."""
    if points is None:
        return None
    return int(points) if points.denominator == 1 and abs(points) < 10**10 else float(points)


def _is_by_hand(play: Play) -> bool:
    """Numbers that were carried over from an earlier round show nobody taking part."""
    if play.origin == Origin.CARRIED:
        return bool(play.value.keys() - {"numbers"})
    return not play.missed


def _rounds_played(activity: ArchivedActivity) -> Counter[int | None]:
    counts = Counter[int | None]()
    for round_ in activity.played.rounds:
        seats = {s for step in round_.steps for s, play in step.plays.items() if _is_by_hand(play)}
        counts.update(round_.seats[seat].member for seat in seats)
    return counts


def _status(member: Member) -> str:
    return "removed" if member.removed else "joined" if member.joined else "never joined"


def gradebook_sheets(archive: Archive) -> list[Sheet]:
    students = [member for member in archive.members() if member.role == Role.HUMAN]
    details = load_details(archive.host.registry.store.database, archive.host.code)
    header = ["name", "id", "email", "status", "rounds played", "points"]
    rounds, totals = Counter[int | None](), {member.id: Fraction(0) for member in students}
    by_activity: dict[int, list[Value]] = {member.id: [] for member in students}
    damaged: list[int] = []
    for activity in archive.activities(damaged):
        title, played = heading(activity.listing), _rounds_played(activity)
        rounds += played
        header.append(f"{title}: rounds")
        for id_, cells in by_activity.items():
            cells.append(played[id_])
        if activity.for_points:
            header.append(f"{title}: points")
            for id_, cells in by_activity.items():
                # The total adds the rounded points, so that a row adds up as it is shown.
                points = round(activity.points.get(id_, Fraction(0)), _DECIMALS)
                totals[id_] += points
                cells.append(addable(points))
    header += (f"{number}. Left out: it is damaged in the database" for number in damaged)
    rows: list[list[Value]] = [
        [
            *(member.name, *details.get(member.id, ("", "")), _status(member)),
            *(rounds[member.id], addable(totals[member.id]), *by_activity[member.id]),
        ]
        for member in sorted(students, key=lambda member: name_key(member.name))
        if rounds[member.id] or not member.removed
    ]
    return [Sheet("Gradebook", header, rows)]
