"""The wall's steps: a sentence, a chart, and a note on how to read it."""

from mechgame.classroom.debrief import charts
from mechgame.classroom.debrief.findings import Findings
from mechgame.classroom.debrief.numbers import NumberFigures, Tally
from mechgame.pictures.scene import Frame
from mechgame.randomness.charts.tallies import tally_chart, tally_frame
from mechgame.randomness.lab.habits import PLACE_AXIS, tenth
from mechgame.values.origins import Role
from mechgame.web.charts.figure import chart_figure
from mechgame.web.charts.theme import Chart
from mechgame.web.markup import join
from mechgame.web.parts import note

_WHO = {Role.HUMAN: "People", Role.SIMULATED: "Simulated players", Role.TEST: "Test players"}
_GREY = "Chance stays in the grey 19 times in 20."


def _frame(chapter: str, sentence: str, chart: Chart, key: str) -> Frame:
    return Frame(chapter, sentence, join(chart_figure(chart), note(key)))


def _tally_chart(tally: Tally, who: str, title: str, axis: str) -> Chart:
    frame = tally_frame(tally.bars, who, tenth if tally.in_tenths else str)
    return tally_chart(frame, title, PLACE_AXIS if tally.in_tenths else axis)


def _numbers(figures: NumberFigures, who: str) -> Frame:
    title = "How random were our numbers?"
    if len(figures.by_round) > 1:
        chart = charts.guessed_chart(figures, who, title)
        key = (
            "A machine guessed each from the player's earlier ones. The paper predicts the dashes."
        )
    else:
        chart = _tally_chart(figures.tally, who, title, "number typed")
        key = "The paper predicts the black lines."
    key += " Each digit counts as a number." * figures.digits
    return _frame("Our numbers", figures.verdict.sentence, chart, f"{key} {_GREY}")


def frames_of(findings: Findings) -> list[Frame]:
    who, frames = _WHO[findings.role], []
    if findings.numbers:
        frames.append(_numbers(findings.numbers, who))
    label = "" if findings.role == Role.HUMAN else f"{who}. "
    return [frame._replace(caption=label + frame.caption) for frame in frames]
