"""The group's verdict, and each player's."""

from collections import Counter

from markupsafe import Markup

from mechgame.randomness.charts.scores import HIGHEST, score_chart, score_frame
from mechgame.randomness.lab.cards import card, p_text, share
from mechgame.randomness.lab.lab_data import LabResults, shown_name
from mechgame.randomness.statistics.effects import Effect
from mechgame.randomness.verdicts.analysis import PlayerAnalysis
from mechgame.randomness.verdicts.methods import RUNNING
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.values.words import counted, listed
from mechgame.web.charts.figure import chart_figure
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note, notice

_LEADERS, _LISTED = 10, 500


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
    elif len(players) > 1 and group.verdict.standouts:
        headline = group.verdict.text.capitalize()
        detail = (
            f"Plainly not random: {listed(map(shown_name, group.verdict.standouts))}. Chance "
            f"could explain everybody else (p = {p_text(verdict.p)}, on {basis})."
        )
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
    method = f"Method {study.analysis.method}."
    if study.analysis.method == RUNNING:
        method += " Its verdicts hold however often you look, so they take more numbers."
    opening = tag("", tag("p.mg-headline", headline), tag("p", detail), note(method))
    return tag(f".lab-verdict.{verdict.status}", opening, figures)


def score_dots(study: LabResults) -> Markup:
    frame, title = score_frame(study.analysis, study.who), "Each player is a dot"
    shown = int(frame["human"].sum())
    remarks = [
        "A score adds up the evidence of all habits, in standard deviations above a generator's.",
        "The same habit scores higher in a longer sequence.",
        f"{shown:,} evenly ranked players are drawn." * (shown < study.analysis.group.judged),
        f"Scores past {HIGHEST} are drawn at {HIGHEST}." * bool(frame["score"].max() > HIGHEST),
    ]
    return card(
        title,
        "Further right is less like chance. Solid dots, past the line, were told apart.",
        chart_figure(score_chart(frame, title)),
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
