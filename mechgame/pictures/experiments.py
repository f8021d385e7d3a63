"""What an experiment found."""

from markupsafe import Markup

from mechgame.charts.changes import BeforeAfter, change_chart, change_frame
from mechgame.experiments.design import Condition
from mechgame.experiments.experiment import Experiment
from mechgame.experiments.findings import Findings
from mechgame.mechanisms.base import counted, listed
from mechgame.pictures.chart import chart_figure
from mechgame.pictures.markup import Child, join, tag
from mechgame.pictures.parts import columns, labelled, note, notice, table
from mechgame.randomness.analysis import Analysis
from mechgame.randomness.measures import MEASURES
from mechgame.randomness.paired import Comparison, Difference

_SHOWN = 40
_TITLES = {
    Condition.SOLO: "Solo",
    Condition.MACHINE: "Against the machine",
    Condition.CLASSMATE: "Against a classmate",
}


def _p(value: float | None) -> str:
    return "" if value is None else "<\u00a00.001" if value < 0.001 else f"{value:.3f}"


def _interval(difference: Difference) -> str:
    if difference.low is None or difference.high is None:
        return "needs six players"
    return f"{difference.low:.2f} to {difference.high:.2f}"


def _condition(condition: Condition, analysis: Analysis) -> Markup:
    group, effect = analysis.group, analysis.group.verdict.effect
    size = effect and f"{effect.value:.2f} (95%: {effect.low:.2f} to {effect.high:.2f})"
    caught = f"{group.detected} of {counted(group.judged, 'player')}"
    ranked = analysis.leaderboard()
    players = [*ranked, *(player for player in analysis.players if player.verdict.score is None)]
    lines = [[tag("bdi", p.name), p.verdict.text, _p(p.verdict.p)] for p in players[:_SHOWN]]
    return labelled(
        _TITLES[condition],
        tag("p", tag("b", caught), " told apart from a generator."),
        note(f"The group: {group.verdict.text}."),
        note(f"Effect: {effect.meaning} is {size}; chance gives {effect.chance:g}.")
        if effect
        else None,
        table(["Player", "Verdict", "p"], lines),
        note("The download has everyone.") if len(players) > _SHOWN else None,
    )


def _dumbbells(comparison: Comparison) -> Markup:
    """Each player's two scores on one scale, with the generators' mean as a guide."""
    players = zip(comparison.first.players, comparison.second.players, strict=True)
    pairs = [(a.name, a.verdict.score or 0.0, b.verdict.score or 0.0) for a, b in players]
    changes = [BeforeAfter(name, a, b, f"{a:z.1f} → {b:z.1f}") for name, a, b in pairs[:_SHOWN]]
    frame = change_frame(changes, ("Solo", "Competing"))
    key = "Generators average the dashed line. Right is less random."
    more = " The download has everyone." * (len(pairs) > _SHOWN)
    return join(chart_figure(change_chart(frame, "Habit scores", "habit score")), note(key + more))


def _conclusion(score: Difference) -> str:
    if score.low is None:
        return "Too few players to tell whether competing made them more random."
    if score.p > 0.05:
        return "No clear difference between playing solo and competing."
    return f"Players were {'more' if score.value > 0 else 'less'} random when they competed."


def _comparison(comparison: Comparison) -> Markup:
    score = comparison.score
    differences = {"Habit score": score}
    differences |= {MEASURES[key].title: own for key, own in comparison.measures.items()}
    lines: list[list[Child]] = [
        [title, f"{d.first:.2f}", f"{d.second:.2f}", _interval(d), _p(d.p)]
        for title, d in differences.items()
    ]
    standardised = "" if score.standardised is None else f", d = {score.standardised:.2f}"
    return join(
        tag("p.mg-headline", _conclusion(score)),
        tag(
            "p",
            f"Over {counted(score.pairs, 'player')}, the solo habit score minus the competing one "
            f"averages {score.value:.2f} (95% interval: {_interval(score)}; p {_p(score.p)}"
            f"{standardised}). Each player's two sequences are cut to the same length.",
        ),
        comparison.left_out and note(f"Too few moves to compare: {listed(comparison.left_out)}."),
        tag(".mg-part", _dumbbells(comparison)),
        tag(
            "details.mg-part",
            tag("summary", "Every measure, compared"),
            table(["Measure", "Solo", "Competing", "Difference, 95%", "p"], lines),
        ),
    )


def findings_picture(experiment: Experiment, findings: Findings) -> Markup:
    if not findings.analyses:
        return notice("No person made a move. Test players and simulated ones do not count.")
    comparison = _comparison(findings.comparison) if findings.comparison else None
    if comparison is None and len(experiment.design.conditions) > 1:
        comparison = notice("Nobody made ten moves in both conditions, so there is no comparison.")
    parts = (_condition(condition, own) for condition, own in findings.analyses.items())
    seed = next(iter(findings.analyses.values())).seed
    caveat = f"Seed {seed}. Not being told apart does not show that a player is random."
    return join(comparison, tag(".mg-part", columns(*parts)), note(caveat))
