"""The group's verdict, and each player's."""

from collections import Counter
from collections.abc import Sequence
from math import floor
from statistics import median

from markupsafe import Markup

from mechgame.mechanisms.base import counted
from mechgame.pictures.lab.plot import Side, at, card, p_text, panel, plot, round_step, share, up
from mechgame.pictures.lab.study import LabResults, shown_name
from mechgame.pictures.markup import Child, join, tag
from mechgame.pictures.parts import note, notice
from mechgame.randomness.analysis import PlayerAnalysis
from mechgame.randomness.effects import Effect
from mechgame.randomness.verdict import FEWEST_DRAWS

_LEADERS, _LISTED = 10, 500
_MOST_DOTS, _STACKS = 400, 50
_SCORES = (-3, 40)  # a score beyond these is drawn at the end of the axis


def effect_figure(effect: Effect) -> Markup:
    if effect.key == "superiority":
        value, low, high = (f"{v:.0%}" for v in (effect.value, effect.low, effect.high))
        words = "of the time, a player looks less random than a generator does. Chance gives 50%."
    else:
        value, low, high = (f"{v:,.2f}×" for v in (effect.value, effect.low, effect.high))
        words = "as many matches between players' numbers as chance would give."
    return _figure(value, words, f"95% interval: {low} to {high}")


def _figure(value: str, words: str, small: str) -> Markup:
    return tag(".lab-figure", tag("b", value), tag("span", words, tag("small", small)))


def group_verdict(study: LabResults) -> Markup:
    group, players = study.analysis.group, study.analysis.players
    verdict = players[0].verdict if len(players) == 1 else group.verdict
    basis = f"{counted(group.length, 'number')} from {counted(len(players), 'player')}"
    if verdict.p is None:
        headline = "Too few numbers to tell"
        detail = f"There is a verdict from {FEWEST_DRAWS} numbers on. So far: {basis}."
    elif verdict.status == "detected":
        headline = f"Not random: {verdict.text}"
        detail = f"Generators seldom stray this far (p = {p_text(verdict.p)}, on {basis})."
    else:
        headline = "Not told apart from a generator"
        detail = (
            f"Chance could explain this much (p = {p_text(verdict.p)}, on {basis}). That does "
            "not prove randomness: it can take many numbers for a habit to show."
        )
    if study.sample.simulated:
        headline = f"Simulated example. {headline}"
    figures: list[Markup] = []
    if len(players) > 1:
        figures += map(effect_figure, group.verdict.effects[:1])
        if group.judged:
            told = f"{group.detected:,} of {group.judged:,}"
            words = "players were told apart from a generator."
            figures.append(_figure(told, words, "By chance it would be 1 in 20"))
    opening = tag("", tag("p.mg-headline", headline), tag("p", detail))
    return tag(f".lab-verdict.{verdict.status}", opening, figures)


def _dots(dots: Sequence[tuple[float, bool, str]], edge: float) -> list[Markup]:
    """From each one's place, solidity and tip. They are stacked, and no stack straddles `edge`."""
    stacks = [floor((place - edge) * _STACKS) for place, _, _ in dots]
    tallest, heights, marks = max(*Counter(stacks).values(), 9), Counter[int](), []
    for stack, (_, solid, tip) in zip(stacks, dots, strict=True):
        x, y = at(edge + (stack + 0.5) / _STACKS), up((heights[stack] + 0.6) / (tallest + 0.2))
        title = tag("title", tip) if tip else None
        marks.append(tag(f"circle.dot.{'solid' if solid else ''}", title, cx=x, cy=y))
        heights[stack] += 1
    return marks


