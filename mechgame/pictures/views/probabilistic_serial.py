from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import groupby

from markupsafe import Markup

from mechgame.algorithms.decomposition import Bundles
from mechgame.exact import brief, plain
from mechgame.mechanisms.base import listed
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.pictures.allocation import allocation, bundle_chips, first_choices, you_got
from mechgame.pictures.game import game_frames
from mechgame.pictures.markup import join
from mechgame.pictures.parts import columns, labelled, legend, note, pin, row, rows, span
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.views.base import View

_SLICES = 240  # finer stretches than this would be under a pixel or two wide


class ProbabilisticSerialView(View[ProbabilisticSerial]):
    question = "Rank the ones that you would take"
    option_noun = "Item"

    @cached_property
    def rankings(self) -> dict[str, list[str]]:
        return self.mechanism.named_rankings(self.mechanism.rankings)

    def headline(self) -> str:
        return first_choices(self.rankings, self.scenario.outcome["assignment"])

    @property
    def _row_limit(self) -> int:
        return self.scene.limit if self.scene.limit >= 40 else 10

    def _timeline(self, moment: int) -> Markup:
        meal, options = self.mechanism.meal, self.mechanism.options
        end = meal.moments[-1]

        def eater(seat: int) -> Markup:
            track = []
            for course in meal.courses[seat]:
                start, stop = meal.moments[course.start], meal.moments[min(course.end, moment)]
                if (stop - start) * 4 * _SLICES > end:
                    label = f"{options[course.item]} {plain(Fraction(stop - start, meal.scale))}"
                    track.append(span(start, stop, end, label, course.item))
            return row(self.names[seat], track)

        ticks = [pin(0, end, "tick", "0"), pin(end, end, "tick", plain(Fraction(end, meal.scale)))]
        return join(
            rows(len(self.names), eater, self._row_limit),
            rows(1, lambda _: row("Time", ticks), 1),
            legend(options, 16),
        )

    def interim(self) -> list[Frame]:
        steps = self.mechanism.preview()
        lead = "Everyone eats their favourite at the same speed. "
        frames = [
            Frame("Eating", f"{'' if k else lead}{steps[k]['text']}", self._timeline(k + 1))
            for k in milestones(len(steps))
        ]
        caption = "What a player ate of an item is their chance of getting it."
        return [*frames, Frame("Shares", caption, self._timeline(len(steps)))]

    def _slices(self, rule: str) -> list[tuple[int, Bundles]]:
        """Where each drawable stretch ends, with its allocation."""
        slices: list[tuple[int, Bundles]] = []
        modulus = self.mechanism.modulus
        for end, bundles in self.mechanism.stretches(rule):
            if end == modulus or (end - (slices[-1][0] if slices else 0)) * _SLICES >= modulus:
                slices.append((end, bundles()))
        return slices

    def _draw(self, rule: str) -> Markup:
        """Who gets what at each residue: a row per item, or per player if items have copies."""
        mechanism, [residue] = self.mechanism, self.scenario.residues
        slices, modulus = self._slices(rule), mechanism.modulus
        by_player = max(mechanism.copies) > 1
        labels, holders = self.names, mechanism.options
        held: Sequence[Sequence[int | None]] = [[b[0] if b else None for b in s] for _, s in slices]
        if not by_player:
            labels, holders = holders, labels
            owners = ({i: seat for seat, b in enumerate(s) for i in b} for _, s in slices)
            held = [list(map(owner.get, range(len(labels)))) for owner in owners]

        def line(index: int) -> Markup:
            track, start = [], 0
            for holder, run in groupby(range(len(slices)), lambda k: held[k][index]):
                end = slices[max(run)][0]
                if holder is not None:
                    track.append(span(start, end, modulus, holders[holder], holder))
                start = end
            return row(labels[index], [track, pin(2 * residue + 1, 2 * modulus, "line")])

        used = "used here" if rule == mechanism.rule else "for comparison"
        return labelled(
            f"{rule.capitalize()} draw, {used}",
            rows(len(labels), line, self._row_limit // 2),
            bundle_chips(self.scene, mechanism.allocate(residue, rule)[2], self.scene.limit // 4),
        )

    def frames(self) -> list[Frame]:
        rules = self.mechanism.rules
        caption = (
            f"The residues run from left to right, and the line is at "
            f"{brief(self.scenario.residues[0])}. Each row goes to the block that it crosses."
        )
        remark = "The threshold draw cannot honour capacities or a limit per player."
        if len(rules) > 1:
            remark = "Both give the same chances, but only the balanced draw keeps bundles even."
        draws = join(columns(map(self._draw, rules)), note(remark))
        picture = allocation(self.scene, self.rankings, self.scenario.outcome["assignment"])
        return [
            *self.interim(),
            *game_frames(self.scene),
            Frame("Draw", caption, draws),
            Frame("Allocation", self.scenario.steps[-1]["text"], picture),
        ]

    def verdicts(self) -> list[PlayerResult]:
        because = "The residue picked one way to hand out whole items."
        return [
            PlayerResult(you_got(self.rankings[name], bundle), f"{chances} {because}")
            for (name, bundle), chances in zip(
                self.scenario.outcome["assignment"].items(), self.interim_notes(), strict=True
            )
        ]

    def interim_notes(self) -> list[str]:
        meal, options = self.mechanism.meal, self.mechanism.options
        shares = (
            listed((f"{options[c.item]} {meal.amount(c) / meal.scale:.0%}" for c in courses), 5)
            for courses in meal.courses
        )
        return [f"Your chances: {own}." for own in shares]
