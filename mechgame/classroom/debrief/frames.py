"""The wall's steps: a sentence, a chart, and a note on the prediction that is drawn in it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from mechgame.classroom.debrief import charts
from mechgame.classroom.debrief.charts import Column
from mechgame.classroom.debrief.earnings import EarningFigures
from mechgame.classroom.debrief.findings import Findings
from mechgame.classroom.debrief.numbers import NumberFigures, Tally
from mechgame.classroom.debrief.outcomes import OutcomeFigures
from mechgame.classroom.debrief.reports import FEWEST_REPORTERS, Lies, ReportFigures, Share, total
from mechgame.classroom.debrief.rivals import RuleFigures
from mechgame.classroom.debrief.sums import SumFigures
from mechgame.classroom.debrief.theory import theory_of
from mechgame.classroom.debrief.wording import (
    WIDE_GUESS,
    capital,
    gain_words,
    percent,
    points,
    rounded,
)
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Method, Report
from mechgame.pictures.scene import Frame
from mechgame.randomness.charts.tallies import tally_chart, tally_frame
from mechgame.randomness.lab.cards import p_text
from mechgame.randomness.lab.habits import PLACE_AXIS, tenth
from mechgame.randomness.statistics.chance import LEVEL
from mechgame.values.origins import Role
from mechgame.values.words import counted, listed
from mechgame.web.charts.figure import chart_figure
from mechgame.web.charts.theme import Chart
from mechgame.web.markup import join
from mechgame.web.parts import note, ordinal

_WHO = {Role.HUMAN: "People", Role.SIMULATED: "Simulated players", Role.TEST: "Test players"}
_GREY = "Chance stays in the grey 19 times in 20."
_COSTS = {Report.LOCATION: "longest trip", Report.TIMES: "time to finish"}
_MOST_CHOICES = 4


class _Side(NamedTuple):
    source: str
    shares: Mapping[int, Share]
    all_predicted: bool


def _frame(chapter: str, sentence: str, chart: Chart, *key: str) -> Frame:
    return Frame(chapter, sentence, join(chart_figure(chart), note(" ".join(filter(None, key)))))


def _p_words(p: float) -> str:
    return f"p = {p_text(p)}".replace(" ", "\N{NO-BREAK SPACE}")


def _tally_chart(tally: Tally, who: str, title: str, axis: str) -> Chart:
    frame = tally_frame(tally.bars, who, tenth if tally.in_tenths else str)
    return tally_chart(frame, title, PLACE_AXIS if tally.in_tenths else axis)


def _numbers(figures: NumberFigures, who: str) -> Frame:
    title = "How random were our numbers?"
    if len(figures.by_round) > 1:
        chart = charts.guessed_chart(figures, who, title)
        key = (
            "A machine guessed from each player's earlier numbers. Dashes: the paper's prediction."
        )
        key += f" {WIDE_GUESS}" * figures.wide
    else:
        chart = _tally_chart(figures.tally, who, title, "number typed")
        key = "The paper predicts the black lines."
    digits = "Each digit counts as a number." * figures.digits
    return _frame("Numbers", figures.verdict.sentence, chart, key, _GREY, digits)


def _earnings(figures: EarningFigures) -> Frame:
    basis = f"{counted(len(figures.earners), 'player')}, {_p_words(figures.p)}"
    sentence = (
        f"Those who were easier to guess earned less, by more than luck usually gives ({basis})."
        if figures.p <= LEVEL
        else f"These rounds do not show that those who were easier to guess earned less ({basis})."
    )
    chart = charts.earnings_chart(figures, "Did the predictable players earn less?")
    key = (
        "A dot is a player, or several. The paper predicts the flat dashes: against a random "
        "player, a habit costs nothing."
    )
    return _frame("Habits", sentence, chart, key)


def _share_words(share: Share) -> str:
    return f"{'at most ' * share.at_most}{share.some:,} of {share.of:,}"


def _share_chart(sides: Sequence[_Side], title: str, upward: str) -> Chart:
    """Chart the shares round by round, with a line at 100% where theory predicts that."""
    several = len({number for side in sides for number in side.shares}) > 1
    columns = [
        Column(
            str(number) * several,
            source,
            count / of,
            "≤" * at_most + percent(Fraction(count, of)),
            1 if all_predicted else None,
        )
        for source, shares, all_predicted in sides
        for number, (count, of, at_most) in shares.items()
    ]
    columns.sort(key=lambda column: int(column.label or 0))
    return charts.column_chart(columns, title, "round" if several else None, upward, shares=True)


def _under(rules: Sequence[ReportFigures], one: ReportFigures) -> str:
    return f" under {theory_of(one.rule).name}" * (len(rules) > 1)


def _turns(figures: ReportFigures) -> Frame:
    best, sincere = (total(list(by.values())) for by in (figures.in_equilibrium, figures.sincere))
    sentence = (
        f"Players moved as well as the equilibrium {_share_words(best)} times, and simply struck "
        f"out their worst {_share_words(sincere)} times."
    )
    sides = [
        _Side("As good as the equilibrium", figures.in_equilibrium, all_predicted=True),
        _Side("Sincere", figures.sincere, all_predicted=False),
    ]
    chart = _share_chart(sides, "Did we look ahead?", "players")
    key = "The paper predicts the black lines."
    return _frame("Turns", sentence, chart, key, theory_of(figures.rule).prediction)


def _sincerity(rules: Sequence[ReportFigures]) -> Frame:
    if rules[0].in_equilibrium and len(rules) == 1:
        return _turns(rules[0])
    first, *others = (_share_words(total(list(one.sincere.values()))) for one in rules)
    sentence = f"{first} reports were sincere{_under(rules, rules[0])}"
    sentence += "".join(f", and {words}{_under(rules, rules[1])}" for words in others)
    theories = [theory_of(one.rule) for one in rules]
    sides = [
        _Side(capital(theory.name), one.sincere, all_predicted=theory.lies_can_pay is False)
        for one, theory in zip(rules, theories, strict=True)
    ]
    chart = _share_chart(sides, "How many reports were sincere?", "sincere reports")
    return _frame("Sincerity", f"{capital(sentence)}.", chart, *(t.prediction for t in theories))


def _lie_columns(rule: str, lies: Lies) -> Iterator[Column]:
    """The columns are rounded shares, as a count would undo an "at most" in the step before."""
    theory = theory_of(rule)
    for label, share in ("Lost", lies.lost), ("No change", lies.level), ("Gained", lies.gained):
        never = label == "Gained" and theory.lies_can_pay is False
        value = round(float(share), 2)
        yield Column(label, capital(theory.name), value, percent(share), 0 if never else None)


def _lies(rules: Sequence[ReportFigures]) -> Frame | None:
    shown = [(one.rule, one.lies, _under(rules, one)) for one in rules if one.lies]
    if not shown:
        return None
    live = bool(rules[0].in_equilibrium)
    act, upward = ("sparing one's worst", "insincere turns") if live else ("a lie", "lies")
    findings = ", and ".join(gain_words(lies.mean_gain) + under for _, lies, under in shown)
    columns = [column for rule, lies, _ in shown for column in _lie_columns(rule, lies)]
    averaged = MECHANISMS[rules[0].rule].method is Method.GAME_LAST
    basis = "averaged over a fair coin" if averaged else "with the same numbers"
    predictions = ", and ".join(
        ("some can gain" if can else "none gains (the black line)") + under
        for rule, _, under in shown
        if (can := theory_of(rule).lies_can_pay) is not None
    )
    return _frame(
        "Gains" if live else "Lies",
        f"On average {act} {findings}.",
        charts.column_chart(columns, "What did lying earn?", None, upward, shares=True),
        f"Each is set beside that player being sincere, {basis}.",
        predictions and f"In theory {predictions}.",
    )


def _sums(figures: SumFigures, caveat: str) -> Frame:
    basis = f"{counted(figures.games, 'game')}, {_p_words(figures.p)}"
    sentence = (
        f"The remainders came up less evenly than a fair draw usually gives ({basis})."
        if figures.p <= LEVEL
        else f"The remainders were not told apart from a fair draw ({basis})."
    )
    chart = _tally_chart(figures.tally, "The games", "Were the outcomes fair?", "remainder")
    key = "The paper predicts the black lines, if even one player at each table is random."
    return _frame("Outcomes", sentence, chart, key, _GREY, caveat)


def _outcome_sentence(figures: OutcomeFigures, play: str) -> str:
    if cost := _COSTS.get(figures.report):
        ours = f"The {cost} averaged {rounded(figures.played)} times the best"
    else:
        ours = f"A player averaged {points(figures.played)} a round"
    if figures.played == figures.coin:
        return f"{ours}, just what {play} play and a fair coin give."
    coin = f"{'' if figures.exact else 'about '}{rounded(figures.coin)}"
    luck = "could explain" if figures.within_luck else "seldom gives"
    return f"{ours}, against {coin} for {play} play and a fair coin: a gap that luck {luck}."


def _outcomes(figures: OutcomeFigures, caveat: str) -> Frame:
    play = "equilibrium" if MECHANISMS[figures.rule].turns else "sincere"
    title, rule = "How good were the outcomes?", theory_of(figures.rule).without_game.lower()
    sentence = _outcome_sentence(figures, play)
    if figures.seats:
        columns = [
            Column(str(number), source, float(value), rounded(value, 1), prediction)
            for number, seat in enumerate(figures.seats)
            for source, value, prediction in (
                ("As we played", seat.played, float(seat.coin)),
                (f"No game: {rule}", seat.without_game, None),
            )
        ]
        chart = charts.column_chart(columns, title, "seat", "points a round", shares=False)
        key = (
            f"By true values. Black lines show {play} play and a fair coin. Without a game, a "
            f"player would average {rounded(figures.without_game)}."
        )
        return _frame("Outcomes", sentence, chart, key, caveat)
    axis, key = "points a player", "By true values; longer is better."
    if cost := _COSTS.get(figures.report):
        axis = f"{cost} ÷ best possible"
        key = (
            "By true values; shorter is better. The bound is on the coin's average. Without a "
            "game, the worst case is 2."
        )
    labels = ["As we played", f"{capital(play)}, fair coin", f"No game, {rule}"]
    texts = [rounded(value) for value in (figures.played, figures.coin, figures.without_game)]
    chart = charts.outcome_chart(figures, labels, texts, axis, title)
    luck = "The coin stays in the grey 19 times in 20." * (figures.luck[0] < figures.luck[1])
    return _frame("Outcomes", sentence, chart, key, luck, caveat)


def _choice_label(choice: int | None) -> str:
    if choice is None:
        return "Nothing"
    return f"{'Lower' if choice > _MOST_CHOICES else ordinal(choice)}, in truth"


def _choice_columns(rules: Sequence[RuleFigures], claims: bool) -> Iterator[Column]:
    seen = {1, *(choice for one in rules for choice in (*one.choices, *one.if_sincere))}
    labels = dict.fromkeys(map(_choice_label, sorted(seen, key=lambda c: (c is None, c))))
    for one in rules:
        source = capital(theory_of(one.rule).name)
        if claims:
            yield Column(
                "1st, as reported", source, one.reported_firsts, f"{one.reported_firsts:,}"
            )
        got, if_sincere = (
            Counter(map(_choice_label, choices.elements()))
            for choices in (one.choices, one.if_sincere)
        )
        for label in labels:
            yield Column(label, source, got[label], f"{got[label]:,}", if_sincere[label])


def _side_by_side(rules: tuple[RuleFigures, RuleFigures], caveat: str) -> Frame:
    first, second = rules
    names, players = [theory_of(one.rule).name for one in rules], first.choices.total()
    sentence = (
        f"By true values, {first.choices[1]:,} of {players:,} got their first choice under "
        f"{names[0]}, and {second.choices[1]:,} under {names[1]}"
    )
    # In a small class, a gap between the two counts would point at whoever lied.
    differ = any(one.reported_firsts != one.choices[1] for one in rules)
    if claims := differ and players >= FEWEST_REPORTERS:
        claimed = " and ".join(f"{one.reported_firsts:,}" for one in rules)
        sentence += f"; the reports made it look like {claimed}"
    columns = list(_choice_columns(rules, claims))
    chart = charts.column_chart(columns, "Side by side", "choice received", "players", shares=False)
    key = (
        "Black lines show what sincere reports would have given. A player averaged "
        f"{points(first.points)} under {names[0]}, and {rounded(second.points)} under {names[1]}."
    )
    return _frame("Side by side", f"{sentence}.", chart, key, caveat)


def frames_of(findings: Findings) -> list[Frame]:
    role, crowd, reports = findings.role, findings.crowd, findings.reports
    taken_in = []
    if role == Role.HUMAN and findings.stand_ins:
        taken_in.append(counted(findings.stand_ins, "simulated or test player"))
    if findings.missed:
        taken_in.append(counted(findings.missed, "missed report"))
    caveat = f"This counts {listed(taken_in)}." if taken_in else ""
    steps = [
        (role, findings.numbers and _numbers(findings.numbers, _WHO[role])),
        (crowd, findings.earnings and _earnings(findings.earnings)),
        (crowd, _sincerity(reports) if reports else None),
        (crowd, _lies(reports) if reports else None),
        (role, findings.sums and _sums(findings.sums, caveat)),
        (role, findings.outcomes and _outcomes(findings.outcomes, caveat)),
        (role, findings.rivals and _side_by_side(findings.rivals, caveat)),
    ]
    return [
        frame if who == Role.HUMAN else frame._replace(caption=f"{_WHO[who]}. {frame.caption}")
        for who, frame in steps
        if frame
    ]
