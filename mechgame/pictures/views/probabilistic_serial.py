from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from mechgame.mechanisms.algorithms.decomposition import Bundles
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.pictures.outcomes.eating import Timeline
from mechgame.pictures.players import Token
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.subjects.goods import goods
from mechgame.pictures.sums.game import decimal, game_frames
from mechgame.pictures.sums.player_sum import LONG, shortened
from mechgame.pictures.views.items import ItemsView
from mechgame.values.exact import brief
from mechgame.values.words import listed
from mechgame.web.markup import join, tag
from mechgame.web.parts import columns, labelled, legend, note, pin, row, row_columns, span

_SLICES = 240  # Finer stretches than this would be under a pixel or two wide.
_MOST_COMPARED = 8
"""Up to this many players and items, both draws are shown side by side."""


class ProbabilisticSerialView(ItemsView[ProbabilisticSerial]):
    def picked(self) -> str:
        return f"Remainder {shortened(self.scenario.residues[0])} turns the shares into whole items"

    def subject(self) -> Markup:
        return goods(self.scene, self.mechanism.meal, self.mechanism.copies, self.bundles)

    def interim(self) -> list[Frame]:
        steps = self.mechanism.preview()
        timeline = Timeline(self.scene, self.mechanism.meal)
        lead = "Everyone eats down their ranking at the same speed. "
        *earlier, last = [
            Frame("Eating", f"{'' if k else lead}{steps[k]['text']}", timeline.until(k + 1))
            for k in milestones(len(steps))
        ]
        caption = f"{last.caption} What a player ate of an item is their chance of getting it."
        return [*earlier, Frame("Shares", caption, last.picture)]

    def _slices(self, rule: str) -> list[tuple[int, Bundles]]:
        """Return where each drawable stretch ends, with its allocation.

        The drawn one is never merged.
        """
        slices: list[tuple[int, Bundles]] = []
        modulus = self.mechanism.modulus
        kept = (modulus, *self.mechanism.allocate(self.scenario.residues[0], rule)[:2])
        for end, bundles in self.mechanism.stretches(rule):
            if end in kept or (end - (slices[-1][0] if slices else 0)) * _SLICES >= modulus:
                slices.append((end, bundles()))
        return slices

    def _lines(self, rule: str, *, by_item: bool) -> list[Markup]:
        """Draw who gets what at each residue, in a row per item or per player."""
        mechanism, [residue] = self.mechanism, self.scenario.residues
        slices, modulus = self._slices(rule), mechanism.modulus
        labels, holders = self.scene.tokens, self.mechanism.options
        held: Sequence[Sequence[Sequence[int]]] = [bundles for _, bundles in slices]
        if by_item:
            labels, holders = list(map(Token, holders)), self.names
            held = [
                [[s for s, bundle in enumerate(bundles) if i in bundle] for i in range(len(labels))]
                for bundles in held
            ]

        def line(index: int, label: Token) -> Markup:
            track, start = [], 0
            for holding, run in groupby(range(len(slices)), lambda k: held[k][index]):
                end = slices[max(run)][0]
                if holding:
                    names = " + ".join(holders[k] for k in holding)
                    track.append(span(start, end, modulus, names, holding[0]))
                start = end
            pointer = pin(2 * residue + 1, 2 * modulus, "line")
            return row(label.name, [track, pointer], mark=label.mark)

        return [line(index, label) for index, label in enumerate(labels)]

    def _compared(self, rule: str) -> Markup:
        used = "used here" if rule == self.mechanism.rule else "for comparison"
        drawn = self.mechanism.allocate(self.scenario.residues[0], rule)[2].values()
        players = zip(self.scene.tokens, drawn, strict=True)
        return labelled(
            f"{rule.capitalize()} draw, {used}",
            row_columns(self._lines(rule, by_item=True)),
            tag(".mg-chips", (player.shown(listed(items, 3)).chip() for player, items in players)),
        )

    def _draw_frame(self) -> Frame:
        mechanism, [residue] = self.mechanism, self.scenario.residues
        at = brief(residue)
        if mechanism.modulus > LONG:
            at = f"{decimal(residue, mechanism.modulus)} of the way along"
        caption = (
            f"The remainders run from left to right, and the line is at {at}. "
            "Each row goes to the block that it crosses."
        )
        if (
            len(mechanism.rules) > 1
            and max(len(self.names), len(mechanism.options)) <= _MOST_COMPARED
        ):
            remark = "Both give the same chances, but only the balanced draw keeps bundles even."
            picture = join(columns(map(self._compared, mechanism.rules)), note(remark))
        else:
            lines = self._lines(mechanism.rule, by_item=False)
            picture = join(row_columns(lines), legend(mechanism.options))
        return Frame("Draw", caption, picture)

    def frames(self) -> list[Frame]:
        caption = "The remainder picked one way to hand out whole items with those chances."
        return [
            *self.interim(),
            *game_frames(self.scene),
            *([] if self.scene.reports_unnamed else [self._draw_frame()]),
            Frame("Allocation", caption, self.allocation()),
        ]

    def verdicts(self) -> list[PlayerResult]:
        because = "The remainder picked one way to hand out whole items."
        chances = self.interim_notes()
        return [
            PlayerResult(self.preferences.you_got(seat, bundle), f"{chances[seat]} {because}")
            for seat, bundle in enumerate(self.bundles.values())
        ]

    def interim_notes(self) -> list[str]:
        meal, options = self.mechanism.meal, self.mechanism.options
        shares = (
            listed((f"{options[c.item]} {meal.amount(c) / meal.scale:.0%}" for c in courses), 5)
            for courses in meal.courses
        )
        return [f"Your chances: {chances}." for chances in shares]
