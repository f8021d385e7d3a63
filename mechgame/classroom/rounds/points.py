"""What each seat earned in a finished round for points.

A missing play costs nothing in itself. The round goes on as it would without points, and the
player earns what its outcome is worth by their true values.
"""

from fractions import Fraction

from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios, table_truths
from mechgame.classroom.rounds.round import Round, Status, StepKind
from mechgame.mechanisms.scenario import read_reports
from mechgame.mechanisms.scoring import PlayerScore, points_of, score_players


def _scored_tables(round_: Round, tables: list[Revealed] | None = None) -> list[Revealed]:
    if not (round_.truths and round_.status == Status.FINISHED):
        return []
    return tables or revealed_scenarios(round_)


def _unseated_points(round_: Round, table: Revealed) -> dict[int, Fraction]:
    """Those who gave no report and so lost their seats still live with the one outcome for all."""
    first, *others = table.reports["players"]
    by_truth: dict[str, Fraction] = {}
    points, truths = {}, table_truths(round_, table.seats, round_.names)
    for seat in set(range(len(round_.seats))).difference(table.seats):
        if (truth := truths[seat]) is None:
            continue
        if (key := repr(truth)) not in by_truth:
            stand_in = {**table.reports, "players": [{**first, "truth": truth}, *others]}
            by_truth[key] = read_reports(stand_in)[0].payoff(0, table.scenario.outcome)
        points[seat] = by_truth[key]
    return points


def round_points(round_: Round, tables: list[Revealed] | None = None) -> dict[int, Fraction]:
    """Return every seat's points, or nothing before the end and in a round without a deal.

    Giving its runner's `tables` saves working them out again.
    """
    points: dict[int, Fraction] = {}
    for table in _scored_tables(round_, tables):
        earned = zip(table.seats, points_of(table.scenario), strict=True)
        points |= {seat: value for seat, value in earned if value is not None}
        if round_.kind.needs_every_report:
            points |= _unseated_points(round_, table)
    return dict(sorted(points.items()))


def missed_reports(round_: Round) -> set[int]:
    """Return the seats for which something stood in as a report, or as part of one."""
    steps = [step for step in round_.steps if step.kind != StepKind.NUMBERS]
    return {seat for step in steps for seat, play in step.plays.items() if not play.value}


def round_scores(round_: Round) -> dict[int, PlayerScore]:
    """Judge the reports. A seat that missed its report is left out, as it did not lie."""
    missed = missed_reports(round_)
    return {
        seat: score
        for table in _scored_tables(round_)
        for seat, score in zip(table.seats, score_players(table.scenario), strict=True)
        if seat not in missed and score.points is not None
    }
