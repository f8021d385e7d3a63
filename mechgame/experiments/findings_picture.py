"""What an experiment found."""

from collections import Counter

from markupsafe import Markup

from mechgame.randomness.statistics.differences import Difference
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.verdicts.analysis import Analysis
from mechgame.randomness.verdicts.conditions import Comparison, Findings
from mechgame.values.words import counted, listed
from mechgame.web.charts.changes import BeforeAfter, change_chart, change_frame
from mechgame.web.charts.figure import chart_figure
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import columns, labelled, note, notice, table

_SHOWN = 40
_TITLES = {"solo": "Solo", "machine": "Against the machine", "classmate": "Against a classmate"}


def _title(condition: str) -> str:
    return _TITLES.get(condition, condition[:1].upper() + condition[1:])


def _p(value: float | None) -> str:
    return "" if value is None else "<\u00a00.001" if value < 0.001 else f"{value:.3f}"


def _interval(difference: Difference) -> str:
    if difference.low is None or difference.high is None:
        return "too few players"
    return f"{difference.low:.2f} to {difference.high:.2f}"


def _verdicts(analysis: Analysis) -> Markup:
    """List the verdicts, or count a large group's, whose top would show only the most random."""
    if len(analysis.players) > _SHOWN:
        counts = Counter(player.verdict.text for player in analysis.players).most_common()
        tallied = table(["Verdict", "Players"], [[text, f"{count:,}"] for text, count in counts])
        return join(tallied, note("The download has each player's."))
    unjudged = (player for player in analysis.players if player.verdict.score is None)
    players = [*analysis.leaderboard(), *unjudged]
    lines = [[tag("bdi", p.name), p.verdict.text, _p(p.verdict.p)] for p in players]
    return table(["Player", "Verdict", "p"], lines)


def _condition(condition: str, analysis: Analysis) -> Markup:
    group, effect = analysis.group, analysis.group.verdict.effect
    size = effect and f"{effect.value:.2f} (95%: {effect.low:.2f} to {effect.high:.2f})"
    caught = f"{group.detected:,} of {counted(group.judged, 'player')}"
    return labelled(
        _title(condition),
        tag("p", tag("b", caught), " told apart from a generator."),
        note(f"The group: {group.verdict.text}."),
        note(f"Effect: {effect.meaning} is {size}; chance gives {effect.chance:g}.")
        if effect
        else None,
        _verdicts(analysis),
    )


def _dumbbells(comparison: Comparison) -> Markup:
    """Draw the mean scores and, within people, each player's, beside the generators' mean."""
    pairs = [("Mean", comparison.score.first, comparison.score.second)]
    if comparison.within:
        players = zip(comparison.first.players, comparison.second.players, strict=True)
        pairs += [(a.name, a.verdict.score or 0.0, b.verdict.score or 0.0) for a, b in players]
    changes = [
        BeforeAfter(name, a, b, f"{a:z.1f} → {b:z.1f}") for name, a, b in pairs[: _SHOWN + 1]
    ]
    frame = change_frame(changes, (_title(comparison.names[0]), _title(comparison.names[1])))
    key = "A habit score is 0 for the average generator (the dashed line). Right is less random."
    more = " The download has everyone." * (len(pairs) > _SHOWN + 1)
    return join(chart_figure(change_chart(frame, "Habit scores", "habit score")), note(key + more))


def _size(difference: Difference) -> str:
    if difference.standardised is None:
        return ""
    low, high = difference.standardised_low, difference.standardised_high
    return f"{difference.standardised:z.2f} ({low:z.2f} to {high:z.2f})"


def _comparison(comparison: Comparison) -> Markup:
    score, (first, second) = comparison.score, map(_title, comparison.names)
    differences = {"Habit score": score}
    differences |= {
        MEASURES[key].title: difference for key, difference in comparison.measures.items()
    }
    lines: list[list[Child]] = [
        [title, f"{d.first:.2f}", f"{d.second:.2f}", _interval(d), _p(d.p), _size(d)]
        for title, d in differences.items()
    ]
    change = f"from {score.first:z.2f} to {score.second:z.2f}"
    text = f"{comparison.basis}, the mean habit score goes {change}."
    if score.low is not None:
        text += (
            f" The difference is {score.value:z.2f} (95% interval: {_interval(score)}; "
            f"p {_p(comparison.adjusted_p)})."
        )
    if score.standardised is not None:
        text += f" The effect size d is {_size(score)}."
    return join(
        tag("p.mg-headline", comparison.conclusion),
        tag("p", text),
        comparison.left_out and note(f"Too few moves to compare: {listed(comparison.left_out)}."),
        tag(".mg-part", _dumbbells(comparison)),
        tag(
            "details.mg-part",
            tag("summary", "Every measure, compared"),
            table(["Measure", first, second, "Difference, 95%", "p", "d, 95%"], lines),
        ),
    )


def comparisons_picture(findings: Findings) -> Markup:
    return join(map(_comparison, findings.comparisons), map(notice, findings.notes))


def findings_picture(findings: Findings) -> Markup:
    if not findings.analyses:
        return notice("No person made a move. Test players and simulated ones do not count.")
    parts = (_condition(condition, analysis) for condition, analysis in findings.analyses.items())
    first = next(iter(findings.analyses.values()))
    caveat = (
        f"Method {first.method}, seed {first.seed}. "
        "Not being told apart does not show that a player is random."
    )
    return join(comparisons_picture(findings), tag(".mg-part", columns(*parts)), note(caveat))
