from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import starmap
from typing import Self

from markupsafe import Markup

from mechgame.mechanisms.biased_min_work import Award, BiasedMinWork
from mechgame.pictures.outcomes.pairs import RULE, pair_frames, task_frames
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.sums.clock import clock
from mechgame.pictures.views.base import View
from mechgame.values.exact import plain, written_quantity
from mechgame.values.words import counted, listed
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import labelled, note, row, span, table


class BiasedMinWorkView(View[BiasedMinWork]):
    question = "How many minutes would it take you? Your partner's time sets your pay"

    @cached_property
    def awards(self) -> list[Award]:
        return [self.mechanism.award(task, bit) for task, bit in enumerate(self.scenario.residues)]

    @cached_property
    def makespan(self) -> Fraction:
        return written_quantity(self.scenario.outcome["makespan"])

    @cached_property
    def reasons(self) -> list[str]:
        return [
            step["text"].replace(f"{step['task']}: residue", f"{step['task']}: remainder", 1)
            for step in self.mechanism.explain(self.scenario.residues)
        ]

    @property
    def _as_reported(self) -> str:
        """A pair's true finishing time would show which of them lied."""
        return ", by their reports" if self.has_truths else ""

    def headline(self) -> str:
        return f"{listed(self.names)} finish at time {plain(self.makespan)}{self._as_reported}"

    def _schedules(self, awards: Sequence[Award]) -> Markup:
        def worker(seat: int) -> Markup:
            busy = paid = Fraction(0)
            track = []
            for task, award in enumerate(awards):
                if award.seat == seat:
                    name = self.mechanism.options[task]
                    track.append(span(busy, busy + award.time, self.makespan, name, task))
                    busy, paid = busy + award.time, paid + award.payment
            totals = tag("div", f"works {plain(busy)}"), tag("div", f"paid {plain(paid)}")
            return row(self.names[seat], track, totals, self.scene.tokens[seat].mark)

        return tag(".mg-rows", map(worker, range(2)))

    def _labelled_schedules(self, awards: Sequence[Award]) -> Markup:
        return labelled("Schedules and payments", self._schedules(awards))

    def purpose(self, game: int) -> str:
        return self.mechanism.options[game]

    def picked(self) -> str:
        return f"For each task, remainder 0 favours {self.names[0]} and 1 favours {self.names[1]}"

    def subject(self) -> Markup:
        ending = f"{RULE} The work ends at time {plain(self.makespan)}{self._as_reported}."
        return tag(".mg-workers", self._schedules(self.awards), note(ending))

    def _task_frames(self, task: int) -> list[Frame]:
        bits = [numbers[task] for numbers in self.scenario.numbers]
        favoured, name = self.scenario.residues[task], self.mechanism.options[task]

        def game(decided: bool) -> Markup:
            players = (
                self.scene.token_for(seat, task)
                .shown(
                    f"bit {bits[seat]}, time {plain(self.mechanism.times[seat][task])}",
                    badge=seat,
                    state="picked" if decided and seat == favoured else "",
                )
                .chip()
                for seat in range(2)
            )
            face = clock(bits, 2, walking=not decided)
            picture = tag(".mg-beside.small", face, labelled(name, tag(".mg-chips", players)))
            return join(picture, self._labelled_schedules(self.awards[: task + decided]))

        played = f"{name}: the bits {bits[0]} and {bits[1]} walk round a clock with two marks."
        return [Frame("Tasks", played, game(False)), Frame("Tasks", self.reasons[task], game(True))]

    def interim(self) -> list[Frame]:
        return self._task_frames(len(self.awards) - 1)

    @classmethod
    def tables_interim(cls, views: Sequence[Self]) -> list[Frame]:
        return task_frames(views, len(views[0].awards) - 1)

    @classmethod
    def tables_reveal(cls, views: Sequence[Self]) -> tuple[list[Frame], str]:
        first, last = (plain(end(view.makespan for view in views)) for end in (min, max))
        times = f"at time {first}" if first == last else f"between times {first} and {last}"
        return pair_frames(
            views
        ), f"{counted(len(views), 'pair')} finish {times}{views[0]._as_reported}"

    def frames(self) -> list[Frame]:
        lines: list[Sequence[Child]] = [
            (
                self.mechanism.options[task],
                " + ".join(str(numbers[task]) for numbers in self.scenario.numbers),
                self.names[self.scenario.residues[task]],
                self.names[award.seat],
                plain(award.payment),
            )
            for task, award in enumerate(self.awards)
        ]
        summary = table(["Task", "Bits", "Favoured", "Done by", "Paid"], lines)
        return [
            *(frame for task in milestones(len(self.awards)) for frame in self._task_frames(task)),
            Frame("Schedule", RULE, join(self._labelled_schedules(self.awards), summary)),
        ]

    def verdicts(self) -> list[PlayerResult]:
        outcome = self.scenario.outcome
        return [
            PlayerResult(
                f"You got {listed(outcome['assignment'][name], 5)}, "
                f"and are paid {plain(written_quantity(outcome['payments'][name]))}",
                f"An even sum favours {self.names[0]}, and an odd one {self.names[1]}. {RULE}",
            )
            for name in self.names
        ]

    def working(self, seat: int) -> Markup:
        def line(task: int, award: Award) -> list[Child]:
            bit, other = (self.scenario.numbers[s][task] for s in (seat, 1 - seat))
            times = (plain(self.mechanism.times[s][task]) for s in (seat, 1 - seat))
            missed = (
                tag(".mg-mark", f"{who} missed it")
                for who, s in (("you", seat), ("partner", 1 - seat))
                if self.scene.token_for(s, task).mark.endswith("missing")
            )
            return [
                join(tag("bdi", self.mechanism.options[task]), missed),
                f"{bit} + {other} → {self.scenario.residues[task]}",
                " : ".join(times),
                tag("b", "You") if award.seat == seat else "Partner",
                plain(award.payment),
            ]

        lines = starmap(line, enumerate(self.awards))
        key = note("Your bit and your time come first. After the arrow is what the sum leaves.")
        return tag(".mg-own-tasks", table(["Task", "Bits", "Times", "Done by", "Paid"], lines), key)
