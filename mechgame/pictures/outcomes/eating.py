"""Who eats what as time passes: a row per player, or in a crowd per group that eats alike."""

from collections import Counter
from collections.abc import Hashable, Sequence
from fractions import Fraction

from markupsafe import Markup

from mechgame.mechanisms.algorithms.eating import Meal
from mechgame.pictures.players import crowd_mark
from mechgame.pictures.scene import Scene
from mechgame.values.exact import plain
from mechgame.values.words import counted
from mechgame.web.markup import join, tag
from mechgame.web.parts import COLOURS, legend, note, row, row_columns, span

_MOST_ROWS = 30
_THINNEST = 1000  # A smaller part of a row would be under a pixel wide.
_LARGEST_DENOMINATOR = 100


def _alike(keys: Sequence[Hashable]) -> list[list[int]]:
    seats: dict[Hashable, list[int]] = {}
    for seat, key in enumerate(keys):
        seats.setdefault(key, []).append(seat)
    return list(seats.values())


class Timeline:
    def __init__(self, scene: Scene, meal: Meal) -> None:
        self.scene, self.meal, self.options = scene, meal, scene.scenario.mechanism.options
        self.groups, self.remark = [[seat] for seat in range(len(meal.courses))], ""
        if scene.reports_unnamed:
            self._group()

    def _group(self) -> None:
        paths = [tuple(course.item for course in courses) for courses in self.meal.courses]
        self.groups = sorted(_alike(paths), key=lambda seats: paths[seats[0]])
        self.remark = "Players who eat the same items in the same order share a row."
        if len(self.groups) > _MOST_ROWS:
            groups = sorted(_alike([path[:1] for path in paths]), key=len, reverse=True)
            rest = [seat for seats in groups[_MOST_ROWS - 1 :] for seat in seats]
            self.groups = [*groups[: _MOST_ROWS - 1], *([rest] if rest else [])]
            self.remark = "Players are grouped by what they eat first. A row is their average."

    def _share(self, amount: Fraction) -> str:
        share = amount / self.meal.scale
        exact = self.meal.scale <= _LARGEST_DENOMINATOR
        return plain(share) if exact else f"{round(100 * share)}%"

    def _row(self, seats: Sequence[int], moment: int) -> Markup:
        moments, eaten = self.meal.moments, Counter[int]()
        for course, count in Counter(c for s in seats for c in self.meal.courses[s]).items():
            if course.start < moment:
                length = moments[min(course.end, moment)] - moments[course.start]
                eaten[course.item] += count * length
        track, start, end = [], 0, moments[-1] * len(seats)
        for item, amount in eaten.items():
            if amount * _THINNEST > end:
                share, name = self._share(Fraction(amount, len(seats))), self.options[item]
                # Where colours tell the items apart, the share is the part to keep in sight.
                label, more = (share, name) if len(self.options) <= COLOURS else (name, share)
                track.append(span(start, start + amount, end, label, item, more))
            start += amount
        players = [self.scene.tokens[seat] for seat in seats]
        if not self.scene.reports_unnamed:
            return row(players[0].name, track, mark=players[0].mark)
        size = tag("span", counted(len(seats), "player"), data_count=len(seats))
        return row(size, track, mark=crowd_mark(players))

    def until(self, moment: int) -> Markup:
        lines = row_columns([self._row(seats, moment) for seats in self.groups])
        return join(lines, legend(self.options), note(self.remark) if self.remark else None)