def score_dots(study: LabResults) -> Markup:
    """Each judged player as a dot, under the dots of generators."""
    judged = study.analysis.leaderboard()
    shown = judged[:: -(-len(judged) // _MOST_DOTS)]
    generators = study.analysis.generator_scores()
    threshold = median(player.verdict.threshold or 0 for player in judged)
    highest = max(judged[-1].verdict.score or 0, *generators) + 0.5
    low, high = _SCORES[0], min(highest, _SCORES[1])

    def place(score: float | None) -> float:
        return min(max(((score or 0) - low) / (high - low), 0), 1)

    step, edge = int(round_step(high - low, 9)) or 1, place(threshold)
    across = [(place(score), str(score)) for score in range(0, int(high) + 1, step)]

    def draw(side: Side, title: str, dots: list[tuple[float, bool, str]]) -> Markup:
        line = tag("line.threshold", x1=at(edge), x2=at(edge), y2="100%")
        described = f"{title}: {sum(dot[1] for dot in dots)} of {len(dots)} are told apart"
        kind = "dots.few" if len(dots) <= 40 else "dots"
        return panel(side, title, plot(kind, described, across, [(0, "")], line, _dots(dots, edge)))

    people = [(place(p.verdict.score), p.verdict.status == "detected", p.name) for p in shown]
    remarks = [
        "A score adds up the evidence of all habits, in standard deviations above a generator's.",
        "The same habit scores higher in a longer sequence.",
        f"{len(shown):,} evenly ranked players are drawn." * (len(shown) < len(judged)),
        f"Scores past {high:g} are drawn at {high:g}." * (highest > high),
    ]
    return card(
        "Each player is a dot",
        "Further right is less like chance. Solid dots, past the line, were told apart.",
        draw("machine", "Generators", [(place(s), s > threshold, "") for s in generators]),
        draw("human", study.who, people),
        tag(".lab-axis", "score"),
        note(" ".join(filter(None, remarks))),
    )


def _standing(rank: int | None, player: PlayerAnalysis) -> Markup:
    verdict, figures = player.verdict, counted(player.length, "number")
    if verdict.p is not None:
        figures = f"score {verdict.score:z.1f} · p {p_text(verdict.p)} · {figures}"
    words = "not told apart from a generator" if verdict.status == "not_detected" else verdict.text
    return tag(
        f".lab-standing.{verdict.status}",
        tag("span.lab-rank", rank),
        tag("bdi.lab-player", shown_name(player.name)),
        tag("small", figures),
        tag("span.lab-words", words),
    )


def leaderboard(study: LabResults) -> Markup:
    judged, players = study.analysis.leaderboard(), study.analysis.players
    lines = [_standing(rank, player) for rank, player in enumerate(judged[:_LISTED], 1)]
    waiting = [player for player in players if player.verdict.score is None]
    lines += [_standing(None, player) for player in waiting[: _LISTED - len(lines)]]
    finding = "The most like a generator comes first." if judged else _no_verdicts(study)
    habits = Counter(p.verdict.text for p in judged if p.verdict.status == "detected")
    for habit, count in habits.most_common(1):
        if count > 1:
            finding += f" The commonest giveaway, for {share(count / len(judged))}: “{habit}”."
    rest: Child = None
    if len(lines) > _LEADERS:
        summary = tag("summary", f"{counted(len(lines) - _LEADERS, 'more player')}")
        beyond = note("The download has everyone.") if len(players) > _LISTED else None
        rest = tag("details.lab-more", summary, tag(".lab-rest", lines[_LEADERS:], beyond))
    return card("Leaderboard", finding, lines[:_LEADERS], rest)


def _no_verdicts(study: LabResults) -> str:
    most = max(player.length for player in study.analysis.players)
    return (
        f"A player gets a verdict and a rank from {FEWEST_DRAWS} numbers on, and nobody has given "
        f"more than {most}. Until then there are too few numbers to tell."
    )


def player_charts(study: LabResults) -> Markup:
    if study.analysis.group.judged:
        return tag(".lab-cards", score_dots(study), leaderboard(study))
    few = len(study.analysis.players) <= _LEADERS
    return join(leaderboard(study) if few else notice(_no_verdicts(study)))
