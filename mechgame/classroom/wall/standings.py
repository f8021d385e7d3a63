"""Points on the wall: the top ten by name, or everyone without names."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction

from markupsafe import Markup

from mechgame.classroom.phone.stake import amount, points_text
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.series.series import Series
from mechgame.values.origins import Role
from mechgame.values.words import counted
from mechgame.web.markup import join, tag
from mechgame.web.parts import note, row, span

_ROWS = 10


def top_ten(room: Room, series: Series) -> Markup | None:
    """Those who tie with the last one shown are counted, as the cut between them is arbitrary."""
    ranked = series.leaders(len(room.members))
    leaders = ranked[:_ROWS]
    if not leaders:
        return None
    # Bars start below the lowest total, since some games only take points away.
    best, worst = leaders[0].points, ranked[-1].points
    floor = min(Fraction(0), worst - (best - worst) / 10 - (best == worst))
    lines = []
    for member_id, place, points in leaders:
        member = room.members[member_id]
        mark = "" if member.role == Role.HUMAN else member.role
        name = join(tag("span.mg-place", place), tag("bdi", room.shown_name(member)))
        bar = span(0, points - floor, best - floor)
        lines.append(row(name, bar, tag("b", amount(points)), mark))
    tied = sum(other.points == leaders[-1].points for other in ranked[_ROWS:])
    more = note(f"{tied:,} more with {points_text(leaders[-1].points)}") if tied else None
    return tag(".mg-leaders", tag(".mg-rows", lines), more)


def _bands(counts: Sequence[tuple[Fraction, int]]) -> Iterable[tuple[str, int]]:
    """Put neighbouring scores together until they fit the wall."""
    size = -(-len(counts) // _ROWS)
    for first in range(0, len(counts), size):
        band = counts[first : first + size]
        lowest = f"{amount(band[-1][0])} to " * (len(band) > 1)
        yield lowest + points_text(band[0][0]), sum(count for _, count in band)


def points_spread(points: Iterable[Fraction]) -> Markup:
    counts = sorted(Counter(points).items(), reverse=True)
    bands = list(_bands(counts)) if counts else []
    most = max((count for _, count in bands), default=0)
    lines = (row(label, span(0, count, most), counted(count, "player")) for label, count in bands)
    return tag(".mg-leaders", tag(".mg-rows", lines))
