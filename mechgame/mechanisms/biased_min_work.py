"""Biased min-work (Nisan and Ronen; Walsh, Algorithm 1): a parity game for each task."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypedDict

from mechgame.mechanisms.algorithms.schedules import MAX_EXACT_TASKS, mean_makespan
from mechgame.mechanisms.base import (
    Check,
    Mechanism,
    Outcome,
    Report,
    Residues,
    Step,
    StepKind,
    step,
)
from mechgame.mechanisms.checks.baselines import min_work, optimal_makespan
from mechgame.mechanisms.checks.properties import approximation_ratio
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.reading import positions
from mechgame.values.exact import plain, write_quantity, written_quantity

BIAS = Fraction(4, 3)
BOUND = Fraction(7, 4)


class Award(NamedTuple):
    seat: int
    time: Fraction
    payment: Fraction


class TaskOutcome(TypedDict):
    assignment: dict[str, list[str]]
    payments: dict[str, str]
    makespan: str


class BiasedMinWork(Mechanism):
    key = "biased-min-work"
    title = "Biased min-work"
    steps = (StepKind.TASK,)
    report = Report.TIMES
    option_list = OptionList("tasks", "Task")
    min_players = max_players = 2

    def moduli(self) -> list[int]:
        return [2] * len(self.options)

    def award(self, task: int, favoured: int) -> Award:
        favoured_time, other = self.times[favoured][task], self.times[1 - favoured][task]
        if favoured_time <= BIAS * other:
            return Award(favoured, favoured_time, BIAS * other)
        return Award(1 - favoured, other, favoured_time / BIAS)

    def decide(self, residues: Residues) -> TaskOutcome:
        tasks: tuple[list[str], list[str]] = ([], [])
        loads, payments = [Fraction(0)] * 2, [Fraction(0)] * 2
        for task, favoured in enumerate(residues):
            seat, time, payment = self.award(task, favoured)
            tasks[seat].append(self.options[task])
            loads[seat] += time
            payments[seat] += payment
        return {
            "assignment": dict(zip(self.names, tasks, strict=True)),
            "payments": dict(zip(self.names, map(write_quantity, payments), strict=True)),
            "makespan": write_quantity(max(loads)),
        }

    @cached_property
    def _task_numbers(self) -> dict[str, int]:
        return positions(self.options)

    def worth(self, seat: int, thing: str) -> Fraction:
        """A task costs its true time."""
        time: Fraction = self.truth_of(seat)[self._task_numbers[thing]]
        return -time

    def payoff(self, seat: int, outcome: Outcome) -> Fraction:
        paid = written_quantity(outcome["payments"][self.names[seat]])
        return paid + super().payoff(seat, outcome)

    def explain(self, residues: Residues) -> list[Step]:
        return [self._explain_task(task, favoured) for task, favoured in enumerate(residues)]

    def _explain_task(self, task: int, favoured: int) -> Step:
        seat, time, payment = self.award(task, favoured)
        favoured_time, other = (
            plain(self.times[favoured][task]),
            plain(self.times[1 - favoured][task]),
        )
        test, price = ("at most", f"4/3 × {other}")
        if seat != favoured:
            test, price = ("more than", f"3/4 × {favoured_time}")
        return step(
            "task",
            f"{self.options[task]}: residue {favoured} favours {self.names[favoured]}, whose time "
            f"{favoured_time} is {test} 4/3 of {other}. {self.names[seat]} does it and is paid "
            f"{price} = {plain(payment)}.",
            task=self.options[task],
            favoured=self.names[favoured],
            player=self.names[seat],
            time=write_quantity(time),
            payment=write_quantity(payment),
        )

    def expected_makespan(self, times: Sequence[Sequence[Fraction]] = ()) -> Fraction:
        """Return the mean over all residues, for up to MAX_EXACT_TASKS tasks.

        The tasks take the reported times, unless each seat's `times` are given.
        """
        times = times or self.times
        awards = [(self.award(task, 0), self.award(task, 1)) for task in range(len(self.options))]
        return mean_makespan(
            [[(a.seat, times[a.seat][task]) for a in pair] for task, pair in enumerate(awards)]
        )

    def check(self, outcome: Outcome) -> list[Check]:
        quickest = min_work(*self.times)
        paid = " and ".join(
            f"{name} {plain(payment)}"
            for name, payment in zip(self.names, quickest.payments, strict=True)
        )
        baseline = Check(
            "Without a game",
            None,
            f"Min-work gives each task to the quicker player. It finishes at "
            f"{plain(quickest.makespan)} and pays {paid}.",
        )
        if len(self.options) > MAX_EXACT_TASKS:
            detail = f"Not checked: the optimum is computed for up to {MAX_EXACT_TASKS} tasks."
            return [Check("Approximation ratio", None, detail), baseline]
        best = optimal_makespan(*self.times)
        ratio = approximation_ratio(written_quantity(outcome["makespan"]), best)
        expected = approximation_ratio(self.expected_makespan(), best)
        return [
            Check(
                "Approximation ratio",
                None,
                f"{plain(ratio)}, this makespan over the best possible ({plain(best)}).",
            ),
            Check(
                "Within 7/4 on average",
                expected <= BOUND,
                f"Over all residues the ratio averages {plain(expected)}.",
            ),
            baseline,
        ]
