"""The analyst of biased min-work. Utility adds up over tasks, so each game is solved alone."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import NamedTuple

from mechgame.mechanisms.algorithms.schedules import MAX_EXACT_TASKS
from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.biased_min_work import BOUND, BiasedMinWork
from mechgame.mechanisms.checks.baselines import min_work, optimal_makespan
from mechgame.values.exact import plain, write_quantity, written_quantity
from mechgame.values.words import listed
from mechgame.whatif.analysts.base import (
    Allocation,
    Analyst,
    Chances,
    Misreports,
    Point,
    Row,
    Thing,
)
from mechgame.whatif.distribution import Residue
from mechgame.whatif.effort import of_schedules
from mechgame.whatif.estimate import Amount


class Job(NamedTuple):
    task: int
    pay: tuple[int, int]
    """The pay is a ratio of integers, which hashes far faster than a Fraction."""


class TaskAnalyst(Analyst[BiasedMinWork]):
    utility = true_utility = "A player's payment, less the time that their tasks really take them."
    cost_name = "Makespan"
    baseline_name = "Min-work: each task to the quicker player"
    bound = BOUND

    @cached_property
    def _awards(self) -> list[list[tuple[int, Job]]]:
        """Return who gets which job, for each task and residue."""
        pairs = ([self.mechanism.award(t, bit) for bit in (0, 1)] for t in range(len(self.zero)))
        return [
            [(award.seat, Job(task, award.payment.as_integer_ratio())) for award in pair]
            for task, pair in enumerate(pairs)
        ]

    def label(self, outcome: Outcome) -> str:
        return "; ".join(
            f"{name}: {listed(outcome['assignment'][name], 3)}, "
            f"paid {plain(written_quantity(outcome['payments'][name]))}"
            for name in self.mechanism.names
        )

    def allocation(self, point: Point) -> Allocation:
        self.work.spend(self.effort.allocation)
        return _by_seat([pair[bit] for pair, bit in zip(self._awards, point, strict=True)])

    def name(self, thing: Thing) -> str:
        return str(self.mechanism.options[thing.task])

    def worth(self, seat: int, row: Row) -> Amount:
        worth, tasks = self.mechanism.worth, self.mechanism.options
        self.work.spend(self.effort.worth * len(row))
        profits = (
            (Fraction(*job.pay) + worth(seat, tasks[job.task])) * weight
            for job, weight in row.items()
        )
        return sum(profits, Fraction(0))

    def _task_value(self, seats: Sequence[int], task: int, bit: int) -> Amount:
        seat, job = self._awards[task][bit]
        return self.worth(seat, {job: 1}) if seat in seats else 0

    def best_shifts(
        self, seats: Sequence[int], others_sums: Mapping[int, Residue]
    ) -> dict[int, int] | None:
        shifts = {}
        for task, rest in others_sums.items():
            if (odds := rest.distribution) is None:
                return None
            wanted = self._task_value(seats, task, 1) > self._task_value(seats, task, 0)
            shifts[task] = int(wanted != (odds.weight(1) > odds.weight(0)))
        return shifts

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        yield tuple(
            int(self._task_value(seats, task, 1) > self._task_value(seats, task, 0))
            for task in range(len(point))
        )

    def ceiling(self, seat: int) -> Amount:
        return self.value([seat], self.allocation(next(self.suggest([seat], self.zero, ()))))

    def reveals(self, game: int) -> bool:
        (first, _), (second, _) = self._awards[game]
        return first != second

    def chances(self, residues: Sequence[Residue]) -> Chances | None:
        distributions = [residue.distribution for residue in residues if residue.distribution]
        if len(distributions) < len(residues):
            return None
        total = lcm(*(distribution.total for distribution in distributions))
        rows: list[Counter[Job]] = [Counter(), Counter()]
        for pair, distribution in zip(self._awards, distributions, strict=True):
            for bit, weight in distribution.items():
                seat, job = pair[bit]
                rows[seat][job] += weight * (total // distribution.total)
        return Chances(rows, total)

    @cached_property
    def _true_times(self) -> list[list[Fraction]]:
        return [self.mechanism.truth_of(seat) for seat in (0, 1)]

    def cost(self, allocation: Allocation) -> Amount:
        loads = zip(self._true_times, allocation, strict=True)
        return max(sum((times[job.task] for job in jobs), Fraction(0)) for times, jobs in loads)

    def baseline(self) -> Allocation:
        times = self.mechanism.times
        workers = enumerate(min_work(*times).workers)
        return _by_seat([(w, Job(t, times[1 - w][t].as_integer_ratio())) for t, w in workers])

    def _pay_for_schedules(self) -> bool:
        effort = of_schedules(len(self.zero))
        if len(self.zero) > MAX_EXACT_TASKS or effort > self.work.left * 2 // 3:
            return False
        self.work.spend(effort)
        return True

    def optimum(self) -> Fraction | None:
        return optimal_makespan(*self._true_times) if self._pay_for_schedules() else None

    def coin_cost(self) -> Fraction | None:
        return (
            self.mechanism.expected_makespan(self._true_times)
            if self._pay_for_schedules()
            else None
        )

    def misreports(self, seat: int) -> Misreports:
        """A claimed time matters only as under 3/4 of the other's, over 4/3 of it, or between."""
        true_times, other = self.mechanism.times[seat], self.mechanism.times[1 - seat]
        truth = [write_quantity(time) for time in true_times]
        claims = [
            (task, write_quantity(claim))
            for task, time in enumerate(other)
            for claim in sorted({time / 2, time, 2 * time or Fraction(1)} - {true_times[task]})
        ]
        lies = ([*truth[:task], claim, *truth[task + 1 :]] for task, claim in claims)
        return Misreports(lies, len(claims))


def _by_seat(awards: Sequence[tuple[int, Job]]) -> Allocation:
    return tuple(tuple([job for worker, job in awards if worker == seat]) for seat in (0, 1))
